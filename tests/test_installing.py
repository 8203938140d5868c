import runpy
import subprocess
import tomllib
from importlib.metadata import version

import pytest

from cavitycover.pipeline import ROOT

obstacle = runpy.run_path(ROOT / ".ci/check_python.py")["obstacle"]


@pytest.mark.parametrize(
    ("python", "system", "machine", "has_compiler", "reason"),
    [
        ((3, 11), "Linux", "x86_64", False, None),
        ((3, 14), "Darwin", "arm64", True, None),
        ((3, 10), "Linux", "aarch64", True, "3.10 is too old"),
        ((3, 14), "Linux", "x86_64", False, "C compiler"),
        ((3, 15), "Linux", "x86_64", True, "no wheels for Python 3.15"),
        ((3, 12), "Darwin", "x86_64", True, "no wheel for Intel Macs"),
    ],
)
def test_a_python_with_no_wheels_gets_the_reason(python, system, machine, has_compiler, reason):
    found = obstacle(python, system, machine, has_compiler)
    assert reason in found if reason else not found


def test_make_stops_at_that_reason_before_it_installs(tmp_path):
    for name in ("Makefile", "pyproject.toml", "constraints.txt"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / ".ci").mkdir()
    (tmp_path / ".ci/check_python.py").write_text("raise SystemExit('the reason')")
    made = subprocess.run(["make", "test"], cwd=tmp_path, capture_output=True, text=True)
    assert made.returncode
    assert "the reason" in made.stderr
    assert not (tmp_path / ".venv").exists()


def test_snakemake_is_capped_at_the_minor_version_that_is_tested():
    major, minor, _ = map(int, version("snakemake").split("."))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert f"snakemake>={major}.{minor},<{major}.{minor + 1}" in project["dependencies"]
