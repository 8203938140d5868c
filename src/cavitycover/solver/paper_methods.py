"""The methods other than `auto`: one algorithm each, with no reductions and no search.

Each returns a cover, and a lower bound on its size.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.decimation.heuristics import gazmuri, generalised_leaf_removal, leaf_removal
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.cliques import clique_followers
from cavitycover.solver.budget.clock import Clock, pass_seconds, scattered_pass_seconds
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.heuristics.greedy import greedy_cover
from cavitycover.solver.heuristics.networks import MessagesOn
from cavitycover.solver.heuristics.timed_decimation import decimate_in_time
from cavitycover.solver.heuristics.timed_warnings import decimate_warnings_in_time

CoverAndBound = tuple[np.ndarray, int]


class PaperTuning(NamedTuple):
    """The time that the methods need."""

    # With less time, the messages could not even be laid out, and the cover is greedy.
    least_edge_passes: float = 2
    least_clique_passes: float = 8
    # They have their cover by then, so the bound needs only the time that it takes.
    bound_passes: float = 2


TUNING = PaperTuning()


class CoreError(InputError):
    """Leaf removal has run out of leaves."""


def run_paper_method(
    method: str, graph: Adjacency, resources: Resources, y: float | None
) -> CoverAndBound:
    """Run the method of that name. Only surveys have a y, and None stands for the usual one."""
    if method in SURVEY_METHODS:
        return _by_decimation(graph, SURVEY_METHODS[method], resources, y)
    return OTHER_METHODS[method](graph, resources)


def _by_warnings(graph: Adjacency, resources: Resources) -> CoverAndBound:
    covered = decimate_warnings_in_time(graph, resources.clock, resources.rng)
    return covered, _quick_bound(graph, resources.clock, resources.rng)


def _by_leaf_removal(graph: Adjacency, resources: Resources) -> CoverAndBound:
    covered, core_size = leaf_removal(graph, resources.rng)
    if core_size:
        raise CoreError(
            f"leaf removal stops at a core of {core_size:,} vertices with no leaf; "
            "the method 'glr' goes on from there"
        )
    return covered, int(covered.sum())


def _by_generalised_leaf_removal(graph: Adjacency, resources: Resources) -> CoverAndBound:
    covered = generalised_leaf_removal(graph, resources.rng)
    return covered, _quick_bound(graph, resources.clock, resources.rng)


def _by_gazmuri(graph: Adjacency, resources: Resources) -> CoverAndBound:
    covered = gazmuri(graph, resources.rng)
    return covered, _quick_bound(graph, resources.clock, resources.rng)


SURVEY_METHODS = {"survey": MessagesOn.EDGES, "clique-survey": MessagesOn.CLIQUES}
OTHER_METHODS: dict[str, Callable[[Adjacency, Resources], CoverAndBound]] = {
    "warning": _by_warnings,
    "leaf-removal": _by_leaf_removal,
    "glr": _by_generalised_leaf_removal,
    "gazmuri": _by_gazmuri,
}


def _by_decimation(
    graph: Adjacency, messages: MessagesOn, resources: Resources, y: float | None
) -> CoverAndBound:
    clock = resources.clock
    instance = Instance.unweighted(graph)
    on_edges = messages is MessagesOn.EDGES
    passes = TUNING.least_edge_passes if on_edges else TUNING.least_clique_passes
    bound = resources.workers.start_aside(
        partial(_quick_bound, graph, clock, resources.side_stream("bound"))
    )
    if clock.request(passes * scattered_pass_seconds(graph)):
        covered = decimate_in_time(instance, messages, clock.portion(1.0), resources, y)
    else:
        covered = greedy_cover(instance, clock, resources.rng)
    return covered, bound()


def _quick_bound(graph: Adjacency, clock: Clock, rng: np.ndarray) -> int:
    """Return a lower bound, which is 0 if there is no time for a better one.

    What leaf removal covers is part of some minimum cover, and cliques bound what it leaves.
    """
    if clock.remaining() <= TUNING.bound_passes * pass_seconds(graph):
        return 0
    covered, _ = leaf_removal(graph, rng)
    followers = clique_followers(graph, np.flatnonzero(~covered))
    return int(covered.sum() + followers.sum())
