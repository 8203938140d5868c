"""DataFrames. Their layout is judged as any table's is, but their labels keep their types."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from cavitycover.formats.arrays import from_array_of_pairs, from_dense_matrix
from cavitycover.formats.layouts.columns import Column, ColumnPair
from cavitycover.formats.layouts.edges import notes_on_columns
from cavitycover.formats.layouts.ends import find_ends
from cavitycover.formats.layouts.matrix import column_order
from cavitycover.formats.layouts.objections import are_coordinates, refuse_other_shapes
from cavitycover.formats.refusals import first_where
from cavitycover.formats.source import Source
from cavitycover.formats.table.frames import table_of_frame
from cavitycover.formats.table.names import named_ends
from cavitycover.formats.table.table import Pair, Table
from cavitycover.graphs.graph import Graph


def weights_table(frame: Any, name: str) -> Table:
    """Return a frame of weights as a table, in which every level of its index is a column."""
    return table_of_frame(frame, Source(name), list(range(frame.index.nlevels)))


def graph_in_frame(
    frame: Any, name: str, columns: str | Sequence[str | int] | None, trusts_two: bool = False
) -> Graph:
    """Return the graph of a labelled adjacency matrix, or of a table of edges.

    `columns` chooses the two that hold the edges' ends. With None, the evidence does, unless the
    caller `trusts_two` and the frame has no more.
    """
    must_be_edges = columns is not None and frame.shape[1] > 2
    if not must_be_edges and (graph := _as_matrix(frame)):
        return graph
    levels = [k for k, level in enumerate(frame.index.names) if level is not None]
    table = table_of_frame(frame, Source(name), levels)
    width = frame.shape[1]
    if columns is None:
        pair = _find_ends(table, width, trusts_two)
    else:
        pair = table.chosen_columns(columns)

    one, other = (
        frame.iloc[:, k] if k < width else frame.index.get_level_values(levels[k - width])
        for k in pair
    )
    for ends in (one, other):
        is_missing = ends.isna() if ends.dtype.kind in "iuf" else ends.isna() | ends.isin([""])
        if (row := first_where(np.asarray(is_missing))) is not None:
            raise table.error(row, "an edge needs two vertices, but one is missing")
    dtype = None if str(one.dtype) == str(other.dtype) else object
    pairs = np.column_stack([one.to_numpy(dtype), other.to_numpy(dtype)])
    graph = from_array_of_pairs(pairs, notes_on_columns(table, pair))
    graph.origin = f"edges between columns {table.title(pair[0])} and {table.title(pair[1])}"
    return graph


def _find_ends(table: Table, n_stored: int, trusts_two: bool) -> Pair:
    """Return the ends. The columns from `n_stored` on are the named levels of the index."""
    if table.n_columns < 2:
        raise table.doubt("a table of edges needs two columns")
    named = named_ends(table.names)
    if not len(table):
        return next(iter(named), (0, 1))
    index = tuple(range(n_stored, table.n_columns))
    if len(index) == 1 and n_stored > 1 and not any(n_stored in pair for pair in named):
        # A lone level mostly names the rows. It stands first only if it holds the same vertices.
        level, first = Column(table, n_stored), Column(table, 0)
        fewest = min(len(level.labels), len(first.labels))
        is_shared = 2 * len(level.labels & first.labels) >= fewest
        if level.doubt or level.is_serial or not is_shared:
            index = ()
            table = replace(table, names=table.names[:n_stored], width=table.width - 1)

    if trusts_two and table.n_columns == 2 and not _are_points(table):
        return 0, 1
    refuse_other_shapes(table)
    return find_ends(replace(table, index_columns=index))


def _are_points(table: Table) -> bool:
    has_names = any(name[:1].isalpha() for name in table.names)
    if not has_names or any(named_ends(table.names).values()):
        return False
    return are_coordinates(table, ColumnPair(Column(table, 0), Column(table, 1)))


def _as_matrix(frame: Any) -> Graph | None:
    """Return the graph, if the frame is a square of numbers with like labels on both sides."""
    n = len(frame)
    if n != frame.shape[1] or not all(dtype.kind in "biuf" for dtype in frame.dtypes):
        return None
    if n <= 2 and frame.index.dtype.kind == "i":  # two edges look just like that
        return None
    values = frame.to_numpy(float, na_value=np.nan)
    order = column_order(list(map(str, frame.columns)), list(map(str, frame.index)), values)
    return from_dense_matrix(values[:, order], frame.index.tolist()) if order else None
