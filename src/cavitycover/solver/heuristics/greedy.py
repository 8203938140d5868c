"""A cover in linear time, for when there is no time for better, or messages would mislead."""

from typing import NamedTuple

import numpy as np

from cavitycover.decimation.heuristics import by_degree, cover_in_order, generalised_leaf_removal
from cavitycover.graphs.instance import Instance
from cavitycover.solver.budget.clock import Clock

# A positive float32 has 31 bits, which sort as the number does. NumPy sorts 16 in linear time.
_DROPPED_BITS = 31 - 16


class GreedyTuning(NamedTuple):
    """The time that the better greedy cover needs."""

    # Generalised leaf removal beats a cover by degree, and takes this long.
    leaf_removal_passes: float = 4


TUNING = GreedyTuning()


def greedy_cover(
    instance: Instance, clock: Clock, rng: np.ndarray, may_take_long: bool = True
) -> np.ndarray:
    """Return a greedy cover. With no weights it is a better one, if there is time for that."""
    graph = instance.graph
    if instance.weighted:
        return cover_in_order(graph, _by_falling_worth(instance))
    if graph.n and may_take_long and clock.request_passes(TUNING.leaf_removal_passes, graph):
        return generalised_leaf_removal(graph, rng)
    return cover_in_order(graph, by_degree(graph))


def nearest_cover(instance: Instance, covered: np.ndarray) -> np.ndarray:
    """Turn any set of vertices into a cover with no needless vertex, by few changes.

    An edge that the set leaves uncovered gets its lighter end. Then each vertex whose neighbours
    are all covered is dropped, the heaviest first.
    """
    return cover_in_order(instance.graph, np.lexsort((-instance.weights, covered)))


def _by_falling_worth(instance: Instance) -> np.ndarray:
    """Order the vertices by the weight that leaving one out saves, per vertex that this decides."""
    worth = (instance.weights / (instance.graph.degrees() + 1)).astype(np.float32)
    leading_bits = (worth.view(np.uint32) >> _DROPPED_BITS).astype(np.uint16)
    return np.argsort(~leading_bits, kind="stable")
