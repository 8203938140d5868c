"""The solver against its time limit, against the theory of two ensembles, and on two threads."""

from collections.abc import Iterator
from itertools import product

import numpy as np
from scipy import stats

import cavitycover as cc
from benchmarks import families
from benchmarks.timing import timed, verdict
from benchmarks.warm_up import warm_up

# A solve may overrun by the larger of these. docs/solver.md promises that.
_OVERRUN_SHARE = 0.1
_OVERRUN_SECONDS = 0.2

_CLIQUES_N = 50_000
_CLIQUES_SAMPLES = 4
_CLIQUES_SECONDS = 3
# SP on cliques is to come this close to the theory, and to beat SP on edges by this much.
_GAP_TO_THEORY = 0.001
_GAIN_OVER_EDGES = 0.003

_REGULAR_DEGREES = (20, 100)
_REGULAR_SIZES = (1000, 10_000, 100_000)
_REGULAR_SAMPLES = 3
_REGULAR_SECONDS = 10

_THREADS_AND_SECONDS = ((1, 6), (1, 3), (2, 3))
_THREADS_SAMPLES = 5


def limits() -> Iterator[str]:
    """Compare the time taken with the time allowed."""
    warm_up()
    target = f"within {_OVERRUN_SHARE:.0%} or {_OVERRUN_SECONDS} s"
    graphs = {
        f"N = {n}, c = {c}": cc.random_graph(n, c)
        for n, c in ((300, 10), (1000, 100), (50_000, 10), (10**6, 10))
    }
    graphs |= {f"Delaunay, N = {n}": families.delaunay(n, seed=1) for n in (8000, 500_000)}
    graphs["G(5000, 0.5)"] = cc.random_graph(5000, 2500)
    graphs["nearly complete, N = 4500"] = cc.random_graph(4500, 10).complement()
    for kind, graph in graphs.items():
        options_of = {
            "auto": {},
            "warning": {"method": "warning"},
            "weighted": {"weights": families.whole_weights(graph)},
        }
        for name, limit in product(options_of, (0.2, 1, 3)):
            seconds, found = timed(cc.solve, graph, time_limit=limit, **options_of[name])
            allowed = limit + max(_OVERRUN_SECONDS, _OVERRUN_SHARE * limit)
            met = verdict(seconds <= allowed, target)
            yield f"{name}, {kind}: {seconds:.2f} of {limit} s, {found.size:,} {met}"


def cliques() -> Iterator[str]:
    """Compare SP on edges, SP on cliques and `auto` with the theory, on graphs made of cliques."""
    warm_up()
    for clique_size, c in ((3, 10), (4, 12), (6, 20)):
        yield _on_cliques(clique_size, c)


def regular() -> Iterator[str]:
    """Compare the independent sets of regular graphs of high degree with the 1RSB optimum."""
    warm_up()
    for degree, n in product(_REGULAR_DEGREES, _REGULAR_SIZES):
        optimum = n * (1 - cc.ensemble(degrees={degree: 1}).x)
        graphs = [
            cc.random_graph(n, degrees={degree: 1}, seed=seed) for seed in range(_REGULAR_SAMPLES)
        ]
        columns = []
        for method in ("glr", "survey", "auto"):
            found = [cc.solve(graph, method, _REGULAR_SECONDS) for graph in graphs]
            shares = [(n - each.size) / optimum for each in found]
            seconds = max(each.seconds for each in found)
            columns.append(
                f"{method} {np.mean(shares):.4f} ± {stats.sem(shares):.4f} in {seconds:.1f} s"
            )
        yield f"d = {degree}, N = {n:,}: 1RSB {optimum / n:.5f}; " + "; ".join(columns)


def threads() -> Iterator[str]:
    """Compare the mean covers from one thread for 6 s, one for 3 s, and two for 3 s."""
    warm_up()
    graphs = {
        "Delaunay, N = 400,000": families.delaunay(400_000, seed=1),
        "Watts-Strogatz, N = 200,000": families.small_world(200_000, 10, seed=1),
        "random, N = 500,000": cc.random_graph(500_000, 10, seed=1),
    }
    for name, graph in graphs.items():
        # The three settings take turns, so that a slow spell of the machine hits them alike.
        sizes = [
            [
                cc.solve(graph, time_limit=seconds, seed=seed, threads=n_threads).size
                for n_threads, seconds in _THREADS_AND_SECONDS
            ]
            for seed in range(_THREADS_SAMPLES)
        ]
        columns = zip(np.mean(sizes, axis=0), stats.sem(sizes), strict=True)
        yield f"{name}: " + "; ".join(f"{mean:,.0f} ± {error:.0f}" for mean, error in columns)


def _on_cliques(clique_size: int, c: float) -> str:
    graphs = [
        cc.random_graph(_CLIQUES_N, c, seed, clique_size=clique_size)
        for seed in range(_CLIQUES_SAMPLES)
    ]
    theory = _CLIQUES_N * cc.ensemble(c, clique_size=clique_size).x
    by_edges, _ = _mean_size_and_longest_time(graphs, "survey")
    by_cliques, seconds = _mean_size_and_longest_time(graphs, "clique-survey")
    by_auto, _ = _mean_size_and_longest_time(graphs, "auto")

    meets_theory = abs(by_cliques / theory - 1) < _GAP_TO_THEORY
    beats_edges = by_cliques < (1 - _GAIN_OVER_EDGES) * by_edges
    met = verdict(
        meets_theory and beats_edges and by_auto <= by_cliques,
        f"{_GAP_TO_THEORY:.1%}, {_GAIN_OVER_EDGES:.1%}, no worse",
    )
    return (
        f"k = {clique_size}, c = {c}: theory {theory:,.0f}, edge SP {by_edges:,.0f}, "
        f"clique SP {by_cliques:,.0f} in {seconds:.1f} s, auto {by_auto:,.0f} {met}"
    )


def _mean_size_and_longest_time(graphs: list[cc.Graph], method: str) -> tuple[float, float]:
    found = [cc.solve(graph, method, _CLIQUES_SECONDS) for graph in graphs]
    return np.mean([each.size for each in found]), max(each.seconds for each in found)
