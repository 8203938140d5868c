"""A part of the user's graph whose minimum covers can be found by themselves."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cavitycover.counting.leaves import IN_CORE, pair_leaves
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.components import find_components
from cavitycover.graphs.instance import Instance


class PartTuning(NamedTuple):
    """Which components stay together."""

    # Components up to this size are always narrow. They are eliminated together, which saves calls.
    largest_bundled: int = 24


TUNING = PartTuning()


@dataclass(frozen=True)
class Part:
    """An instance with sorted lists, and the place of its vertices in the user's graph."""

    instance: Instance  # with weights from 0
    vertices: np.ndarray

    @classmethod
    def whole(cls, instance: Instance) -> "Part":
        """Return the part that is all of the user's graph."""
        return cls(instance, np.arange(instance.graph.n))

    @property
    def graph(self) -> Adjacency:
        """The part's own graph, with vertices from 0."""
        return self.instance.graph

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.vertices)

    @cached_property
    def weight_ranks(self) -> np.ndarray:
        """Small integers that are equal where the weights are, and 0 only for a weight of 0."""
        weights = self.instance.weights
        if weights.dtype == np.int64:
            return weights
        _, ranks = np.unique(weights, return_inverse=True)
        return np.where(weights == 0, 0, 1 + ranks)

    @cached_property
    def partner(self) -> np.ndarray:
        """The vertex that leaf removal takes out with each one, or else IN_CORE."""
        return pair_leaves(self.graph, self.weight_ranks).partner

    @cached_property
    def core(self) -> "Part":
        """What leaf removal leaves."""
        return self.only(self.partner == IN_CORE)

    def only(self, kept: np.ndarray) -> "Part":
        """Return the part on a set of the vertices."""
        if kept.all():
            return self
        chosen = np.flatnonzero(kept)
        return Part(self.instance.induced(chosen).simplified(), self.vertices[chosen])

    def split(self) -> list["Part"]:
        """Return the components, from the smallest up. The tiny ones stay together, as one."""
        components = find_components(self.graph)
        sizes = components.sizes()
        if len(sizes) <= 1:
            return [self] if self.n else []
        is_tiny = sizes <= TUNING.largest_bundled
        ranks = np.argsort(np.argsort(sizes, kind="stable"))
        group_of = np.where(is_tiny, 0, ranks)[components.component_of]

        order = np.argsort(group_of, kind="stable")
        grouped = self.instance.induced(order)
        cuts = 1 + np.flatnonzero(np.diff(group_of[order]))
        return [
            Part(grouped.stretch(start, stop).simplified(), self.vertices[order[start:stop]])
            for start, stop in pairwise([0, *cuts, self.n])
        ]
