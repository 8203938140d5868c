"""The result that users get."""

import math
from collections.abc import Hashable, Sequence
from functools import cached_property

import numpy as np

from cavitycover.base.text import brief_number
from cavitycover.graphs.graph import Graph, labels_of


def relative_gap(weight: float, bound: float) -> float:
    """Return (weight - bound) / |weight|, which is 0 if the two meet."""
    if weight == bound:
        return 0.0
    try:
        return (weight - bound) / abs(weight)
    except (ZeroDivisionError, OverflowError):  # negative weights can cancel the others
        return math.inf


class Solution:
    """The result of `solve`: a checked cover, and how far from the best it can be.

    Attributes
    ----------
    covered : (n,) bool array
        Whether each vertex is in the cover, in vertex order.
    size : int
        The number of vertices in the cover.
    weight : int or float
        Their weight. With no weights, it is the same as `size`.
    lower_bound : int or float
        No cover is lighter than this. It is proven.
    optimal : bool
        Whether the weight and the bound meet. That is a proof, also with real weights.
    gap : float
        (weight - lower_bound) / |weight|: the most that a better cover could save, as a share.
    steps : int
        The moves that the search has made, as `max_steps` counts them. Only "auto" makes any.
    seconds : float
        The time taken, not counting any compilation.
    seconds_to_best : float
        How much of that had passed when a cover this light was first found.
    notes : tuple of str
        What the time limit or an interrupt cut short, and what was merged or ignored in the graph.

    Notes
    -----
    The constructor serves the package's own modules. It may change between releases.
    """

    def __init__(
        self,
        graph: Graph,
        covered: np.ndarray,
        weight: float,
        lower_bound: float,
        steps: int,
        seconds: float,
        seconds_to_best: float,
        notes: tuple[str, ...],
    ) -> None:
        self._graph = graph
        self.covered = covered
        self.size = int(np.count_nonzero(covered))
        self.weight = weight
        self.lower_bound = lower_bound
        self.optimal = bool(weight == lower_bound)
        self.gap = relative_gap(weight, lower_bound)
        self.steps = steps
        self.seconds = seconds
        self.seconds_to_best = seconds_to_best
        self.notes = notes

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        """The vertices' labels, in vertex order."""
        return self._graph.labels

    @cached_property
    def cover(self) -> set[Hashable]:
        """The labels of the vertices in the cover."""
        return set(labels_of(self._graph, self.covered))

    @cached_property
    def independent_set(self) -> set[Hashable]:
        """The labels of the vertices outside the cover. No edge joins two of them."""
        return set(labels_of(self._graph, ~self.covered))

    def __repr__(self) -> str:
        found = f"size={self.size}"
        if self.weight != self.size:
            found += f", weight={brief_number(self.weight)}"
        bound = brief_number(self.lower_bound)
        return f"Solution({found}, lower_bound={bound}, optimal={self.optimal})"
