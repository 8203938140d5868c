"""The graph type."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from cavitycover.base.errors import InputError, whole_number
from cavitycover.compiled.jit import kernel

# Vertices and messages are indexed with 32 bits.
MAX_VERTICES = 100_000_000
MAX_EDGES = 1_000_000_000
MAX_COMPLEMENT_VERTICES = 20_000
EDGE_WEIGHTS_NOTE, DIRECTIONS_NOTE = "the edges' weights are ignored", "directions are ignored"
VERTEX_WEIGHTS_NOTE = "the vertices' weights are ignored; --weighted, or weights=True, uses them"


class Adjacency(NamedTuple):
    """A simple graph as kernels take it: v's neighbours are neighbours[offsets[v]:offsets[v+1]]."""

    offsets: np.ndarray  # int64
    neighbours: np.ndarray  # uint32

    @property
    def n(self) -> int:
        return len(self.offsets) - 1

    def degrees(self) -> np.ndarray:
        return np.diff(self.offsets)

    def owners(self) -> np.ndarray:
        """For each entry of `neighbours`, the vertex whose list it is in."""
        return np.repeat(np.arange(self.n, dtype=np.uint32), self.degrees())

    def edges(self) -> np.ndarray:
        """Each edge once, as an (m, 2) uint32 array."""
        owners = self.owners()
        forward = owners < self.neighbours
        return np.column_stack([owners[forward], self.neighbours[forward]])

    def induced(self, vertices: np.ndarray) -> "Adjacency":
        """The subgraph on `vertices`, renumbered in their order."""
        return Adjacency(*_induced(self, vertices.astype(np.int64, copy=False)))

    def stretch(self, start: int, stop: int) -> "Adjacency":
        """The vertices from `start` up to `stop`, which no edge joins to the others."""
        offsets = self.offsets[start : stop + 1]
        lists = self.neighbours[offsets[0] : offsets[-1]]
        return Adjacency(offsets - offsets[0], lists - np.uint32(start))

    def sorted(self) -> "Adjacency":
        return Adjacency(self.offsets, _transposed(self))

    def is_covered_by(self, covered: np.ndarray) -> bool:
        return _is_covered(self, covered)


class Graph:
    """An undirected graph on the vertices 0 .. n_vertices - 1, each with a label.

    Make one with `Graph.from_edges`, `random_graph` or `read_graph`.

    Attributes
    ----------
    notes : tuple of str
        What was merged, ignored or assumed when the graph was read.
    """

    def __init__(
        self,
        adjacency: Adjacency,
        loops: np.ndarray,
        labels: Sequence[Hashable] | np.ndarray | None = None,
        notes: Iterable[str] = (),
        weights: Any = None,
    ) -> None:
        self._adjacency = adjacency
        self._loops = loops
        self._labels = range(adjacency.n) if labels is None else labels
        self.notes = tuple(notes)
        self._weights = weights  # the vertices' own, unchecked: None marks a missing one
        self._origin = ""  # how a file was read

    @classmethod
    def from_edges(cls, edges: ArrayLike, n_vertices: int | None = None) -> "Graph":
        """Build a graph from an (m, 2) array of integers from 0.

        Repeated edges count once. A loop is not counted as an edge, but puts its vertex in
        every cover. `n_vertices` defaults to the largest id plus one.
        """
        pairs = _integer_pairs(edges)
        largest = int(pairs.max()) if len(pairs) else -1
        if n_vertices is None:
            n_vertices = largest + 1
        n = whole_number("n_vertices", n_vertices, 0, MAX_VERTICES)
        if largest >= n:
            raise InputError(f"edges name vertex {largest}, but n_vertices is {n}")
        return build_graph(pairs, n)

    @property
    def n_vertices(self) -> int:
        return self._adjacency.n

    @property
    def n_edges(self) -> int:
        """Distinct edges, loops not counted."""
        return len(self._adjacency.neighbours) // 2

    @property
    def labels(self) -> Sequence[Hashable]:
        """labels[v] is what the caller or the file calls vertex v."""
        return self._labels.tolist() if isinstance(self._labels, np.ndarray) else self._labels

    def edges(self) -> np.ndarray:
        """The distinct edges as a sorted (m, 2) array of vertices from 0."""
        return self._adjacency.edges().astype(np.int64)

    def complement(self) -> "Graph":
        """The graph with edges and non-edges exchanged, and no loops."""
        n = self.n_vertices
        if n > MAX_COMPLEMENT_VERTICES:
            raise InputError(
                f"the complement of a graph with {n:,} vertices is too large; "
                f"the limit is {MAX_COMPLEMENT_VERTICES:,} vertices"
            )
        absent = ~np.eye(n, dtype=bool)
        absent[self._adjacency.owners(), self._adjacency.neighbours] = False
        offsets = np.concatenate([[0], np.cumsum(absent.sum(axis=1))])
        neighbours = np.broadcast_to(np.arange(n, dtype=np.uint32), (n, n))[absent]
        adjacency = Adjacency(offsets, neighbours)
        return Graph(adjacency, self._loops[:0], self._labels, self.notes, self._weights)

    def __repr__(self) -> str:
        return f"Graph(n_vertices={self.n_vertices}, n_edges={self.n_edges})"


def build_graph(
    pairs: np.ndarray,
    n: int,
    labels: Sequence[Hashable] | np.ndarray | None = None,
    notes: Iterable[str] = (),
    weights: Any = None,
    both_ways: bool = False,
) -> Graph:
    """A graph from pairs already known to lie in [0, n), with notes on loops and repeats.

    `both_ways` says that the format may list each edge from both of its ends.
    """
    if len(pairs) > MAX_EDGES:
        raise InputError(f"{len(pairs):,} edges are more than the limit of {MAX_EDGES:,}")
    adjacency = adjacency_of(pairs, n)
    looped = pairs[pairs[:, 0] == pairs[:, 1], 0]
    loops = np.unique(looped).astype(np.int64)
    notes = list(notes)
    if len(loops):
        first = loops[0] if labels is None else labels[loops[0]]
        notes.append(f"vertices with a loop are in every cover: {len(loops):,}, such as {first}")
    repeats = len(pairs) - len(looped) - len(adjacency.neighbours) // 2
    if repeats and not (both_ways and 2 * repeats == len(adjacency.neighbours)):
        notes.append(f"repeated or reversed edges count once: {repeats:,} merged")
    if weights is not None and all(weight is None for weight in weights):
        weights = None
    notes += [VERTEX_WEIGHTS_NOTE] * (weights is not None)
    return Graph(adjacency, loops, labels, notes, weights)


def adjacency_of(pairs: np.ndarray, n: int) -> Adjacency:
    return Adjacency(*_sorted_lists(np.require(pairs, np.uint32, ["C", "W"]), n))


def labels_of(graph: Graph, vertices: np.ndarray) -> list[Any]:
    labels = graph._labels
    if isinstance(labels, np.ndarray):
        return labels[vertices].tolist()
    if isinstance(labels, range):
        return (vertices + labels.start).tolist()
    return [labels[vertex] for vertex in vertices.tolist()]


def loop_free(graph: Graph) -> Adjacency:
    """What is left to decide once the looped vertices are covered; they stay, isolated."""
    if not len(graph._loops):
        return graph._adjacency
    edges = graph._adjacency.edges()
    return adjacency_of(edges[~np.isin(edges, graph._loops).any(axis=1)], graph.n_vertices)


def _integer_pairs(edges: Any) -> np.ndarray:
    try:
        pairs = np.asarray(edges if hasattr(edges, "shape") else list(edges))
    except (TypeError, ValueError):
        raise InputError("edges must be an (m, 2) array of integers") from None
    if pairs.size == 0:
        return np.empty((0, 2), np.uint32)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(f"edges must have shape (m, 2), not {pairs.shape}")
    whole = pairs.dtype.kind == "f" and np.isfinite(pairs).all() and (pairs % 1 == 0).all()
    if pairs.dtype.kind not in "iu" and not whole:
        raise InputError(
            "edges must hold integers; for other labels, pass the list of pairs itself"
        )
    if pairs.min() < 0:
        raise InputError(f"vertices count from 0, but edges name {pairs.min()}")
    return pairs


@kernel
def _transposed(graph: Adjacency) -> np.ndarray:
    """The same lists, since edges have no direction, but each in ascending order."""
    neighbours, end = np.empty_like(graph.neighbours), graph.offsets.copy()
    for v in range(len(end) - 1):
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            neighbours[end[graph.neighbours[k]]] = v
            end[graph.neighbours[k]] += 1
    return neighbours


@kernel
def _sorted_lists(pairs: np.ndarray, n: int) -> tuple[np.ndarray, np.ndarray]:
    """Two counting sorts give ascending lists without repeats in O(n + m)."""
    offsets = np.zeros(n + 1, np.int64)
    for k in range(len(pairs)):
        if pairs[k, 0] != pairs[k, 1]:
            offsets[pairs[k, 0] + 1] += 1
            offsets[pairs[k, 1] + 1] += 1
    for v in range(n):
        offsets[v + 1] += offsets[v]
    unsorted = np.empty(offsets[n], np.uint32)
    end = offsets.copy()
    for k in range(len(pairs)):
        u, w = pairs[k, 0], pairs[k, 1]
        if u != w:
            unsorted[end[u]], unsorted[end[w]] = w, u
            end[u] += 1
            end[w] += 1
    neighbours, size = _transposed(Adjacency(offsets, unsorted)), 0
    for v in range(n):
        start, previous = offsets[v], -1
        offsets[v] = size
        for k in range(start, end[v]):
            if neighbours[k] != previous:
                previous = neighbours[k]
                neighbours[size] = previous
                size += 1
    offsets[n] = size
    return offsets, neighbours[:size]


@kernel
def _induced(graph: Adjacency, vertices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    renamed = np.full(len(graph.offsets) - 1, -1, np.int32)
    room = 0
    for place, v in enumerate(vertices):
        renamed[v] = place
        room += graph.offsets[v + 1] - graph.offsets[v]
    offsets = np.zeros(len(vertices) + 1, np.int64)
    neighbours = np.empty(room + 1, np.uint32)
    size = 0
    for place, v in enumerate(vertices):
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            name = renamed[graph.neighbours[k]]
            neighbours[size] = name
            size += name >= 0
        offsets[place + 1] = size
    return offsets, neighbours[:size]


@kernel
def _is_covered(graph: Adjacency, covered: np.ndarray) -> bool:
    for v in range(len(covered)):
        if not covered[v]:
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                if not covered[graph.neighbours[k]]:
                    return False
    return True


@kernel
def twins(graph: Adjacency) -> np.ndarray:
    """For each entry of sorted lists, the entry of the same edge at its other end."""
    following, twin = graph.offsets.copy(), np.empty(len(graph.neighbours), np.uint32)
    for k, u in enumerate(graph.neighbours):
        twin[k] = following[u]
        following[u] += 1
    return twin
