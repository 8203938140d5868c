"""The result that users get."""

from collections.abc import Hashable

import numpy as np

from cavitycover.base.text import brief_number
from cavitycover.graphs.graph import Graph, labels_of


class Clique:
    """The result of `largest_clique`: a checked clique, and how far from the best it can be.

    Attributes
    ----------
    vertices : set
        The labels of its vertices. An edge joins every two of them.
    size : int
        Their number.
    weight : int or float
        Their weight. With no weights, it is the same as `size`.
    upper_bound : int or float
        No clique is heavier than this. It is proven.
    optimal : bool
        Whether the weight and the bound meet. That is a proof, also with real weights.
    steps : int
        The moves and branches that the search has made.
    seconds : float
        The time taken, not counting any compilation.
    seconds_to_best : float
        How much of that had passed when this clique was found.
    notes : tuple of str
        Why there is no proof, and what was merged or ignored in the graph.

    Notes
    -----
    The constructor and the attribute `in_order` serve the package's own modules. They may change
    between releases.
    """

    def __init__(
        self,
        graph: Graph,
        chosen: np.ndarray,
        weight: float,
        upper_bound: float,
        steps: int,
        seconds: float,
        seconds_to_best: float,
        notes: tuple[str, ...],
    ) -> None:
        self.in_order = labels_of(graph, chosen)
        self.vertices: set[Hashable] = set(self.in_order)
        self.size = len(self.in_order)
        self.weight = weight
        self.upper_bound = upper_bound
        self.optimal = bool(weight == upper_bound)
        self.steps = steps
        self.seconds = seconds
        self.seconds_to_best = seconds_to_best
        self.notes = notes

    def __repr__(self) -> str:
        found = f"size={self.size}"
        if self.weight != self.size:
            found += f", weight={brief_number(self.weight)}"
        bound = brief_number(self.upper_bound)
        return f"Clique({found}, upper_bound={bound}, optimal={self.optimal})"
