import pytest

from cavitycover.pipeline.rules.cost import Cost
from cavitycover.pipeline.rules.job_settings import Settings

SIZES = [{"n": 100, "samples": 7}, {"n": 400, "samples": 2}]
CONFIG = {"seed": 5, "many": {"sizes": SIZES}, "one": {"n": 50, "y": 2.0}, "none": {"size": 9}}


@pytest.mark.parametrize(
    ("section", "wildcards", "arguments"),
    [
        ("many", {"n": "100", "c": "3"}, {"n": 100, "samples": 7, "c": 3.0, "seed": 5}),
        ("many", {}, {"sizes": SIZES}),
        ("one", {"y": "0.5"}, {"y": 0.5, "sizes": [{"n": 50, "samples": 1}]}),
        ("{family}", {"family": "none"}, {"family": "none", "size": 9}),
    ],
)
def test_a_script_gets_keys_wildcards_and_the_seed(section, wildcards, arguments):
    settings = Settings(CONFIG, section, tuple(arguments), {"count": len})
    assert not list(settings.faults(wildcards))
    assert repr(settings(wildcards)) == repr(arguments | {"count": len(wildcards)})


@pytest.mark.parametrize(
    ("section", "name", "message"),
    [
        ("many", "samples", "key 'samples' of many"),  # of which size?
        ("none", "n", "key 'n' of none"),
        ("one", "k", "key 'k' of one; the keys are n, y, c, seed, sizes"),
        ("mny", "seed", "section 'mny'; did you mean 'many'"),
    ],
)
def test_what_a_job_cannot_get_is_a_fault(section, name, message):
    (fault,) = Settings(CONFIG, section, (name,), {}).faults(["c"])
    assert message in fault


def test_a_longer_job_goes_first_asks_for_more_and_leaves_the_group():
    cost = Cost(CONFIG, "many", lambda s: 1e4 * s.graph, lambda s: 5e6 * s.graphs)
    short, long = {"c": "1"}, {"c": "50"}
    assert cost.priority(long) > cost.priority(short)
    assert (cost.group(short), cost.group(long)) == ("short", None)
    asked = {name: resource(long) for name, resource in cost.resources.items()}
    assert asked["mem_mb"] > asked["expected_mb"] > 1e4 * 400 * 51 / 1e6
    assert 60 * asked["runtime"] > asked["expected_seconds"] > 5e6 * 1500 * 51 / 1e9


@pytest.mark.parametrize(("size", "threads"), [(1e7, 1), (5e8, 3), (1e12, 16)])
def test_only_a_large_job_asks_for_threads(size, threads):
    assert Cost(CONFIG, "many", lambda s: size, lambda s: 1).threads({"c": "1"}) == threads
