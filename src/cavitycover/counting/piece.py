"""A part of the user's graph whose minimum covers can be found by themselves."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from cavitycover.counting import tuning
from cavitycover.counting.leaves import IN_CORE, pair_leaves
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.components import find_components
from cavitycover.solver.scaling import ScaledWeights


@dataclass(frozen=True)
class Piece:
    """A graph with sorted lists, whose vertices are numbered from 0."""

    graph: Adjacency
    weights: np.ndarray  # whole, and from 0; Python's own integers if int64 cannot hold their sum
    vertices: np.ndarray  # each one's number in the user's graph

    @classmethod
    def unweighted(cls, graph: Adjacency) -> "Piece":
        """Return a whole graph in which a cover's weight is its size."""
        return cls(graph, np.ones(graph.n, np.int64), np.arange(graph.n))

    @property
    def n(self) -> int:
        """The number of vertices."""
        return self.graph.n

    @cached_property
    def is_unweighted(self) -> bool:
        """Whether every weight is 1."""
        return bool((self.weights == 1).all())

    @cached_property
    def scaled(self) -> ScaledWeights:
        """The weights as kernels can add them: in 60 bits, rounded down and up."""
        return ScaledWeights(self.weights)

    @cached_property
    def weight_ranks(self) -> np.ndarray:
        """Small integers that are equal where the weights are, and 0 only for a weight of 0."""
        if self.weights.dtype == np.int64:
            return self.weights
        _, ranks = np.unique(self.weights, return_inverse=True)
        return np.where(self.weights == 0, 0, 1 + ranks)

    @cached_property
    def partner(self) -> np.ndarray:
        """The vertex that leaf removal takes out with each one, or else IN_CORE."""
        return pair_leaves(self.graph, self.weight_ranks).partner

    @cached_property
    def core(self) -> "Piece":
        """What leaf removal leaves."""
        return self.only(self.partner == IN_CORE)

    def weight_of(self, covered: np.ndarray) -> int:
        """Return the exact weight of a set of vertices."""
        return int(self.weights[covered].sum())

    def only(self, kept: np.ndarray) -> "Piece":
        """Return the piece on a set of the vertices."""
        return self.induced(np.flatnonzero(kept))

    def induced(self, chosen: np.ndarray) -> "Piece":
        """Return the piece on a list of vertices, in which each component's must ascend."""
        return Piece(self.graph.induced(chosen), self.weights[chosen], self.vertices[chosen])

    def stretch(self, start: int, stop: int) -> "Piece":
        """Return the piece from vertex `start` up to `stop`. No edge may leave it."""
        graph = self.graph.stretch(start, stop)
        return Piece(graph, self.weights[start:stop], self.vertices[start:stop])

    def split(self) -> list["Piece"]:
        """Return the components, from the smallest up. The tiny ones stay together, as one."""
        components = find_components(self.graph)
        sizes = components.sizes()
        if len(sizes) <= 1:
            return [self] if self.n else []
        is_tiny = sizes <= tuning.LARGEST_BUNDLED
        ranks = np.argsort(np.argsort(sizes, kind="stable"))
        group_of = np.where(is_tiny, 0, ranks)[components.component_of]

        order = np.argsort(group_of, kind="stable")
        grouped = self.induced(order)
        cuts = 1 + np.flatnonzero(np.diff(group_of[order]))
        return [grouped.stretch(start, stop) for start, stop in pairwise([0, *cuts, self.n])]
