"""The speed of SP's kernel, of the readers, and of starting up."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numba
import numpy as np

import cavitycover as cc
from benchmarks.timing import best_time, timed, verdict

_SWEEPS = 200
_REPEATS = 4
_SCATTER_REPEATS = 100  # one takes a millisecond or less, so its time is noisy
_READING_REPEATS = 2
_MOST_READING_SECONDS = 5.5


def sweep() -> Iterator[str]:
    """Time one SP sweep against a bare scatter along the graph's reversed edges."""
    yield _sweep_against_scatter(n=50_000, c=10, largest_ratio=2)
    yield _sweep_against_scatter(n=6400, c=400, largest_ratio=1.3)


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


def _sweep_against_scatter(n: int, c: float, largest_ratio: float) -> str:
    graph = cc.random_graph(n, c)
    reverse = _reverse_messages(graph)
    sent = np.ones(len(reverse), np.float32)
    received = np.ones_like(sent)
    bare = best_time(_SCATTER_REPEATS, _scatter, sent, reverse, received)
    ours = best_time(_REPEATS, cc.survey_propagation, graph, max_sweeps=_SWEEPS, tolerance=0)
    ours /= _SWEEPS

    to_nanoseconds_each = 1e9 / len(reverse)
    met = verdict(ours <= largest_ratio * bare, str(largest_ratio))
    return (
        f"N = {n}, c = {c}: {ours * to_nanoseconds_each:.2f} and {bare * to_nanoseconds_each:.2f} "
        f"ns per message, ratio {ours / bare:.2f} {met}"
    )


def _reverse_messages(graph: cc.Graph) -> np.ndarray:
    """Number the messages by sender and then receiver, and return the one opposite to each."""
    edges = graph.edges()
    senders, receivers = np.concatenate([edges, edges[:, ::-1]]).T
    by_sender = np.lexsort((receivers, senders))
    return np.lexsort((senders[by_sender], receivers[by_sender])).astype(np.uint32)


@numba.njit
def _scatter(sent: np.ndarray, reverse: np.ndarray, received: np.ndarray) -> None:
    """Deliver every message, and compute nothing. Any sweep must do at least that."""
    for message in range(len(reverse)):
        received[reverse[message]] = sent[message]


def _start_up(name: str, arguments: list[str], most_seconds: float) -> str:
    command = [sys.executable, *arguments]
    seconds = best_time(_REPEATS, subprocess.run, command, check=True, capture_output=True)
    return f"{name}: {seconds:.2f} s {verdict(seconds <= most_seconds, f'{most_seconds} s')}"
