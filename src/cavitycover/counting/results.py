"""The results that users get."""

import math
import random
from collections.abc import Hashable, Iterator, Sequence, Set
from functools import cached_property

import numpy as np

from cavitycover.base.seeds import derive_seed
from cavitycover.base.text import brief_number
from cavitycover.counting.census import Census
from cavitycover.graphs.graph import Graph, labels_of
from cavitycover.graphs.scaling import ScaledWeights, are_whole
from cavitycover.graphs.states import ALWAYS_COVERED, JOKER, NEVER_COVERED, UNDECIDED

_LONGEST_WRITTEN_OUT = 10**15


def brief_count(count: int) -> str:
    """Return a count in full if it is short, and otherwise as in 1.17753e+365."""
    return brief_number(count, beyond=_LONGEST_WRITTEN_OUT)


class Backbone:
    """The result of `backbone`: four sets of labels, which hold each vertex once.

    Attributes
    ----------
    always, never : set
        The vertices that are proven to be in every minimum cover, and in none.
    jokers : set
        Those that are proven to be in some, but not in all.
    undecided : set
        Those about which nothing is proven. It is empty unless a limit was met.
    notes : tuple of str
        Why any are undecided, and what was merged or ignored in the graph.

    Notes
    -----
    The constructor and the attribute `states` serve the package's own modules. They may change
    between releases.
    """

    def __init__(self, graph: Graph, states: np.ndarray, notes: tuple[str, ...]) -> None:
        self._graph = graph
        self.states = states
        self.always: set[Hashable] = set(labels_of(graph, states == ALWAYS_COVERED))
        self.never: set[Hashable] = set(labels_of(graph, states == NEVER_COVERED))
        self.jokers: set[Hashable] = set(labels_of(graph, states == JOKER))
        self.undecided: set[Hashable] = set(labels_of(graph, states == UNDECIDED))
        self.notes = notes

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        """The vertices' labels, in vertex order."""
        return self._graph.labels

    def __repr__(self) -> str:
        frozen = f"{len(self.always)} always, {len(self.never)} never"
        return f"Backbone({frozen}, {len(self.jokers)} jokers, {len(self.undecided)} undecided)"


class MinimumCovers:
    """The result of `minimum_covers`. A cover is a set of labels.

    A loop over it yields each cover once, and builds only those that it reaches. `cover in covers`
    needs no such loop. It has no `len`, which could not hold most counts.

    Attributes
    ----------
    count : int
        The exact number of minimum covers.
    size : int
        The number of vertices in each. With weights they can differ, and this is the fewest.
    weight : int or float
        The weight of each. With no weights, it is the same as `size`.
    entropy : float
        The logarithm of the count, per vertex.
    probabilities : (n,) array
        Eq. 1: the share of the covers that hold each vertex, in vertex order.
    backbone : Backbone
        The vertices that are in all the covers, in none, and in some.
    notes : tuple of str
        How the weights were added, and what was merged or ignored in the graph.

    Notes
    -----
    The constructor and the attributes `census` and `weight_outside` serve the package's own
    modules. They may change between releases.
    """

    def __init__(
        self, graph: Graph, weights: ScaledWeights, census: Census, notes: tuple[str, ...]
    ) -> None:
        self._graph = graph
        self._weights = weights
        self.census = census
        self.count = census.count
        self.size = census.size
        self._weight_in_units = weights.floor[census.first_cover].sum()
        self.weight = self._from_units(self._weight_in_units)
        self.weight_outside = self._from_units(weights.floor[~census.first_cover].sum())
        self.entropy = math.log(census.count) / max(graph.n_vertices, 1)
        self.probabilities = census.probabilities
        self.notes = notes

    @cached_property
    def labels(self) -> Sequence[Hashable]:
        """The vertices' labels, in vertex order."""
        return self._graph.labels

    @cached_property
    def backbone(self) -> Backbone:
        """The vertices that are in all the covers, in none, and in some."""
        return Backbone(self._graph, self.census.states, self.notes)

    def sample(self, seed: int | None = None) -> set[Hashable]:
        """Draw a cover, with exactly the same chance for each. With no seed, each draw is new."""
        chance = random.Random(None if seed is None else derive_seed(seed, "cover"))
        return self._cover(chance.randrange(self.count))

    def __iter__(self) -> Iterator[set[Hashable]]:
        return map(self._cover, range(self.count))

    def __contains__(self, cover: object) -> bool:
        if not isinstance(cover, Set):
            return False
        graph = self._graph
        covered = np.array([label in cover for label in graph.labels], bool)
        is_cover = graph.adjacency.is_covered_by(covered) and covered[graph.self_loops].all()
        is_minimum = self._weights.floor[covered].sum() == self._weight_in_units
        return bool(is_cover and is_minimum and covered.sum() == len(cover))

    def __repr__(self) -> str:
        found = f"size={self.size}"
        if self.weight != self.size:
            found += f", weight={brief_number(self.weight)}"
        return f"MinimumCovers({found}, count={brief_count(self.count)})"

    def _from_units(self, units: int) -> float:
        weight = int(units) * self._weights.unit
        return int(weight) if are_whole(self._weights.values) else float(weight)

    def _cover(self, rank: int) -> set[Hashable]:
        return set(labels_of(self._graph, self.census.cover(rank)))
