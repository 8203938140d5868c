"""The question that a method is asked, and the form of its answer."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.graph import Graph, without_self_loops
from cavitycover.solver.scaling import ScaledWeights

# Is told, from time to time, the weight of the best cover so far and the lower bound.
OnProgress = Callable[[float, float], None]


class Problem(NamedTuple):
    """A graph, its weights, and the vertices that are decided from the start."""

    graph: Adjacency  # without the edges at the forced vertices
    weights: ScaledWeights | None
    forced: np.ndarray  # the vertices that must be in the cover

    @classmethod
    def of(cls, graph: Graph, weights: np.ndarray | None) -> "Problem":
        """Return the problem of covering a user's graph. A self-loop forces its vertex."""
        scaled = None if weights is None else ScaledWeights(weights)
        return cls(without_self_loops(graph), scaled, graph.self_loops)


class Answer(NamedTuple):
    """A cover that holds the forced vertices, in the user's own weights. It is not yet checked."""

    covered: np.ndarray
    weight: float
    lower_bound: float


def ignore_progress(weight: float, lower_bound: float) -> None:
    """Do nothing. This is the `OnProgress` for when no one is watching."""
