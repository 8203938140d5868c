"""The kernels, the readers and start-up."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numba
import numpy as np

import cavitycover as cc
from benchmarks.timing import best_time, in_new_process, peak_megabytes, timed, verdict

_WORK = {
    "random graph": (10, lambda graph: cc.random_graph(graph.n_vertices, 10)),
    "WP, 20 sweeps": (10, lambda graph: cc.warning_propagation(graph, max_sweeps=20)),
    "WP decimation": (2, lambda graph: cc.solve(graph, "warning", None)),
    "SP, 20 sweeps": (10, lambda graph: cc.survey_propagation(graph, max_sweeps=20, tolerance=0)),
    "SP decimation": (10, lambda graph: cc.solve(graph, "survey", None)),
    "GLR": (10, lambda graph: cc.solve(graph, "glr", None)),
    "Gazmuri": (10, lambda graph: cc.solve(graph, "gazmuri", None)),
}


@numba.njit
def _scatter(out: np.ndarray, reverse: np.ndarray, value: np.ndarray) -> None:
    for k in range(len(reverse)):
        out[reverse[k]] = value[k]


def sweep() -> Iterator[str]:
    """one SP sweep against a bare scatter along the graph's reversed edges"""
    for n, c, target in ((50_000, 10, 2), (6400, 400, 1.3)):
        graph, sweeps = cc.random_graph(n, c), 200
        ends = np.concatenate([graph.edges(), graph.edges()[:, ::-1]])
        ends = ends[np.lexsort(ends.T[::-1])]
        reverse = np.lexsort(ends.T).astype(np.uint32)
        value, out = np.ones((2, len(reverse)), np.float32)
        bare = best_time(100, _scatter, out, reverse, value)
        ours = best_time(4, cc.survey_propagation, graph, max_sweeps=sweeps, tolerance=0) / sweeps
        yield (
            f"N = {n}, c = {c}: {1e9 * ours / len(out):.2f} and {1e9 * bare / len(out):.2f} ns per "
            f"message, ratio {ours / bare:.2f} {verdict(ours <= target * bare, str(target))}"
        )


def _measure(name: str, n: int) -> tuple[float, float, float, object]:
    """Seconds, the peak memory before the graph and after the work, and the result's size."""
    c, work = _WORK[name]
    work(cc.random_graph(2000, c))
    before = peak_megabytes()
    seconds, result = timed(work, cc.random_graph(n, c))
    return seconds, before, peak_megabytes(), getattr(result, "size", None)


def million() -> Iterator[str]:
    """SP decimation at N = 1,000,000, c = 10"""
    seconds, _, peak, size = in_new_process(_measure, "SP decimation", 10**6)
    met = seconds <= 15 and peak <= 1000 and size <= 682_100
    yield f"{seconds:.1f} s, {peak:.0f} MB, cover {size:,} {verdict(met, '15 s, 1 GB, 682,100')}"


def growth() -> Iterator[str]:
    """from N = 300,000 to 3,000,000; the memory is above the idle process's, graph included"""
    for name, (c, work) in _WORK.items():
        work(cc.random_graph(2000, c))
        small, large = (in_new_process(_measure, name, n) for n in (300_000, 3_000_000))
        memory = [peak - before for _, before, peak, _ in (small, large)]
        yield (
            f"{name:14} c = {c:2}: {small[0]:5.2f} to {large[0]:5.2f} s "
            f"(x{large[0] / small[0]:.0f}), {memory[0]:4.0f} to {memory[1]:4.0f} MB "
            f"(x{memory[1] / max(memory[0], 1):.0f})"
        )


def start() -> Iterator[str]:
    """a new process, with a warm cache"""
    command = [sys.executable, "-m", "cavitycover"]
    for name, words, target in (
        ("import cavitycover", [sys.executable, "-c", "import cavitycover"], 1),
        ("cavitycover --help", [*command, "--help"], 1),
        ("cavitycover solve", [*command, "solve", "examples/islands.csv"], 2),
    ):
        seconds = best_time(4, subprocess.run, words, check=True, capture_output=True)
        yield f"{name}: {seconds:.2f} s {verdict(seconds <= target, f'{target} s')}"


def reading() -> Iterator[str]:
    """5 million edges"""
    edges = np.random.default_rng(0).permutation(cc.random_graph(10**6, 10).edges()).tolist()
    layouts = {
        "edges.txt": ("", "{} {}\n"),
        "dimacs.col": ("p edge 1000000 5000000\n", "e {} {}\n"),
        "labels.csv": ("source,target\n", "user{},user{}\n"),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, (header, line) in layouts.items():
            path = Path(folder, name)
            path.write_text(header + "".join(line.format(u + 1, v + 1) for u, v in edges))
            seconds = best_time(2, cc.read_graph, path)
            yield f"{name}: {seconds:.1f} s {verdict(seconds <= 5.5, 'about 5 s')}"
