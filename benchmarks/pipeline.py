"""The workflow as a whole."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from benchmarks.timing import timed, verdict
from cavitycover.pipeline import ROOT
from cavitycover.pipeline.config import load_config, read_yaml
from cavitycover.pipeline.run import Run


def default_run() -> Iterator[str]:
    """the default run on two cores, from nothing, compiling included"""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "cavitycover", "reproduce", "--cores", "2"]
        cold, before = os.environ | {"NUMBA_CACHE_DIR": folder}, os.times()
        seconds, _ = timed(
            subprocess.run, command, cwd=folder, env=cold, check=True, capture_output=True
        )
        busy = (sum(os.times()[2:4]) - sum(before[2:4])) / (2 * seconds)
        records = Path(folder).glob("results/benchmarks/*/*.tsv")
        jobs = pd.concat(
            pd.read_csv(path, sep="\t").assign(rule=path.parent.name) for path in records
        )
    rules = jobs.groupby("rule").agg(
        jobs=("s", "size"), seconds=("s", "sum"), MB=("max_rss", "max")
    )
    yield rules.sort_values("seconds", ascending=False).round().to_string()
    met = verdict(seconds <= 720 and busy >= 0.9 and rules.MB.max() <= 2000, "12 min, 90%, 2 GB")
    yield f"{seconds / 60:.1f} min, cores {busy:.0%} busy, at most {rules.MB.max():.0f} MB {met}"


def large_estimate() -> Iterator[str]:
    """the cost that the plan predicts, from the measured growth"""
    for name, overrides in (
        ("default", {}),
        ("large", read_yaml(str(ROOT / "workflow/configs/large.yaml"))),
    ):
        steps = list(Run(load_config(overrides)).simulations())
        yield (
            f"{name}: {sum(step.seconds for step in steps) / 3600:.2f} core-hours; the longest job "
            f"{max(step.seconds for step in steps) / 60:.0f} min, the largest "
            f"{max(step.megabytes for step in steps) / 1000:.1f} GB"
        )
