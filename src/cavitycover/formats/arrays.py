"""Graphs that are given as a matrix, as an array of edges, or as a list of pairs."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from cavitycover.base.arrays import as_scalar, holds_arrays
from cavitycover.base.errors import InputError
from cavitycover.formats.refusals import first_where, notes_on_edges
from cavitycover.formats.table.cells import EXACT_FLOATS_END
from cavitycover.graphs.graph import Graph, Labels, build_graph


def from_array(array: np.ndarray) -> Graph:
    """Return the graph of a square adjacency matrix, or of edges in shape (m, 2) or (2, m)."""
    holds_labels = array.dtype.kind in "OU"
    if array.ndim == 1 and (holds_labels or array.dtype.names or not len(array)):
        return from_pairs(array.tolist())
    if array.shape == (2, 2) and array.dtype.kind in "iuf":
        is_plain_matrix = not array.diagonal().any() and array[0, 1] == array[1, 0]
        if not is_plain_matrix:
            raise InputError(
                "a 2 by 2 array could be a matrix or two edges; pass a list or a sparse matrix"
            )
    if _is_square(array.shape) and not (len(array) == 2 and holds_labels):
        return from_dense_matrix(array, range(len(array)))
    if array.ndim != 2 or 2 not in array.shape:
        wanted = "a square matrix, or edges in shape (m, 2) or (2, m)"
        raise InputError(f"an array must be {wanted}, not {array.shape}")
    if array.shape[1] != 2:
        if array.dtype.kind == "b" or (array.dtype.kind == "f" and (array % 1).any()):
            raise InputError(f"an array of shape {array.shape} must hold vertices, not values")
        array = array.T
    graph = from_array_of_pairs(array)
    graph.notes += _notes_on_gaps(graph.stored_labels)
    return graph


def _notes_on_gaps(labels: Labels) -> tuple[str, ...]:
    """Return a note if the labels are rising numbers from 0 up, and some are left out."""
    if not isinstance(labels, np.ndarray) or not len(labels) or labels[0] < 0:
        return ()
    if (largest := int(labels[-1])) < len(labels):
        return ()
    return (
        f"the edges leave gaps: {largest + 1 - len(labels):,} of the numbers from 0 to {largest} "
        "are no vertices; Graph.from_edges(edges, n_vertices) keeps them as isolated ones",
    )


def from_sparse_matrix(matrix: Any) -> Graph:
    """Return the graph of a SciPy adjacency matrix."""
    if not _is_square(matrix.shape):
        raise InputError(f"an adjacency matrix must be square, not {matrix.shape}")
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    return _from_entries(entries.row, entries.col, entries.data, range(matrix.shape[0]))


def from_dense_matrix(matrix: np.ndarray, labels: Sequence[Hashable]) -> Graph:
    """Return the graph of a square adjacency matrix, whose rows have these labels."""
    rows, columns = np.nonzero(matrix)
    return _from_entries(rows, columns, matrix[rows, columns], labels)


def from_array_of_pairs(pairs: np.ndarray, notes: Sequence[str] = ()) -> Graph:
    """Return the graph of an (m, 2) array of labels. Whole floats count as integers."""
    if pairs.dtype.kind == "f" and (abs(pairs) < EXACT_FLOATS_END).all() and (pairs % 1 == 0).all():
        pairs = pairs.astype(np.int64)
    if pairs.dtype.kind not in "iu":
        return from_pairs(pairs.tolist(), notes)
    vertices, labels = ranks_of(pairs.ravel())
    return build_graph(vertices.reshape(-1, 2), len(labels), labels, notes)


def ranks_of(numbers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return each whole number's rank among the distinct ones, and those in rising order."""
    largest = int(numbers.max(initial=0))
    if numbers.min(initial=0) < 0 or largest > 2 * len(numbers):  # no table has a place for each
        labels, vertices = np.unique(numbers, return_inverse=True)
        return vertices, labels
    occurs = np.zeros(largest + 1, bool)
    occurs[numbers] = True
    rank = np.cumsum(occurs, dtype=np.uint32) - 1
    return rank[numbers], np.flatnonzero(occurs).astype(numbers.dtype)


def from_pairs(pairs: Iterable[Any], notes: Sequence[str] = ()) -> Graph:
    """Return the graph of any pairs of labels. Vertices are numbered as they first appear."""
    vertex_of: dict[Hashable, int] = {}
    ends = []
    for number, pair in enumerate(pairs, 1):
        try:
            u, v = pair
            is_missing = u is None or v is None or u != u or v != v  # only NaN is unlike itself
            if is_missing or isinstance(pair, str | bytes | Mapping):
                raise ValueError
            ends.append(vertex_of.setdefault(u, len(vertex_of)))
            ends.append(vertex_of.setdefault(v, len(vertex_of)))
        except (TypeError, ValueError):
            raise InputError(f"edge {number} must be a pair of labels, not {pair!r:.60}") from None
    edges = np.array(ends, np.uint32).reshape(-1, 2)
    if holds_arrays(vertex_of):
        labels = list(map(as_scalar, vertex_of))
        return from_pairs(((labels[u], labels[v]) for u, v in edges.tolist()), notes)
    return build_graph(edges, len(vertex_of), list(vertex_of), notes)


def _is_square(shape: tuple[int, ...]) -> bool:
    return len(shape) == 2 and shape[0] == shape[1]


def _from_entries(rows: Any, columns: Any, values: Any, labels: Sequence[Hashable]) -> Graph:
    """Return the graph of a matrix's stored entries. A zero is no edge, even if it is stored."""
    if values.dtype.kind not in "biufc":
        raise InputError(f"an adjacency matrix must hold numbers, not {values.dtype}")
    if (k := first_where(np.isnan(values))) is not None:
        raise InputError(f"entry {rows[k]}, {columns[k]} of the matrix is NaN; write 0 for no edge")
    notes = notes_on_edges(weighted=not np.isin(values, (0, 1)).all())
    pairs = np.column_stack([rows, columns])[values != 0]
    graph = build_graph(pairs, len(labels), labels, notes, both_ways=True)
    graph.origin = "an adjacency matrix"
    return graph
