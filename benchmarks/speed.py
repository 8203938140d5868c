"""The speed of the readers, and of starting up."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import cavitycover as cc
from benchmarks.timing import best_time, timed, verdict

_REPEATS = 4
_READING_REPEATS = 2
_MOST_READING_SECONDS = 5.5


def start() -> Iterator[str]:
    """Time a new process, with a warm cache."""
    yield _start_up("import cavitycover", ["-c", "import cavitycover"], most_seconds=1)
    yield _start_up("cavitycover --help", ["-m", "cavitycover", "--help"], most_seconds=1)
    solve = ["-m", "cavitycover", "solve", "examples/islands.csv"]
    yield _start_up("cavitycover solve", solve, most_seconds=2)


def compiling() -> Iterator[str]:
    """Time a new process, with an empty cache."""
    for words in (["solve", "examples/islands.csv"], ["compile"]):
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, "-m", "cavitycover", *words]
            environment = os.environ | {"NUMBA_CACHE_DIR": folder}
            seconds, _ = timed(
                subprocess.run, command, env=environment, check=True, capture_output=True
            )
        yield f"cavitycover {words[0]}: {seconds:.1f} s"


def reading() -> Iterator[str]:
    """Time the reading of 5 million edges."""
    graph = cc.random_graph(10**6, 10)
    edges = np.random.default_rng(0).permutation(graph.edges() + 1).tolist()
    header_and_line_of = {
        "edges.txt": ("", "{} {}\n"),
        "dimacs.col": (f"p edge {graph.n_vertices} {graph.n_edges}\n", "e {} {}\n"),
        "labels.csv": ("source,target\n", "user{},user{}\n"),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, (header, line) in header_and_line_of.items():
            path = Path(folder, name)
            path.write_text(header + "".join(line.format(u, v) for u, v in edges))
            seconds = best_time(_READING_REPEATS, cc.read_graph, path)
            met = verdict(seconds <= _MOST_READING_SECONDS, f"{_MOST_READING_SECONDS} s")
            yield f"{name}: {seconds:.1f} s {met}"


def _start_up(name: str, arguments: list[str], most_seconds: float) -> str:
    command = [sys.executable, *arguments]
    seconds = best_time(_REPEATS, subprocess.run, command, check=True, capture_output=True)
    return f"{name}: {seconds:.2f} s {verdict(seconds <= most_seconds, f'{most_seconds} s')}"
