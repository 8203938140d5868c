"""One connected component as the engines see it, and the split of an instance into those."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.components import Components
from cavitycover.graphs.instance import Instance
from cavitycover.solver.heuristics.first_cover import FirstCover
from cavitycover.solver.heuristics.networks import MessagesOn
from cavitycover.solver.search.incumbent import Incumbent
from cavitycover.solver.structure.meshes import keeps_its_edges_in_pieces


class ComponentTuning(NamedTuple):
    """The borders between the kinds of component."""

    # A component above this many vertices is large: it still improves when the time ends. A smaller
    # one soon stalls, and then needs the engines that escape best, not those that have gained
    # lately.
    largest_small: int = 3000
    # Up to this many vertices, a few seconds are enough to go over a component very many times.
    # Moves that seldom pay are then worth trying.
    largest_often_swept: int = 10_000
    # Above this mean degree a component is dense. Swaps are then rare, and edge weighting does
    # better.
    dense_degree: float = 12
    # Its independent sets are small if a random greedy one has up to this many vertices. To build
    # them anew then does about as well as to improve one, and finds those that are hidden.
    largest_small_set: float = 25
    # Above this share of all pairs it is crowded. Cliques alone then prune a search well enough,
    # and quick nodes beat clever ones.
    crowded_share: float = 0.25
    # A gap is narrow up to this many typical weights. On a very large graph it may be this much per
    # vertex, since the cover may be the side that lags. Beyond, a prover's share falls with the
    # square.
    narrow_gap: float = 100
    narrow_gap_per_vertex: float = 0.003
    # A random graph has no structure that a proof could use, and there only this gap is narrow.
    narrow_random_gap: float = 20


TUNING = ComponentTuning()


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
        return self.graph.n > TUNING.largest_small

    @property
    def is_often_swept(self) -> bool:
        """Whether a search goes over it so many times that rare moves are worth trying."""
        return self.graph.n <= TUNING.largest_often_swept

    @property
    def is_dense(self) -> bool:
        """Whether its mean degree is high."""
        return self.graph.n_entries > TUNING.dense_degree * self.graph.n

    @property
    def has_small_sets(self) -> bool:
        """Whether a random greedy independent set would be small, by its density."""
        # Each vertex that joins the set leaves this share of the others free.
        share_left = 1 - self.graph.n_entries / self.graph.n**2
        return self.graph.n * share_left**TUNING.largest_small_set < 1

    @property
    def is_crowded(self) -> bool:
        """Whether a large share of all its pairs of vertices are joined."""
        return self.graph.n_entries > TUNING.crowded_share * self.graph.n**2

    @cached_property
    def is_mesh(self) -> bool:
        """Whether it can be cut into pieces at the cost of few edges, as a random graph cannot."""
        return keeps_its_edges_in_pieces(self.graph)

    @property
    def is_large_mesh(self) -> bool:
        """Whether it is worth cutting into pieces."""
        # In a crowded graph, the neighbours of one vertex pass for a piece, and hold most edges.
        return self.is_large and not self.is_crowded and self.is_mesh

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
            return TUNING.narrow_random_gap
        return max(TUNING.narrow_gap, TUNING.narrow_gap_per_vertex * self.graph.n)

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
