"""One connected component as the engines see it, and the split of an instance into those."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.components import Components
from cavitycover.solver import tuning
from cavitycover.solver.heuristics.first_cover import FirstCover
from cavitycover.solver.heuristics.networks import MessagesOn
from cavitycover.solver.incumbent import Incumbent
from cavitycover.solver.instance import Instance
from cavitycover.solver.meshes import share_kept_in_pieces


@dataclass(frozen=True)
class Component:
    """A connected instance, with sorted lists, and what is known about it."""

    instance: Instance
    best: Incumbent
    messages: MessagesOn | None = None  # those that gave a good first cover here, if any did
    has_cliques: bool = False  # whether many of the graph's edges lie in triangles

    @property
    def graph(self) -> Adjacency:
        """The component's own graph, with vertices from 0."""
        return self.instance.graph

    @property
    def is_large(self) -> bool:
        """Whether its cover is likely to be still improving when the time ends."""
        return self.graph.n > tuning.LARGEST_SMALL

    @property
    def is_dense(self) -> bool:
        """Whether its mean degree is high."""
        return self.graph.n_entries > tuning.DENSE_DEGREE * self.graph.n

    @property
    def is_crowded(self) -> bool:
        """Whether a large share of all its pairs of vertices are joined."""
        return self.graph.n_entries > tuning.CROWDED_SHARE * self.graph.n**2

    @cached_property
    def is_mesh(self) -> bool:
        """Whether it can be cut into pieces at the cost of few edges, as a random graph cannot."""
        return share_kept_in_pieces(self.graph) > tuning.MESH_SHARE_KEPT

    @property
    def is_large_mesh(self) -> bool:
        """Whether it is worth cutting into pieces."""
        return self.is_large and self.is_mesh

    @property
    def has_structure(self) -> bool:
        """Whether it is unlike a random graph, in a way that a proof can use."""
        return self.has_cliques or self.is_mesh

    @cached_property
    def typical_weight(self) -> float:
        """The unit of gains and gaps."""
        return self.instance.typical_weight()

    @cached_property
    def narrow_gap(self) -> float:
        """The gap, in typical weights, that a proof may well close."""
        if not self.has_structure:
            return tuning.NARROW_RANDOM_GAP
        return max(tuning.NARROW_GAP, tuning.NARROW_GAP_PER_VERTEX * self.graph.n)

    def gap_above(self, bound: int) -> float:
        """Return how far the best cover lies above a bound, in typical weights."""
        return (self.best.weight - bound) / self.typical_weight


class SplitInstance:
    """An instance whose vertices are renumbered so that each component is one stretch of them.

    Every component's incumbent then works on a view of one shared cover.

    Attributes
    ----------
    sizes, first_weights, first_bounds : arrays
        Each component's number of vertices, and its weight and bound before any search.
    """

    def __init__(
        self, instance: Instance, components: Components, start: FirstCover, bounds: np.ndarray
    ) -> None:
        self.sizes = components.sizes()
        self.first_weights = instance.weights_by_component(components.component_of, start.covered)
        self.first_bounds = bounds

        # In a tangled graph, breadth-first order also brings neighbours together in the cache.
        if len(self.sizes) > 1 or start.triangles.is_tangled:
            self._order = components.order
            instance = instance.induced(self._order)
        else:
            self._order = np.arange(instance.graph.n)
        self._instance = instance._replace(graph=instance.graph.sorted())
        self._covered = start.covered[self._order]
        self._stops = np.cumsum(self.sizes)
        self._has_cliques = start.triangles.are_common
        self._messages = start.messages_to_repeat
        self._messages_saved = np.bincount(components.component_of, start.saved_by_messages)

    def component(self, number: int) -> Component:
        """Build the component of that number. Ask for each only once."""
        stop = self._stops[number]
        start = stop - self.sizes[number]
        instance = self._instance.stretch(start, stop)
        best = Incumbent(instance, self._covered[start:stop], int(self.first_bounds[number]))
        messages = self._messages if self._messages_saved[number] > 0 else None
        return Component(instance, best, messages, self._has_cliques)

    def joined_cover(self) -> np.ndarray:
        """Return all the components' best covers as one, in the vertices' original order."""
        covered = np.empty_like(self._covered)
        covered[self._order] = self._covered
        return covered
