"""`auto` against CHILS, a local-search solver."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import chils
import numpy as np
from scipy import stats
from scipy.special import lambertw

import cavitycover as cc
from benchmarks import families
from benchmarks.timing import verdict
from benchmarks.warm_up import warm_up

_N = 50_000
_OUR_SECONDS = 3
_CHILS_SECONDS = 30
_CHILS_SOLUTIONS = 4  # that its full search keeps at a time
_CHILS_SEED = 0
_EXPONENTIAL_SAMPLES = 10


class _Family(NamedTuple):
    """Erdos-Renyi graphs on which papers about learned solvers report the independent set."""

    sizes: tuple[int, int]
    p: float
    samples: int
    kamis: float  # the published mean, on those papers' own graphs


_FAMILIES = (_Family((700, 800), 0.15, 24, 44.87), _Family((9000, 11_000), 0.02, 8, 381.3))


def random_graphs() -> Iterator[str]:
    """Compare our covers of random graphs after 3 s with CHILS's after 30 s."""
    warm_up()
    for c in (4, 10, 30):
        yield _comparison(f"c = {c}", cc.random_graph(_N, c, seed=1))


def with_weights() -> Iterator[str]:
    """Compare with CHILS on whole weights, and with a closed form on exponential ones."""
    warm_up()
    for c in (5, 10, 30):
        graph = cc.random_graph(_N, c, seed=1)
        yield _comparison(f"c = {c}", graph, families.whole_weights(graph))
    for c in (2, 4):
        yield _exponential_weights(c)


def short_loops() -> Iterator[str]:
    """Compare with CHILS on graphs with short loops, where messages help little."""
    warm_up()
    yield _comparison("Delaunay", families.delaunay(2 * _N, seed=1), may_tie=True)
    for c in (10, 20):
        graph = families.geometric(_N, c, seed=1)
        yield _comparison(f"geometric, c = {c}", graph, may_tie=True)
    for c, rewired in ((10, 0.3), (20, 0.3), (10, 0.1)):
        graph = families.small_world(_N, c, seed=1, rewired=rewired)
        yield _comparison(f"Watts-Strogatz, c = {c}, p = {rewired}", graph, may_tie=True)


def independent_sets() -> Iterator[str]:
    """Compare independent sets with CHILS's after 3 s each, on the families of learned solvers."""
    warm_up()
    for sizes, p, samples, kamis in _FAMILIES:
        ours = []
        theirs = []
        for seed in range(samples):
            graph = families.erdos_renyi(sizes, p, seed)
            ours.append(graph.n_vertices - cc.solve(graph, time_limit=_OUR_SECONDS).size)
            theirs.append(graph.n_vertices - _lightest_by_chils(graph, None, _OUR_SECONDS))
        yield (
            f"N = {sizes[0]} to {sizes[1]}, p = {p}, {samples} graphs of our own drawing: "
            f"ours {_mean(ours)}, CHILS {_mean(theirs)}, lead {_mean(np.subtract(ours, theirs))}; "
            f"KaMIS's published mean on other such graphs is {kamis}"
        )


def _mean(values: Sequence[int]) -> str:
    return f"{np.mean(values):.2f} ± {stats.sem(values):.2f}"


def _comparison(
    name: str, graph: cc.Graph, weights: np.ndarray | None = None, may_tie: bool = False
) -> str:
    ours = cc.solve(graph, time_limit=_OUR_SECONDS, weights=weights).weight
    theirs = _lightest_by_chils(graph, weights, _CHILS_SECONDS)
    met = verdict(ours <= theirs, "no larger") if may_tie else verdict(ours < theirs, "smaller")
    return f"{name}: {ours:,} against {theirs:,} {met}"


def _lightest_by_chils(graph: cc.Graph, weights: np.ndarray | None, seconds: float) -> int:
    """Return the weight of the better cover from CHILS's full search and its local search."""
    listed = [1] * graph.n_vertices if weights is None else weights.tolist()
    full = _loaded_chils(graph, listed)
    full.run_full(seconds, _CHILS_SOLUTIONS, _CHILS_SEED)
    local = _loaded_chils(graph, listed)
    local.run_local_search_only(seconds, _CHILS_SEED)
    heaviest_independent_set = max(full.get_solution_weight(), local.get_solution_weight())
    return sum(listed) - heaviest_independent_set


def _loaded_chils(graph: cc.Graph, weights: list[int]) -> chils.CHILS:
    peer = chils.CHILS()
    for weight in weights:
        peer.add_vertex(weight)
    for u, v in graph.edges().tolist():
        peer.add_edge(u, v)
    return peer


def _exponential_weights(c: float) -> str:
    """Compare the share of the weight that stays uncovered with its exact value for c <= 2e."""
    shares = []
    for seed in range(_EXPONENTIAL_SAMPLES):
        weights = np.random.default_rng(seed).exponential(size=_N)
        found = cc.solve(cc.random_graph(_N, c, seed), time_limit=_OUR_SECONDS, weights=weights)
        shares.append(1 - found.weight / weights.sum())
    mean = np.mean(shares)
    error = stats.sem(shares)

    p = np.exp(-lambertw(c / 2).real)  # the root of p = exp(-c p / 2)
    exact = p * (1 + c * p / 4)
    met = verdict(abs(mean - exact) < 3 * error, "within three errors")
    return f"exponential, c = {c}: {mean:.5f} ± {error:.5f} against {exact:.5f} {met}"
