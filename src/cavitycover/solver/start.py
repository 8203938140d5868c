"""Step 3 of `auto`: a first cover, by message passing where the graph suits it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.decimation.beliefs import Beliefs
from cavitycover.decimation.cliques import network_on
from cavitycover.decimation.heuristics import by_degree, cover_in_order, generalised_leaf_removal
from cavitycover.decimation.networks import Edges, Network
from cavitycover.decimation.surveys import Schedule
from cavitycover.solver.budget import Budget
from cavitycover.solver.instance import Instance
from cavitycover.solver.loops import is_made_of_cliques, short_loops
from cavitycover.solver.paced import cliques_in_time, decimate_in_time
from cavitycover.solver.search.merge import merge_into

_SMALLEST_FOR_MESSAGES = 500
_IN_TANGLES = 0.5  # the share of the edges from which tangles count


class Start(NamedTuple):
    covered: np.ndarray
    saved: np.ndarray  # by message passing over the greedy cover, at each vertex
    messages: str | None  # "edges" or "cliques", if further runs on those are worth trying
    is_tangled: bool  # see `short_loops`


def greedy_cover(
    instance: Instance, budget: Budget, rng: np.ndarray, passes: int = 4
) -> np.ndarray:
    """By degree alone, unless there is time for that many `passes`."""
    graph = instance.graph
    if instance.weighted:
        worth = (instance.weights / (graph.degrees() + 1)).astype(np.float32)
        # A float's leading bits are in its order, and NumPy sorts 16 bits in linear time.
        rank = ~(worth.view(np.uint32) >> 15).astype(np.uint16)
        return cover_in_order(graph, np.argsort(rank, kind="stable"))
    if graph.n and budget.affords_passes(passes, graph):
        return generalised_leaf_removal(graph, rng)
    return cover_in_order(graph, by_degree(graph))


def first_cover(instance: Instance, budget: Budget, rng: np.ndarray) -> Start:
    """The better of message passing and a greedy cover, region by region."""
    graph = instance.graph
    cliques, tangles = short_loops(graph, rng)
    if (
        graph.n < _SMALLEST_FOR_MESSAGES
        or tangles > _IN_TANGLES
        or not budget.affords_passes(5, graph)
    ):
        return Start(
            greedy_cover(instance, budget, rng),
            np.zeros(graph.n, np.int64),
            None,
            tangles > _IN_TANGLES,
        )
    unhurried = budget.affords_passes(60, graph)
    covered = greedy_cover(instance, budget, rng, 60)
    in_cliques = (
        is_made_of_cliques(cliques, tangles)
        and not instance.weighted
        and budget.affords_passes(30, graph)
    )
    left = budget.share(0.7 if unhurried and not in_cliques else 0.95)
    network = networks(instance, in_cliques, budget)(Schedule.y, rng)
    decimated = decimate_in_time(graph, network, budget, left)
    saved = (covered.astype(np.int64) - decimated) * instance.weights
    merge_into(covered, decimated, instance)
    messages = "cliques" if in_cliques else "edges"
    return Start(covered, saved, messages if tangles < _IN_TANGLES / 2 else None, False)


def networks(
    instance: Instance, in_cliques: bool, budget: Budget
) -> Callable[[float, np.ndarray], Network]:
    """Makes the messages for a run at some y."""
    graph = instance.graph
    if instance.weighted:
        return lambda y, rng: Beliefs(graph, instance.weights, y, rng)
    if in_cliques:
        return partial(network_on, graph, cliques_in_time(graph, budget))
    return partial(Edges, graph)
