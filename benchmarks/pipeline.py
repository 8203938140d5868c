"""The workflow as a whole."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
import psutil

from benchmarks.release import CHECKOUT, released_files
from benchmarks.timing import timed, verdict

_CORES = 2

# The targets.
_MOST_MINUTES = 12
_LEAST_BUSY = 0.9
_MOST_MEGABYTES = 2000  # for one job
_MOST_FOR_SNAKEMAKE = 0.03  # of the processor's time
_MOST_OF_THE_RELEASE = 0.8  # likewise


def default_run() -> Iterator[str]:
    """Time the default run on two cores, from nothing, compiling included, beside the release's."""
    with tempfile.TemporaryDirectory() as folder:
        released_total = _in_all(_reproduce(released_files(), folder))
    with tempfile.TemporaryDirectory() as folder:
        seconds, cpu = timed(_reproduce, CHECKOUT, folder)
        rules = _cost_by_rule(Path(folder, "results/benchmarks"))
    yield rules.sort_values("seconds", ascending=False).round().to_string()

    minutes = seconds / 60
    own = cpu.user + cpu.system
    total = _in_all(cpu)
    busy = total / (_CORES * seconds)
    megabytes = rules.MB.max()
    met = verdict(
        minutes <= _MOST_MINUTES and busy >= _LEAST_BUSY and megabytes <= _MOST_MEGABYTES,
        f"{_MOST_MINUTES} min, {_LEAST_BUSY:.0%}, {_MOST_MEGABYTES} MB",
    )
    yield f"{minutes:.1f} min, cores {busy:.0%} busy, at most {megabytes:.0f} MB {met}"
    met = verdict(own / total <= _MOST_FOR_SNAKEMAKE, f"{_MOST_FOR_SNAKEMAKE:.0%}")
    yield f"{total:,.0f} CPU seconds, {own / total:.1%} of them in Snakemake itself {met}"
    ratio = total / released_total
    met = verdict(ratio <= _MOST_OF_THE_RELEASE, str(_MOST_OF_THE_RELEASE))
    yield f"The release takes {released_total:,.0f} CPU seconds, ratio {ratio:.2f} {met}"


def _in_all(cpu: Any) -> float:
    return cpu.user + cpu.system + cpu.children_user + cpu.children_system


def _reproduce(files: Path, folder: str) -> Any:
    """Run the code in `files`, and return the CPU times of Snakemake and of its jobs."""
    command = [sys.executable, "-m", "cavitycover", "reproduce", "--cores", str(_CORES)]
    environment = os.environ | {"PYTHONPATH": str(files / "src"), "NUMBA_CACHE_DIR": folder}
    run = subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.DEVNULL)
    os.waitid(os.P_PID, run.pid, os.WEXITED | os.WNOWAIT)  # an ended process still has its times
    times = psutil.Process(run.pid).cpu_times()
    if run.wait():
        raise subprocess.CalledProcessError(run.returncode, command)
    return times


def _cost_by_rule(records: Path) -> pd.DataFrame:
    """Add up Snakemake's records of its jobs, which it keeps in a folder for each rule."""
    jobs = pd.concat(
        pd.read_csv(path, sep="\t").assign(rule=path.relative_to(records).parts[0])
        for path in records.rglob("*.tsv")
    )
    return jobs.groupby("rule").agg(jobs=("s", "size"), seconds=("s", "sum"), MB=("max_rss", "max"))
