"""The workflow as a whole."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from benchmarks.timing import timed, verdict


def default_run() -> Iterator[str]:
    """the default run on two cores, from nothing, compiling included"""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "cavitycover", "reproduce", "--cores", "2"]
        cold, before = os.environ | {"NUMBA_CACHE_DIR": folder}, os.times()
        seconds, _ = timed(
            subprocess.run, command, cwd=folder, env=cold, check=True, capture_output=True
        )
        busy = (sum(os.times()[2:4]) - sum(before[2:4])) / (2 * seconds)
        records = Path(folder, "results/benchmarks")
        jobs = pd.concat(
            pd.read_csv(path, sep="\t").assign(rule=path.relative_to(records).parts[0])
            for path in records.rglob("*.tsv")
        )
    rules = jobs.groupby("rule").agg(
        jobs=("s", "size"), seconds=("s", "sum"), MB=("max_rss", "max")
    )
    yield rules.sort_values("seconds", ascending=False).round().to_string()
    met = verdict(seconds <= 720 and busy >= 0.9 and rules.MB.max() <= 2000, "12 min, 90%, 2 GB")
    yield f"{seconds / 60:.1f} min, cores {busy:.0%} busy, at most {rules.MB.max():.0f} MB {met}"
