"""How much `auto` proves: on PACE 2019, on lattices and meshes, and on two threads."""

import math
from collections.abc import Iterator
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import cavitycover as cc
from benchmarks import families
from benchmarks.manifests import Row, rows_of
from benchmarks.timing import verdict
from benchmarks.warm_up import warm_up

_PACE_TARGETS = {10: 82, 60: 88}  # the percentage to prove within each time limit
_PICTURE = Path("results/benchmarks/proofs.png")
_SHORTEST_SECONDS_DRAWN = 0.01
_WINNERS_SECONDS = 1800

_MESH_SECONDS = 10
_MESH_SAMPLES = 20
_LARGE_MESH_SAMPLES = 3
_WIDEST_GAP = 0.025
_ROAD_NETWORK = "NY.gr.bz2"

# The size, the density and any weights. The first two go to branch and reduce.
_TREE_PROOFS = ((220, 0.1, False), (270, 0.24, False), (650, 0.5, False), (310, 0.25, True))
_THREAD_ROUNDS = 3
_GAIN_FROM_TWO_THREADS = 1.7


def pace(folder: str) -> Iterator[str]:
    """Count the graphs of PACE 2019 that are proven in 10 s and in 60 s, and plot them."""
    if not folder:
        yield "not run: give the folder as PACE=<folder>"
        return
    warm_up()
    rows = rows_of(folder)
    winners = [float(row["winner_seconds"] or math.inf) for row in rows]
    for limit, target in _PACE_TARGETS.items():
        ours = []
        n_minima = 0
        for row in rows:
            found = _solve_and_check(folder, row, limit)
            ours.append(found.seconds if found.optimal else math.inf)
            n_minima += found.size == int(row["minimum_cover"])
            yield _line_for(row, found)
        n_proven = np.isfinite(ours).sum()
        met = verdict(100 * n_proven >= target * len(rows), f"{target}%")
        yield (
            f"in {limit} s: {n_proven} of {len(rows)} proven, and {n_minima} minima found {met}; "
            f"the winner proves {sum(seconds <= limit for seconds in winners)}"
        )
    _draw(ours, limit, winners)
    yield f"drawn: {_PICTURE}"


def meshes(folder: str) -> Iterator[str]:
    """Prove lattices, small meshes and a road network, and bound large meshes, in 10 s each."""
    warm_up()
    seeds = range(_MESH_SAMPLES)
    to_prove = {
        "king's lattice, L = 51": [families.kings_lattice(51, seed) for seed in seeds],
        "unit disks of radius 3, L = 21": [families.unit_disks(21, 3, seed) for seed in seeds],
        "Delaunay, N = 1000": [families.delaunay(1000, seed) for seed in seeds],
    }
    for name, graphs in to_prove.items():
        yield _times_to_prove(name, graphs, weighted=False)
        yield _times_to_prove(f"{name}, with weights", graphs, weighted=True)
    if folder and Path(folder, _ROAD_NETWORK).exists():
        road_network = cc.read_graph(Path(folder, _ROAD_NETWORK))
        yield _times_to_prove(_ROAD_NETWORK, [road_network], weighted=False)

    seeds = range(_LARGE_MESH_SAMPLES)
    to_bound = {
        "king's lattice, N = 32,000": [families.kings_lattice(200, seed) for seed in seeds],
        "Delaunay, N = 50,000": [families.delaunay(50_000, seed) for seed in seeds],
    }
    for name, graphs in to_bound.items():
        gaps = [cc.solve(graph, time_limit=_MESH_SECONDS).gap for graph in graphs]
        met = verdict(max(gaps) <= _WIDEST_GAP, f"{_WIDEST_GAP:.1%}")
        yield f"{name}: gaps from {min(gaps):.2%} to {max(gaps):.2%} {met}"


def on_two_threads() -> Iterator[str]:
    """Time the tree searches' proofs on one thread and on two."""
    warm_up()
    for n, density, weighted in _TREE_PROOFS:
        graph = families.erdos_renyi((n, n), density, seed=0)
        options = {
            "time_limit": None,
            "weights": families.whole_weights(graph) if weighted else None,
        }
        rounds = [
            [cc.solve(graph, **options, threads=threads).seconds for threads in (1, 2)]
            for _ in range(_THREAD_ROUNDS)
        ]
        one, two = np.median(rounds, axis=0)
        met = verdict(one / two >= _GAIN_FROM_TWO_THREADS, f"{_GAIN_FROM_TWO_THREADS} times")
        name = f"G({n}, {density})" + (", with weights" if weighted else "")
        yield f"{name}: {one:.2f} s and {two:.2f} s, {one / two:.2f} times as fast {met}"


def _solve_and_check(folder: str, row: Row, limit: float) -> cc.Solution:
    found = cc.solve(cc.read_graph(Path(folder, row["file"])), time_limit=limit)
    if not found.lower_bound <= int(row["minimum_cover"]) <= found.size:
        raise AssertionError(f"{row['file']}: {found} contradicts the manifest's minimum")
    return found


def _line_for(row: Row, found: cc.Solution) -> str:
    return (
        f"{row['file']:22} {found.lower_bound:6} to {found.size:6}, minimum "
        f"{row['minimum_cover']:>6}, {found.seconds:5.2f} s; winner {row['winner_seconds'] or '-'}"
    )


def _times_to_prove(name: str, graphs: list[cc.Graph], weighted: bool) -> str:
    times = []
    for graph in graphs:
        weights = families.whole_weights(graph) if weighted else None
        found = cc.solve(graph, time_limit=_MESH_SECONDS, weights=weights)
        times.append(found.seconds if found.optimal else math.inf)
    n_proven = np.isfinite(times).sum()
    met = "" if weighted else verdict(n_proven == len(graphs), "all")
    spread = f"median {np.median(times):.2f} s, longest {max(times):.2f} s" if n_proven else ""
    return f"{name}: {n_proven} of {len(graphs)} proven; {spread} {met}"


def _draw(ours: list[float], our_limit: float, winners: list[float]) -> None:
    figure, axes = plt.subplots(figsize=(6.4, 4), layout="constrained")
    curves = {
        "cavitycover, measured here": (ours, our_limit, "-"),
        "WeGotYouCovered, as published": (winners, _WINNERS_SECONDS, "--"),
    }
    for label, (seconds, limit, style) in curves.items():
        moments = np.geomspace(_SHORTEST_SECONDS_DRAWN, limit, 1000)
        n_proven = np.searchsorted(np.sort(seconds), moments, side="right")
        (line,) = axes.plot(moments, n_proven, style, drawstyle="steps-post", label=label)
        axes.annotate(f" {n_proven[-1]}", (limit, n_proven[-1]), va="center", c=line.get_color())
    axes.set(xscale="log", xlabel="seconds for each graph", ylim=(0, 1.05 * len(ours)))
    axes.set(ylabel="graphs proven", title="PACE 2019, public graphs of the exact track")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    _PICTURE.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(_PICTURE, dpi=150)
