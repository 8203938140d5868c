from pathlib import Path

import pytest

from cavitycover.errors import InputError
from cavitycover.pipeline import ROOT, config
from cavitycover.pipeline.run import Run
from cavitycover.pipeline.safeguards import check_memory
from cavitycover.sources import dependencies


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def loading(content="", **overrides):
        Path("config.yaml").write_bytes(content.encode() if isinstance(content, str) else content)
        return config.load_config(overrides)

    return loading


def test_the_shipped_config_shows_every_default():
    shown = config.read_yaml(str(ROOT / "config.yaml"))
    assert config._checked(shown, "") == config.defaults()
    assert next(iter(shown)) == "mean_degrees"


@pytest.mark.parametrize("name", ["quick", "large"])
def test_the_other_configs_have_folders_of_their_own(load, name):
    loaded = load(**config.read_yaml(str(ROOT / f"workflow/configs/{name}.yaml")))
    assert all(
        path.startswith(f"results/{name}/") for step in Run(loaded).steps() for path in step.outputs
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_config_saved_on_windows(load, encoding):
    content = "# größer\r\nmean_degrees: [8, 4.0, 4]\r\npopulation:\r\n\tsize: 2e5\r\n"
    loaded = load(content.encode(encoding))
    assert repr(loaded["mean_degrees"]) == "[4.0, 8.0]"
    assert loaded["population"] == {"size": 200_000, "sweeps": 1200}


def test_the_command_line_wins_and_gives_text(load):
    assert load("mean_degrees: [3]", mean_degrees=["8", "4"])["mean_degrees"] == [4, 8]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("mean_degree: [3]", "unknown key 'mean_degree'; did you mean 'mean_degrees'"),
        ("stability: {sample: 3}", "unknown key 'stability.sample'"),
        ("mean_degrees: [3, -1]", "mean_degrees must be above 0, not -1"),
        ("mean_degrees: [3, four]", "mean_degrees must be a number"),
        ("mean_degrees: [nan]", "mean_degrees must be a number"),
        ("mean_degrees: []", "mean_degrees needs at least 1"),
        ("large_c: {mean_degrees: [1600]}", "large_c.mean_degrees has c = 1600"),
        ("table1: {n: 10}", "mean_degrees has c = 10"),
        ("table1: {n: 100.5}", "table1.n must be a whole number"),
        ("seed: 1\nmean_degrees: [3, 4\ntable1: {}", "line 2, under 'mean_degrees': broken YAML"),
        ("seed: 1\nseed: 2", "line 2.*'seed' is given twice"),
        ("- 3", "the config must be keys"),
        ("graphs: [nowhere.gr]", "graphs names 'nowhere.gr'"),
        ("run_name: published", "run_name must be"),
        ("run_name: ../up", "run_name must be"),
    ],
)
def test_a_fault_names_its_key(load, content, message):
    with pytest.raises(InputError, match=message):
        load(content)


@pytest.mark.parametrize(
    "section",
    ["wp_convergence", "wp_exactness", "wp_bugs", "large_c", "stability", "complexity"],
)
def test_a_new_degree_leaves_every_other_job_as_it_was(load, section):
    before = load()
    after = load(**{section: {"mean_degrees": [1.25, *before[section]["mean_degrees"]]}})
    old, new = ({step.task: step for step in Run(each).simulations()} for each in (before, after))
    assert old.keys() < new.keys()
    assert all("/c1.25-" in new[task].outputs[0] for task in new.keys() - old.keys())


def test_simulations_depend_on_their_kernels_and_not_on_plots():
    used = dependencies("cavitycover.experiments.decimation")
    assert "cavitycover.messages.sweeps" in used
    assert not [name for name in used if name.split(".")[1] in ("plots", "pages", "pipeline")]


def test_a_size_beyond_the_memory_is_refused_with_the_estimate(load):
    check_memory(Run(load()), 2000)
    with pytest.raises(InputError, match=r"sp_trajectories .* about 1\d\d\.\d GB .* has 16\.0 GB"):
        check_memory(Run(load("sp_trajectories: {n: 1e8}")), 16_000)
