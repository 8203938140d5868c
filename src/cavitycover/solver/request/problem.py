"""The question that a method is asked, and the forms of its answers."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.graph import Graph
from cavitycover.graphs.scaling import ScaledWeights
from cavitycover.solver.request.constraints import Constraints


class Problem(NamedTuple):
    """A graph, its weights, and the vertices that are decided from the start.

    A method sees those vertices with no edges and no weight, and may do with them as it likes.
    """

    graph: Adjacency
    weights: ScaledWeights | None
    forced: np.ndarray  # the set of vertices that must be in the cover
    excluded: np.ndarray  # and of those that must not
    start: np.ndarray | None  # a cover to begin from

    @classmethod
    def of(cls, graph: Graph, weights: np.ndarray | None, constraints: Constraints) -> "Problem":
        """Return the problem of covering a user's graph.

        A vertex is forced by the user, a loop, an excluded neighbour, or a negative weight.
        """
        excluded = constraints.excluded
        forced = constraints.included | graph.adjacency.neighbours_of(excluded)
        forced[graph.self_loops] = True
        scaled = None
        if weights is not None:
            forced |= (weights < 0) & ~excluded
            scaled = ScaledWeights.rounded(weights * ~(forced | excluded))
        rest = graph.adjacency.without_edges_at(forced)
        return cls(rest, scaled, forced, excluded, constraints.start)

    def completed(self, covered: np.ndarray) -> np.ndarray:
        """Return the cover of the user's graph that a method's cover stands for."""
        return (covered | self.forced) & ~self.excluded


class Answer(NamedTuple):
    """What a method has found. The bound is in the unit of the problem's weights."""

    covered: np.ndarray
    bound: int
    is_lightest: bool  # proven, for the true weights
    is_new: bool = False  # whether it beats the cover of the last `Standing`, by too little to show


class Standing(NamedTuple):
    """How a search is going, in the unit of its weights."""

    weight: int  # of its best cover, at the most
    bound: int
    cover: Callable[[], np.ndarray]  # builds that cover, which takes a pass


OnProgress = Callable[[Standing], None]


def ignore_progress(standing: Standing) -> None:
    """Do nothing. This is the `OnProgress` for when no one is watching."""
