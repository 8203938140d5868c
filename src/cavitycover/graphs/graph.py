"""The graph that users hold: its edges, with labels, self-loops, weights and notes."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cavitycover.base.arguments import whole_number
from cavitycover.base.errors import InputError
from cavitycover.graphs.adjacency import Adjacency, adjacency_of

# Vertices and messages are indexed with 32 bits.
MAX_VERTICES = 100_000_000
MAX_EDGES = 1_000_000_000
# The complement is built as a dense matrix.
MAX_COMPLEMENT_VERTICES = 20_000
VERTEX_WEIGHTS_NOTE = "the vertices' weights are ignored; --weighted, or weights=True, uses them"

Labels = Sequence[Hashable] | np.ndarray


class Graph:
    """An undirected graph on the vertices 0 .. n_vertices - 1, each with a label.

    Make one with `Graph.from_edges`, `random_graph` or `read_graph`.

    Attributes
    ----------
    notes : tuple of str
        What was merged, ignored or assumed when the graph was read.

    Notes
    -----
    The constructor and the attributes `adjacency`, `self_loops`, `stored_labels`, `own_weights`,
    `other_names` and `origin` serve the package's own modules. They may change between releases.
    """

    def __init__(
        self,
        adjacency: Adjacency,
        self_loops: np.ndarray,
        labels: Labels | None = None,
        notes: Iterable[str] = (),
        own_weights: Any = None,
    ) -> None:
        self.adjacency = adjacency
        self.self_loops = self_loops  # the vertices that have an edge to themselves
        self.stored_labels = range(adjacency.n) if labels is None else labels
        self.notes = tuple(notes)
        # As they came, with None for a missing one; or the error to raise if they are ever used.
        self.own_weights = own_weights
        # Further lists with a name for each vertex, such as a file's ids beside its labels.
        self.other_names: list[list[str]] = []
        self.origin = ""  # where the graph came from, in a phrase for the user

    @classmethod
    def from_edges(cls, edges: ArrayLike, n_vertices: int | None = None) -> "Graph":
        """Build a graph from an (m, 2) array of integers from 0.

        Repeated edges count once. A self-loop is not counted as an edge, but puts its vertex in
        every cover. `n_vertices` defaults to the largest integer plus one.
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
        """The number of vertices, isolated ones included."""
        return self.adjacency.n

    @property
    def n_edges(self) -> int:
        """The number of distinct edges, self-loops not counted."""
        return self.adjacency.n_entries // 2

    @property
    def labels(self) -> Sequence[Hashable]:
        """The vertices' names: labels[v] is what the caller or the file calls vertex v."""
        labels = self.stored_labels
        return labels.tolist() if isinstance(labels, np.ndarray) else labels

    def edges(self) -> np.ndarray:
        """Return the distinct edges as a sorted (m, 2) array of vertices from 0."""
        return self.adjacency.edges().astype(np.int64)

    def complement(self) -> "Graph":
        """Return the graph with edges and non-edges exchanged, and no self-loops."""
        n = self.n_vertices
        if n > MAX_COMPLEMENT_VERTICES:
            raise InputError(
                f"the complement of a graph with {n:,} vertices is too large; "
                f"the limit is {MAX_COMPLEMENT_VERTICES:,} vertices"
            )
        absent = ~np.eye(n, dtype=bool)
        absent[self.adjacency.owners(), self.adjacency.neighbours] = False
        offsets = np.concatenate([[0], np.cumsum(absent.sum(axis=1))])
        neighbours = np.broadcast_to(np.arange(n, dtype=np.uint32), (n, n))[absent]
        adjacency = Adjacency(offsets, neighbours)
        no_self_loops = np.empty(0, np.int64)
        other = Graph(adjacency, no_self_loops, self.stored_labels, self.notes, self.own_weights)
        other.other_names = self.other_names
        return other

    def __repr__(self) -> str:
        return f"Graph(n_vertices={self.n_vertices}, n_edges={self.n_edges})"


def build_graph(
    pairs: np.ndarray,
    n: int,
    labels: Labels | None = None,
    notes: Iterable[str] = (),
    weights: Any = None,
    both_ways: bool = False,
) -> Graph:
    """Return the graph with these edges, and add notes on self-loops, repeats and weights.

    The `pairs` are already known to lie in [0, n). `both_ways` says that they may list every edge
    from both of its ends, as a matrix does, which then needs no note.
    """
    if len(pairs) > MAX_EDGES:
        raise InputError(f"{len(pairs):,} edges are more than the limit of {MAX_EDGES:,}")
    adjacency = adjacency_of(pairs, n)
    notes = list(notes)

    looped = pairs[pairs[:, 0] == pairs[:, 1], 0]
    self_loops = np.unique(looped).astype(np.int64)
    if len(self_loops):
        example = self_loops[0] if labels is None else labels[self_loops[0]]
        notes.append(
            f"vertices with a loop are in every cover: {len(self_loops):,}, such as {example}"
        )

    n_edges = adjacency.n_entries // 2
    repeats = len(pairs) - len(looped) - n_edges
    if repeats and not (both_ways and repeats == n_edges):
        notes.append(f"repeated or reversed edges count once: {repeats:,} merged")

    if isinstance(weights, list) and all(weight is None for weight in weights):
        weights = None
    if weights is not None:
        notes.append(VERTEX_WEIGHTS_NOTE)
    return Graph(adjacency, self_loops, labels, notes, weights)


def labels_of(graph: Graph, chosen: np.ndarray) -> list[Any]:
    """Return the labels of the vertices at which `chosen` is true, in vertex order."""
    labels = graph.stored_labels
    vertices = np.flatnonzero(chosen)
    if isinstance(labels, np.ndarray):
        return labels[vertices].tolist()
    if isinstance(labels, range):
        return (vertices + labels.start).tolist()
    return [labels[vertex] for vertex in vertices.tolist()]


def without_self_loops(graph: Graph) -> Adjacency:
    """Return what is left to cover once the vertices with a self-loop are covered.

    Those vertices stay, with no edges, so that all keep their numbers.
    """
    has_loop = np.zeros(graph.n_vertices, bool)
    has_loop[graph.self_loops] = True
    return graph.adjacency.without_edges_at(has_loop)


def _integer_pairs(edges: Any) -> np.ndarray:
    """Return `edges` as an (m, 2) array, or say why they are not one of integers from 0."""
    try:
        pairs = np.asarray(edges if hasattr(edges, "shape") else list(edges))
    except (TypeError, ValueError):
        raise InputError("edges must be an (m, 2) array of integers") from None
    if pairs.size == 0:
        return np.empty((0, 2), np.uint32)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(f"edges must have shape (m, 2), not {pairs.shape}")
    whole_floats = pairs.dtype.kind == "f" and np.isfinite(pairs).all() and (pairs % 1 == 0).all()
    if pairs.dtype.kind not in "iu" and not whole_floats:
        raise InputError(
            "edges must hold integers; for other labels, pass the list of pairs itself"
        )
    if pairs.min() < 0:
        raise InputError(f"vertices count from 0, but edges name {pairs.min()}")
    return pairs
