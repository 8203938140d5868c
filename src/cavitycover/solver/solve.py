"""`solve`: a checked cover by any of the methods."""

import math
from collections.abc import Callable, Hashable
from functools import cached_property
from typing import Any

import numpy as np

from cavitycover.base.choices import METHODS
from cavitycover.base.errors import InputError, real_number, whole_number
from cavitycover.base.seeds import stream
from cavitycover.decimation.cliques import network_on
from cavitycover.decimation.heuristics import gazmuri, generalised_leaf_removal, leaf_removal
from cavitycover.decimation.networks import Edges
from cavitycover.decimation.surveys import Schedule
from cavitycover.graphs.convert import as_graph
from cavitycover.graphs.graph import VERTEX_WEIGHTS_NOTE, Adjacency, Graph, labels_of, loop_free
from cavitycover.solver.auto import solve_auto
from cavitycover.solver.bounds import clique_followers
from cavitycover.solver.budget import Budget, pass_seconds
from cavitycover.solver.instance import Instance
from cavitycover.solver.paced import cliques_in_time, decimate_in_time, warn_in_time
from cavitycover.solver.real import solve_weighted
from cavitycover.solver.weights import Weights, checked_weights

_MAX_THREADS = 256


class CoreError(InputError):
    """Leaf removal has run out of leaves."""


class Solution:
    """The result of `solve`.

    Attributes
    ----------
    size : int
        The number of vertices in the cover.
    weight : int or float
        Their weight; with no weights, the same as `size`.
    lower_bound : int or float
        Proven: no cover is lighter.
    optimal : bool
        Whether the two meet. That is a proof, also with real weights.
    seconds : float
        The time taken, compiling not counted.
    notes : tuple of str
        What the time limit or an interrupt has cut short; what was merged or ignored in the graph.
    """

    def __init__(
        self,
        graph: Graph,
        covered: np.ndarray,
        weight: float,
        bound: float,
        seconds: float,
        notes: tuple[str, ...],
    ) -> None:
        self._graph, self._covered = graph, covered
        self.size, self.weight, self.lower_bound = int(np.count_nonzero(covered)), weight, bound
        self.optimal, self.seconds, self.notes = bool(weight == bound), seconds, notes

    @cached_property
    def cover(self) -> set[Hashable]:
        """In the caller's labels."""
        return set(labels_of(self._graph, np.flatnonzero(self._covered)))

    @cached_property
    def independent_set(self) -> set[Hashable]:
        """The vertices outside the cover."""
        return set(labels_of(self._graph, np.flatnonzero(~self._covered)))

    def __repr__(self) -> str:
        found = f"size={self.size}" + f", weight={self.weight}" * (self.weight != self.size)
        return f"Solution({found}, lower_bound={self.lower_bound}, optimal={self.optimal})"


def solve(
    graph: Any,
    method: str = "auto",
    time_limit: float | None = 10.0,
    seed: int = 0,
    *,
    max_steps: int | None = None,
    weights: Any = None,
    threads: int = 1,
) -> Solution:
    """Find a small vertex cover. Ctrl-C returns the best one so far.

    Parameters
    ----------
    graph : a `Graph`; a NetworkX, igraph or rustworkx graph; a sparse or dense adjacency matrix;
        a DataFrame of edges; or a list of pairs.
    method : {"auto", "survey", "clique-survey", "warning", "leaf-removal", "glr", "gazmuri"}
        "auto" reduces the graph and searches until the limit, or until the cover is proven
        minimal. The others have no reductions, search or weights.
    time_limit : seconds, or None for no limit.
    max_steps : a limit on the moves of the search in "auto". With `time_limit=None`, a seed
        and a number of threads then give the same cover on every run.
    weights : a sequence in vertex order, a mapping from labels, the name of a vertex attribute, or
        True for those that the graph came with. They are whole or real, and may be zero.
    threads : the cores that "auto" may use.

    Raises
    ------
    ValueError
        On a bad argument, or if "leaf-removal" meets a core.
    """
    if isinstance(weights, str) and isinstance(graph, Graph) and weights != "weight":
        raise InputError("a Graph has no named attributes; weights=True takes its own weights")
    graph = as_graph(graph, weights if isinstance(weights, str) else "weight")
    return solve_and_report(
        graph, method, time_limit, seed, max_steps, lambda *_: None, weights, threads
    )


def solve_and_report(
    graph: Graph,
    method: str,
    time_limit: float | None,
    seed: int,
    max_steps: int | None,
    report: Callable[[float, float], None],
    weights: Any = None,
    threads: int = 1,
) -> Solution:
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    weighted = weights is not None and weights is not False
    if weighted and method != "auto":
        raise InputError(f"the method {method!r} cannot use weights; 'auto' can")
    seconds = None if time_limit is None else real_number("time_limit", time_limit)
    steps = None if max_steps is None else whole_number("max_steps", max_steps)
    budget = Budget(seconds, steps, whole_number("threads", threads, 1, _MAX_THREADS))
    scaled = Weights(checked_weights(weights, graph)) if weighted else None
    with budget.running():
        covered, weight, bound = _cover_and_bound(
            graph, scaled, method, budget, stream(seed, "solve"), report
        )
        if not graph._adjacency.is_covered_by(covered) or bound > weight:
            raise AssertionError(f"method {method!r} gave a wrong cover or bound; please report it")
    notes = [note for note in graph.notes if not (weighted and note == VERTEX_WEIGHTS_NOTE)]
    if budget.threads > 1 and method != "auto":
        notes.insert(0, f"the method {method!r} runs on one thread")
    if budget.interrupted:
        notes.insert(0, "interrupted; this is the best cover so far")
    elif budget.hurried and method != "auto":
        notes.insert(0, "the time limit cut the method short; more time may give a smaller cover")
    elif budget.hurried and max_steps is not None:
        notes.insert(0, "the time limit came before the last step, so the result may not repeat")
    return Solution(graph, covered, weight, bound, budget.elapsed(), tuple(notes))


def _cover_and_bound(
    graph: Graph,
    weights: Weights | None,
    method: str,
    budget: Budget,
    rng: np.ndarray,
    report: Callable[[float, float], None],
) -> tuple[np.ndarray, float, float]:
    """The cover, its weight and a lower bound. Looped vertices are set aside, and covered."""
    simple, loops = loop_free(graph), graph._loops
    budget.reserve(pass_seconds(simple) / 4)  # for undoing the reductions, and the check
    if weights is not None:
        covered, units, lightest = solve_weighted(simple, weights, budget, rng, report)
        covered[loops] = True
        weight, bound = (
            weights.total(covered),
            weights.at_least(units + int(weights.floor[loops].sum())),
        )
        if bound == weight and not weights.whole:  # they may only have been rounded alike
            bound = math.nextafter(bound, 0)
        return covered, weight, weight if lightest else bound
    if method == "auto":
        shift = len(loops)
        covered, bound = solve_auto(
            Instance.unweighted(simple),
            budget,
            rng,
            lambda size, least: report(size + shift, least + shift),
        )
    else:
        covered, bound = _solve_as_in_paper(simple, method, budget, rng)
    covered[loops] = True
    return covered, int(np.count_nonzero(covered)), bound + len(loops)


def _solve_as_in_paper(
    graph: Adjacency, method: str, budget: Budget, rng: np.ndarray
) -> tuple[np.ndarray, int]:
    if method == "leaf-removal":
        covered, core = leaf_removal(graph, rng)
        if core:
            raise CoreError(
                f"leaf removal stops at a core of {core:,} vertices with no leaf; "
                "the method 'glr' goes on from there"
            )
        return covered, int(covered.sum())
    if method == "survey":
        covered = decimate_in_time(graph, Edges(graph, Schedule.y, rng), budget, budget.share(1.0))
    elif method == "clique-survey":
        network = network_on(graph, cliques_in_time(graph, budget), Schedule.y, rng)
        covered = decimate_in_time(graph, network, budget, budget.share(1.0))
    elif method == "warning":
        covered = warn_in_time(graph, budget, rng)
    else:
        covered = (generalised_leaf_removal if method == "glr" else gazmuri)(graph, rng)
    return covered, _quick_bound(graph, rng) if budget.left() > 2 * pass_seconds(graph) else 0


def _quick_bound(graph: Adjacency, rng: np.ndarray) -> int:
    """What leaf removal covers is in some minimum cover; cliques bound the core."""
    covered, _ = leaf_removal(graph, rng)
    return int(covered.sum() + clique_followers(graph, np.flatnonzero(~covered)).sum())
