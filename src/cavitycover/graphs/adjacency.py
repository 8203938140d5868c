"""A simple graph as kernels take it: one list of neighbours for each vertex, end to end.

Each place in those lists is an entry. An edge has two entries, one at each end, which are twins.
A set of vertices, such as a cover, is a boolean array with one value for each vertex.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.interrupts import interruptible
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.prefetch import prefetch
from cavitycover.graphs.look_ahead import ENTRIES_AHEAD, prefetch_entry, prefetch_visits

_BUILT_AT_ONCE = 100_000  # edges; up to this many, Ctrl-C can wait for the end


class Adjacency(NamedTuple):
    """The neighbours of v are neighbours[offsets[v] : offsets[v + 1]]."""

    offsets: np.ndarray  # int64
    neighbours: np.ndarray  # uint32

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.offsets) - 1

    @property
    def n_entries(self) -> int:
        """The length of all the lists together, which is twice the number of edges."""
        return len(self.neighbours)

    @property
    def size(self) -> int:
        """The number of vertices and entries together, which is what a pass visits."""
        return self.n + self.n_entries

    def degrees(self) -> np.ndarray:
        """Return each vertex's number of neighbours."""
        return np.diff(self.offsets)

    def owners(self) -> np.ndarray:
        """Return, for each entry, the vertex whose list it is in."""
        return np.repeat(np.arange(self.n, dtype=np.uint32), self.degrees())

    def edges(self) -> np.ndarray:
        """Return each edge once, as an (m, 2) uint32 array."""
        owners = self.owners()
        forward = owners < self.neighbours
        return np.column_stack([owners[forward], self.neighbours[forward]])

    def induced(self, vertices: np.ndarray) -> "Adjacency":
        """Return the subgraph on `vertices`, renumbered in their order."""
        return _induced(self, vertices.astype(np.int64, copy=False))

    def stretch(self, start: int, stop: int) -> "Adjacency":
        """Return the subgraph from vertex `start` up to `stop`. No edge may leave it."""
        offsets = self.offsets[start : stop + 1]
        neighbours = self.neighbours[offsets[0] : offsets[-1]]
        return Adjacency(offsets - offsets[0], neighbours - np.uint32(start))

    def without_edges_at(self, vertices: np.ndarray) -> "Adjacency":
        """Return the graph in which a set of vertices has no edges. All keep their numbers."""
        return _without_edges_at(self, vertices) if vertices.any() else self

    def neighbours_of(self, vertices: np.ndarray) -> np.ndarray:
        """Return the set of the vertices that have a neighbour in that set."""
        is_neighbour = np.zeros(self.n, bool)
        if vertices.any():
            is_neighbour[self.neighbours[np.repeat(vertices, self.degrees())]] = True
        return is_neighbour

    def complement(self) -> "Adjacency":
        """Return the graph with edges and non-edges exchanged, in sorted lists."""
        return _complement(self)

    def sorted(self) -> "Adjacency":
        """Return the same graph with each list in ascending order."""
        neighbours = np.empty_like(self.neighbours)
        _transpose(self, self.offsets.astype(np.uint32), neighbours)
        return Adjacency(self.offsets, neighbours)

    def is_covered_by(self, covered: np.ndarray) -> bool:
        """Return whether every edge has a covered end."""
        return _is_covered(self, covered)


def adjacency_of(pairs: np.ndarray, n: int) -> Adjacency:
    """Return the graph on n vertices with these edges, in sorted lists.

    Repeated edges count once, and self-loops are left out. It takes O(n + m) time.
    """
    build = _simple_graph if len(pairs) <= _BUILT_AT_ONCE else interruptible(_simple_graph)
    return build(np.require(pairs, np.uint32, ["C", "W"]), n)


@helper
def degree_of(graph: Adjacency, v: int) -> int:
    """Return the number of v's neighbours."""
    return graph.offsets[v + 1] - graph.offsets[v]


@helper
def are_joined(graph: Adjacency, u: int, v: int) -> bool:
    """Return whether there is such an edge, by bisection in u's sorted list."""
    low = graph.offsets[u]
    high = graph.offsets[u + 1]
    while low < high:
        middle = (low + high) // 2
        if graph.neighbours[middle] < v:
            low = middle + 1
        else:
            high = middle
    return low < graph.offsets[u + 1] and graph.neighbours[low] == v


@kernel
def twins(graph: Adjacency) -> np.ndarray:
    """Return, for each entry, the entry of the same edge at its other end. Lists must be sorted."""
    twin = np.empty(len(graph.neighbours), np.uint32)
    next_entry = graph.offsets.copy()
    for entry, u in enumerate(graph.neighbours):
        twin[entry] = next_entry[u]
        next_entry[u] += 1
    return twin


def _simple_graph(pairs: np.ndarray, n: int) -> Adjacency:
    """Return sorted lists of neighbours, with no self-loops and no repeats."""
    offsets = np.zeros(n + 1, np.int64)
    _count_entries(pairs, offsets[1:])
    np.cumsum(offsets, out=offsets)
    unsorted = Adjacency(offsets, np.empty(offsets[n], np.uint32))
    _fill_lists(pairs, offsets.astype(np.uint32), unsorted.neighbours)
    graph = unsorted.sorted()
    _drop_repeats(graph)
    return Adjacency(offsets, graph.neighbours[: offsets[n]])


@kernel
def _count_entries(pairs: np.ndarray, degrees: np.ndarray) -> None:
    ends = pairs.reshape(-1)
    for k, v in enumerate(ends):
        prefetch_entry(ends, k, degrees)
        degrees[v] += v != ends[k ^ 1]


@kernel
def _fill_lists(pairs: np.ndarray, next_entry: np.ndarray, neighbours: np.ndarray) -> None:
    ends = pairs.reshape(-1)
    for k, v in enumerate(ends):
        if v != ends[k ^ 1]:
            _append(ends, k, ends[k ^ 1], next_entry, neighbours)


@kernel
def _transpose(graph: Adjacency, next_entry: np.ndarray, neighbours: np.ndarray) -> None:
    """Sort all lists at once: each vertex in turn adds itself to its neighbours' lists."""
    for v in range(len(graph.offsets) - 1):
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            _append(graph.neighbours, k, v, next_entry, neighbours)


@helper
def _append(
    owners: np.ndarray, k: int, item: int, next_entry: np.ndarray, neighbours: np.ndarray
) -> None:
    """Add an item to the list of owners[k], and prepare to do so for the later ones."""
    prefetch_entry(owners, k + ENTRIES_AHEAD, next_entry)
    prefetch(neighbours, next_entry[owners[np.uint64(min(k + ENTRIES_AHEAD, len(owners) - 1))]])
    owner = owners[np.uint64(k)]
    neighbours[next_entry[owner]] = item
    next_entry[owner] += 1


@kernel
def _drop_repeats(graph: Adjacency) -> None:
    """Drop the repeats from sorted lists, and close the gaps, in place."""
    offsets, neighbours = graph
    size = 0
    start = 0
    for v in range(len(offsets) - 1):
        previous = -1
        for k in range(start, offsets[v + 1]):
            if neighbours[k] != previous:
                previous = neighbours[k]
                neighbours[size] = previous
                size += 1
        start = offsets[v + 1]
        offsets[v + 1] = size


@kernel
def _induced(graph: Adjacency, vertices: np.ndarray) -> Adjacency:
    """Return the subgraph on `vertices`, renumbered in their order."""
    new_number = np.full(len(graph.offsets) - 1, -1, np.int32)  # -1 outside the subgraph
    most_entries = 0
    for place, v in enumerate(vertices):
        new_number[v] = place
        most_entries += degree_of(graph, v)
    offsets = np.zeros(len(vertices) + 1, np.int64)
    neighbours = np.empty(most_entries + 1, np.uint32)
    size = 0
    for place, v in enumerate(vertices):
        prefetch_visits(graph, vertices, place, len(vertices), new_number)
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            # Always write, and advance only to keep it: a branch here would be mispredicted.
            u = new_number[graph.neighbours[k]]
            neighbours[size] = u
            size += u >= 0
        offsets[place + 1] = size
    return Adjacency(offsets, neighbours[:size])


@kernel
def _without_edges_at(graph: Adjacency, vertices: np.ndarray) -> Adjacency:
    offsets = np.zeros_like(graph.offsets)
    neighbours = np.empty_like(graph.neighbours)
    size = 0
    for v, is_cut_off in enumerate(vertices):
        if not is_cut_off:
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                neighbours[size] = graph.neighbours[k]
                size += not vertices[graph.neighbours[k]]
        offsets[v + 1] = size
    return Adjacency(offsets, neighbours[:size])


@kernel
def _complement(graph: Adjacency) -> Adjacency:
    n = len(graph.offsets) - 1
    offsets = np.zeros_like(graph.offsets)
    neighbours = np.empty(n * (n - 1) - len(graph.neighbours) + 1, np.uint32)
    last_seen_from = np.full(n, -1)
    size = 0
    for v in range(n):
        last_seen_from[v] = v
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            last_seen_from[graph.neighbours[k]] = v
        for u in range(n):
            neighbours[size] = u
            size += last_seen_from[u] != v
        offsets[v + 1] = size
    return Adjacency(offsets, neighbours[:size])


@kernel
def _is_covered(graph: Adjacency, covered: np.ndarray) -> bool:
    for v in range(len(covered)):
        if not covered[v]:
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                if not covered[graph.neighbours[k]]:
                    return False
    return True
