"""`solve`: a checked cover by any of the methods."""

from collections.abc import Hashable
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
from cavitycover.graphs.graph import Adjacency, Graph, labels_of, loop_free
from cavitycover.solver.auto import Report, solve_auto
from cavitycover.solver.bounds import clique_followers
from cavitycover.solver.budget import Budget, pass_seconds
from cavitycover.solver.paced import cliques_in_time, decimate_in_time, warn_in_time


class CoreError(InputError):
    """Leaf removal has run out of leaves."""


class Solution:
    """The result of `solve`.

    Attributes
    ----------
    size : int
        The number of vertices in the cover.
    lower_bound : int
        Proven: no cover is smaller.
    optimal : bool
        Whether the two meet.
    seconds : float
        The time taken, compiling not counted.
    notes : tuple of str
        What the time limit or an interrupt has cut short; what was merged or ignored in the graph.
    """

    def __init__(
        self, graph: Graph, covered: np.ndarray, bound: int, seconds: float, notes: tuple[str, ...]
    ) -> None:
        self._graph, self._covered = graph, covered
        self.size, self.lower_bound = int(np.count_nonzero(covered)), bound
        self.optimal, self.seconds, self.notes = self.size == bound, seconds, notes

    @cached_property
    def cover(self) -> set[Hashable]:
        """In the caller's labels."""
        return set(labels_of(self._graph, np.flatnonzero(self._covered)))

    @cached_property
    def independent_set(self) -> set[Hashable]:
        """The vertices outside the cover."""
        return set(labels_of(self._graph, np.flatnonzero(~self._covered)))

    def __repr__(self) -> str:
        return f"Solution(size={self.size}, lower_bound={self.lower_bound}, optimal={self.optimal})"


def solve(
    graph: Any,
    method: str = "auto",
    time_limit: float | None = 10.0,
    seed: int = 0,
    *,
    max_steps: int | None = None,
) -> Solution:
    """Find a small vertex cover. Ctrl-C returns the best one so far.

    Parameters
    ----------
    graph : a `Graph`; a NetworkX, igraph or rustworkx graph; a sparse or dense adjacency matrix;
        a DataFrame of edges; or a list of pairs.
    method : {"auto", "survey", "warning", "leaf-removal", "glr", "gazmuri"}
        "auto" reduces the graph and searches until the limit, or until the cover is proven
        minimal. The others are the paper's, with no reductions and no local search.
    time_limit : seconds, or None for no limit.
    max_steps : a limit on the moves of the search in "auto". With `time_limit=None`, a seed
        then gives the same cover on every run.

    Raises
    ------
    ValueError
        On a bad argument, or if "leaf-removal" meets a core.
    """
    return solve_and_report(as_graph(graph), method, time_limit, seed, max_steps, lambda *_: None)


def solve_and_report(
    graph: Graph,
    method: str,
    time_limit: float | None,
    seed: int,
    max_steps: int | None,
    report: Report,
) -> Solution:
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    seconds = None if time_limit is None else real_number("time_limit", time_limit)
    budget = Budget(seconds, None if max_steps is None else whole_number("max_steps", max_steps))
    rng, loops = stream(seed, "solve"), len(graph._loops)
    with budget.running():
        simple = loop_free(graph)
        budget.reserve(pass_seconds(simple) / 4)  # for undoing the reductions, and the check
        if method == "auto":
            covered, bound = solve_auto(
                simple, budget, rng, lambda size, bound: report(size + loops, bound + loops)
            )
        else:
            covered, bound = _solve_as_in_paper(simple, method, budget, rng)
        covered[graph._loops] = True
        if not graph._adjacency.is_covered_by(covered) or bound + loops > covered.sum():
            raise AssertionError(f"method {method!r} gave a wrong cover or bound; please report it")
    notes: tuple[str, ...] = ()
    if budget.interrupted:
        notes = ("interrupted; this is the best cover so far",)
    elif budget.hurried and method != "auto":
        notes = ("the time limit cut the method short; more time may give a smaller cover",)
    elif budget.hurried and max_steps is not None:
        notes = ("the time limit came before the last step, so the result may not repeat",)
    return Solution(graph, covered, bound + loops, budget.elapsed(), notes + graph.notes)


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
        network = network_on(graph, cliques_in_time(graph, budget.left() / 4), Schedule.y, rng)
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
