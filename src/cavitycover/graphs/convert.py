"""Accept other libraries' graphs, matrices and tables, without importing those libraries."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from os import PathLike
from typing import Any

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.graphs.evidence.cells import Table, Unclear, sample_places
from cavitycover.graphs.evidence.ends import chosen_ends, find_ends
from cavitycover.graphs.evidence.shapes import check_edge_list_shape, column_order
from cavitycover.graphs.graph import DIRECTIONS_NOTE, EDGE_WEIGHTS_NOTE, Graph, build_graph


def as_graph(graph: Any, attribute: str = "weight") -> Graph:
    """`attribute` names the vertices' own weights, in the libraries that have attributes."""
    if isinstance(graph, Graph):
        return graph
    if hasattr(graph, "tocoo"):
        _check_square(graph.shape)
        entries = graph.tocoo(copy=True)
        entries.sum_duplicates()
        return _from_entries(entries.row, entries.col, entries.data, range(graph.shape[0]))
    if hasattr(graph, "is_multigraph"):
        return _from_networkx(graph, attribute)
    if hasattr(graph, "get_edgelist"):
        return _from_igraph(graph, attribute)
    if hasattr(graph, "node_indices"):
        return _from_rustworkx(graph, attribute)
    if hasattr(graph, "to_pandas"):
        graph = graph.to_pandas()
    if hasattr(graph, "iloc") and graph.ndim == 2:
        try:
            return from_frame(graph, (1, 2) if graph.shape[1] == 2 else None)
        except Unclear as doubt:
            raise InputError(
                f"{doubt.cause}; pass just the two columns, as frame[[A, B]]"
            ) from None
    if isinstance(graph, np.ndarray):
        return _from_array(np.asarray(graph))
    if isinstance(graph, Iterable) and not isinstance(graph, str | bytes | dict | PathLike):
        return _from_pairs(graph)
    raise TypeError(
        "expected a graph, a matrix, a DataFrame of edges or a list of pairs, not "
        f"{type(graph).__name__}; for a file, see read_graph"
    )


def from_frame(frame: Any, columns: str | Sequence[str | int] | None) -> Graph:
    """A labelled adjacency matrix, or a table of edges."""
    names = [str(name) for name in frame.columns]
    numeric = all(kind.kind in "biuf" for kind in frame.dtypes)
    if len(frame) == len(names) and numeric and (len(names) > 2 or frame.index.dtype.kind != "i"):
        values = frame.to_numpy(float, na_value=np.nan)
        if (order := column_order(names, list(map(str, frame.index)), values != 0)) and not (
            columns and len(names) > 2
        ):
            return _from_matrix(values[:, order], frame.index.tolist())
    places = sample_places(len(frame))
    rows = [
        [cell_text(cell) for cell in row] for row in frame.iloc[places].astype(object).to_numpy()
    ]
    table = Table(rows, places, len(frame), names)
    if columns is None:
        check_edge_list_shape(table)
    pair = find_ends(table) if columns is None else chosen_ends(columns, table)
    if len(names) < 2:
        raise InputError("a table of edges needs two columns")
    ends = frame.iloc[:, list(pair)]
    for row in np.flatnonzero(ends.isna().any(axis=1) | (ends == "").any(axis=1))[:1]:
        raise InputError(f"row {row + 1}: an edge needs two vertices, but one is missing")
    notes = ignored_columns(table, pair)
    same_kind = ends.dtypes.iloc[0] == ends.dtypes.iloc[1]
    graph = _from_array_of_pairs(ends.to_numpy(None if same_kind else object), notes)
    graph._origin = f"edges between columns {table.title(pair[0])} and {table.title(pair[1])}"
    return graph


def ignored_columns(table: Table, pair: tuple[int, int]) -> list[str]:
    others = [table.title(k) for k in range(table.width) if k not in pair]
    shown = ", ".join(others[:8]) + ", ..." * (len(others) > 8)
    return [f"weights and any other columns are ignored: {shown}"] * bool(others)


def cell_text(cell: object) -> str:
    whole = isinstance(cell, float) and cell.is_integer() and abs(cell) < 2**53
    return "" if cell is None else str(int(cell) if whole else cell)  # type: ignore[call-overload]


def _check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"an adjacency matrix must be square, not {shape}")


def _from_entries(rows: Any, columns: Any, values: Any, labels: Sequence[Hashable]) -> Graph:
    """A zero is no edge, even if it is stored."""
    if values.dtype.kind not in "biufc":
        raise InputError(f"an adjacency matrix must hold numbers, not {values.dtype}")
    for k in np.flatnonzero(np.isnan(values))[:1]:
        raise InputError(f"entry {rows[k]}, {columns[k]} of the matrix is NaN; write 0 for no edge")
    notes = [EDGE_WEIGHTS_NOTE] * (not np.isin(values, (0, 1)).all())
    pairs = np.column_stack([rows, columns])[values != 0]
    graph = build_graph(pairs, len(labels), labels, notes, both_ways=True)
    graph._origin = "an adjacency matrix"
    return graph


def _from_matrix(matrix: np.ndarray, labels: Sequence[Hashable]) -> Graph:
    rows, columns = np.nonzero(matrix)
    return _from_entries(rows, columns, matrix[rows, columns], labels)


def _from_array(array: np.ndarray) -> Graph:
    if (
        array.shape == (2, 2)
        and array.dtype.kind in "iuf"
        and (array.diagonal().any() or array[0, 1] != array[1, 0])
    ):
        raise InputError(
            "a 2 by 2 array could be a matrix or two edges; pass a list or a sparse matrix"
        )
    if array.ndim == 2 and array.shape[1] == 2 and (len(array) != 2 or array.dtype.kind in "OU"):
        return _from_array_of_pairs(array, [])
    if array.ndim != 2 or array.shape[0] != array.shape[1]:
        raise InputError(f"an array must be a square matrix or (m, 2) edges, not {array.shape}")
    return _from_matrix(array, range(len(array)))


def _from_array_of_pairs(pairs: np.ndarray, notes: list[str]) -> Graph:
    if pairs.dtype.kind == "f" and (abs(pairs) < 2**53).all() and (pairs % 1 == 0).all():
        pairs = pairs.astype(np.int64)
    if pairs.dtype.kind not in "iu":
        return _from_pairs(pairs.tolist(), notes)
    labels, vertices = np.unique(pairs, return_inverse=True)
    return build_graph(vertices.reshape(-1, 2), len(labels), labels, notes)


def _from_pairs(pairs: Iterable[Any], notes: Sequence[str] = ()) -> Graph:
    vertex: dict[Hashable, int] = {}
    ends = []
    for place, pair in enumerate(pairs, 1):
        try:
            u, v = pair
            if (
                isinstance(pair, str | bytes | Mapping)
                or u is None
                or v is None
                or u != u
                or v != v
            ):  # NaN
                raise ValueError
            ends += [vertex.setdefault(u, len(vertex)), vertex.setdefault(v, len(vertex))]
        except (TypeError, ValueError):
            raise InputError(f"edge {place} must be a pair of labels, not {pair!r:.60}") from None
    return build_graph(np.array(ends, np.uint32).reshape(-1, 2), len(vertex), list(vertex), notes)


def _notes(weighted_edges: bool, directed: bool) -> list[str]:
    return [EDGE_WEIGHTS_NOTE] * weighted_edges + [DIRECTIONS_NOTE] * directed


def _from_networkx(graph: Any, attribute: str) -> Graph:
    labels = list(graph.nodes)
    vertex = {label: place for place, label in enumerate(labels)}
    ends, weighted = [], False
    for u, v, data in graph.edges(data=True):
        ends += [vertex[u], vertex[v]]
        weighted |= "weight" in data
    weights = [data.get(attribute) for data in graph.nodes.values()]
    pairs = np.array(ends, np.uint32).reshape(-1, 2)
    return build_graph(pairs, len(labels), labels, _notes(weighted, graph.is_directed()), weights)


def _from_igraph(graph: Any, attribute: str) -> Graph:
    """Vertices go by their names if each has its own, and otherwise by their indices."""
    n, known = graph.vcount(), graph.vs.attributes()
    names = graph.vs["name"] if "name" in known else []
    labels = names if len(set(names) - {None}) == n else range(n)
    pairs = np.array(graph.get_edgelist(), np.uint32).reshape(-1, 2)
    notes = _notes("weight" in graph.es.attributes(), graph.is_directed())
    notes += ["some vertices share a name or have none, so all go by their indices"] * (
        bool(names) and labels is not names
    )
    return build_graph(pairs, n, labels, notes, graph.vs[attribute] if attribute in known else None)


def _from_rustworkx(graph: Any, attribute: str) -> Graph:
    """Vertices go by their indices, which have gaps where nodes were removed."""
    labels = np.array(graph.node_indices(), np.int64)
    pairs = np.searchsorted(labels, np.array(graph.edge_list(), np.int64).reshape(-1, 2))
    weighted = any(data not in (None, {}) for data in graph.edges())
    weights = [data.get(attribute) if isinstance(data, Mapping) else None for data in graph.nodes()]
    notes = _notes(weighted, hasattr(graph, "in_degree"))
    return build_graph(pairs, len(labels), labels, notes, weights)
