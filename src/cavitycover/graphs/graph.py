"""The graph that users hold: its edges, with labels, self-loops, weights and notes."""

from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cavitycover.base.arguments import whole_number
from cavitycover.base.arrays import as_array, is_array
from cavitycover.base.errors import InputError
from cavitycover.compiled.interrupts import interruptible
from cavitycover.graphs.adjacency import Adjacency, adjacency_of

# Vertices and messages are indexed with 32 bits.
MAX_VERTICES = 100_000_000
MAX_EDGES = 1_000_000_000
# The complement of a sparse graph of this size takes 1.6 GB.
MAX_COMPLEMENT_VERTICES = 20_000
VERTEX_WEIGHTS_NOTE = "the vertices' weights are ignored; --weighted, or weights=True, uses them"
OTHER_NAMES_NOTE = "the weights go by the vertices' ids or other names, and not by their labels"
_LOOPS_NOTE = "vertices with a loop are in every cover"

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
        self.other_names: list[Sequence[Hashable]] = []
        self.origin = ""  # where the graph came from, in a phrase for the user

    @classmethod
    def from_edges(cls, edges: ArrayLike, n_vertices: int | None = None) -> "Graph":
        """Build a graph on the vertices 0 to n_vertices - 1, which are their own labels.

        Repeated edges count once. A self-loop is not counted as an edge, but puts its vertex in
        every cover.

        Parameters
        ----------
        edges : integers in shape (m, 2), or (2, m) as PyTorch Geometric holds them. In shape
            (2, 2), each row is an edge.
        n_vertices : the number of vertices, with those that no edge names. By default it is the
            largest integer plus one.
        """
        pairs = _integer_pairs(edges)
        largest = int(pairs.max()) if len(pairs) else -1
        if n_vertices is None:
            n_vertices = largest + 1
        n = whole_number("n_vertices", n_vertices, 0, MAX_VERTICES)
        if largest >= n:
            raise InputError(f"edges name vertex {largest}, but n_vertices is {n}")
        could_be_transposed = is_array(edges) and len(pairs) == 2 and pairs[0, 1] != pairs[1, 0]
        notes = ["each row of a 2 by 2 array is an edge"] if could_be_transposed else []
        return build_graph(pairs, n, notes=notes)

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

    @interruptible
    def complement(self) -> "Graph":
        """Return the graph with edges and non-edges exchanged, and no self-loops."""
        n = self.n_vertices
        if n > MAX_COMPLEMENT_VERTICES:
            raise InputError(
                f"the complement of a graph with {n:,} vertices is too large; "
                f"the limit is {MAX_COMPLEMENT_VERTICES:,} vertices. To find a clique, "
                "`cavitycover clique` and largest_clique need no complement"
            )
        plain = with_loops_dropped(self)
        adjacency = self.adjacency.complement()
        other = Graph(
            adjacency, plain.self_loops, self.stored_labels, plain.notes, self.own_weights
        )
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
            f"{_LOOPS_NOTE}: {len(self_loops):,}, such as {example}; "
            "--drop-loops, or read_graph's drop_loops=True, leaves the loops out"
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


def with_loops_dropped(graph: Graph) -> Graph:
    """Return the graph without its self-loops. Their vertices stay, and need not be covered."""
    dropped = copy(graph)
    dropped.self_loops = np.empty(0, np.int64)
    dropped.notes = tuple(
        f"loops are dropped: {len(graph.self_loops):,}" if note.startswith(_LOOPS_NOTE) else note
        for note in graph.notes
    )
    return dropped


def vertex_by_name(graph: Graph) -> dict[Hashable, int]:
    """Return the vertex of each label, and of each id or other name.

    A list of other names is left out whole if one of them is the label of another vertex.
    """
    vertex_of = {label: vertex for vertex, label in enumerate(graph.labels)}
    for names in graph.other_names:
        if all(vertex_of.get(name, vertex) == vertex for vertex, name in enumerate(names)):
            vertex_of |= {name: vertex for vertex, name in enumerate(names)}
    return vertex_of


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
        listed = as_array(edges) if is_array(edges) else list(edges)
        pairs = np.asarray(listed)
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError("edges must be an (m, 2) array of integers") from None
    if pairs.size == 0:
        return np.empty((0, 2), np.uint32)
    are_weighted_edges = pairs.shape == (2, 3) and isinstance(listed[0], tuple)
    if pairs.ndim != 2 or 2 not in pairs.shape or are_weighted_edges:
        raise InputError(f"edges must be pairs, in shape (m, 2) or (2, m), not {pairs.shape}")
    pairs = pairs if pairs.shape[1] == 2 else pairs.T
    whole_floats = pairs.dtype.kind == "f" and np.isfinite(pairs).all() and (pairs % 1 == 0).all()
    if pairs.dtype.kind not in "iu" and not whole_floats:
        raise InputError(
            "edges must hold integers; for other labels, pass the list of pairs itself"
        )
    if pairs.min() < 0:
        raise InputError(f"vertices count from 0, but edges name {pairs.min()}")
    return pairs
