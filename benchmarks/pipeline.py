"""The workflow as a whole."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from benchmarks.timing import timed, verdict

_CORES = 2

# The targets.
_MOST_MINUTES = 12
_LEAST_BUSY = 0.9
_MOST_MEGABYTES = 2000  # for one job


def default_run() -> Iterator[str]:
    """Time the default run on two cores, from nothing, compiling included."""
    with tempfile.TemporaryDirectory() as folder:
        cpu_before = _cpu_seconds_of_children()
        seconds, _ = timed(_reproduce_in, folder)
        busy = (_cpu_seconds_of_children() - cpu_before) / (_CORES * seconds)
        rules = _cost_by_rule(Path(folder, "results/benchmarks"))
    yield rules.sort_values("seconds", ascending=False).round().to_string()

    minutes = seconds / 60
    megabytes = rules.MB.max()
    met = verdict(
        minutes <= _MOST_MINUTES and busy >= _LEAST_BUSY and megabytes <= _MOST_MEGABYTES,
        f"{_MOST_MINUTES} min, {_LEAST_BUSY:.0%}, {_MOST_MEGABYTES} MB",
    )
    yield f"{minutes:.1f} min, cores {busy:.0%} busy, at most {megabytes:.0f} MB {met}"


def _reproduce_in(folder: str) -> None:
    command = [sys.executable, "-m", "cavitycover", "reproduce", "--cores", str(_CORES)]
    with_empty_cache = os.environ | {"NUMBA_CACHE_DIR": folder}
    subprocess.run(command, cwd=folder, env=with_empty_cache, check=True, capture_output=True)


def _cpu_seconds_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _cost_by_rule(records: Path) -> pd.DataFrame:
    """Add up Snakemake's records of its jobs, which it keeps in a folder for each rule."""
    jobs = pd.concat(
        pd.read_csv(path, sep="\t").assign(rule=path.relative_to(records).parts[0])
        for path in records.rglob("*.tsv")
    )
    return jobs.groupby("rule").agg(jobs=("s", "size"), seconds=("s", "sum"), MB=("max_rss", "max"))
