"""Tables in which each row is a vertex, its head, followed by its neighbours."""

import numpy as np

from cavitycover.formats.layouts.strangers import (
    find_strangers,
    is_heading_settled,
    refuse_strange_top,
)
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import HEADER_OR_RECORD, Reading, first_where
from cavitycover.formats.table.labels import read_labels
from cavitycover.formats.table.names import names_the_ends
from cavitycover.formats.table.table import COMMENT_MARK, Table
from cavitycover.graphs.graph import Graph

_PADDING = ("NA", "NaN", "nan")
_DISTINCT_PART = 0.9  # at least this part of the listed edges are not repeats


def read_lists(table: Table, dialect: Dialect) -> Graph | None:
    """Return the graph of an adjacency list."""
    certain = dialect.format == "adjlist"
    is_named_as_edges = table.has_header_row and names_the_ends(table.names)
    if not certain and (is_named_as_edges or not table.has_distinct_heads()):
        return None
    table = table.cut_at(COMMENT_MARK, from_column=1)
    if not certain and (table.width == 2).all():
        return None
    cells, row_of = table.all_cells()
    is_head = cells == table.first[row_of]
    is_kept = is_head | (table.lengths(cells) > 0)
    cells, row_of, is_head = cells[is_kept], row_of[is_kept], is_head[is_kept]

    if not certain:
        numbers, _ = table.strings.distinct_at(cells)
        if not _are_lists(pairs_with_heads(numbers, is_head), numbers[is_head], table):
            return None
    vertices, labels = read_labels(table, cells)
    has_row = np.isin(vertices, vertices[is_head])
    if not certain and any(labels[vertex] in _PADDING for vertex in np.unique(vertices[~has_row])):
        reading = Reading("lists in which NA is a vertex", format="adjlist")
        raise table.doubt("lists of neighbours seem to be padded with NA", reading)
    only_first_differs = len(table) > 2 and has_row[row_of > 0].all() and not has_row.all()
    if only_first_differs and not is_heading_settled(table, dialect):
        cause = "this could be a title, since only here does a neighbour have no row of its own"
        raise table.doubt(cause, *HEADER_OR_RECORD)
    refuse_strange_top(table, find_strangers(vertices, row_of), dialect)
    return table.graph(
        "an adjacency list", pairs_with_heads(vertices, is_head), labels, both_ways=True
    )


def read_interactions(table: Table, dialect: Dialect) -> Graph:
    """Return the graph of a SIF file, in which a kind of interaction follows each head."""
    cells, row_of = table.all_cells()
    is_kind = cells == table.first[row_of] + 1
    kinds, _ = table.cells.take(cells[is_kind]).distinct()
    shares_its_kind = np.zeros(len(table), bool)
    shares_its_kind[row_of[is_kind]] = np.bincount(kinds)[kinds] > 1

    cells, row_of = cells[~is_kind], row_of[~is_kind]
    vertices, labels = read_labels(table, cells)
    is_head = cells == table.first[row_of]
    shares_its_head = np.bincount(vertices)[vertices[is_head]] > 1
    refuse_strange_top(table, ~shares_its_head & ~shares_its_kind, dialect)
    if (row := first_where(table.width == 2)) is not None:
        raise table.error(row, "a line of SIF needs a vertex after the kind of interaction")
    pairs = pairs_with_heads(vertices, is_head)
    return table.graph("SIF without its kinds of interaction", pairs, labels)


def pairs_with_heads(vertices: np.ndarray, is_head: np.ndarray) -> np.ndarray:
    """Return an edge from each head to each cell after it. Both arrays have a value per cell."""
    degrees = np.diff(np.flatnonzero(is_head), append=len(is_head)) - 1
    return np.column_stack([np.repeat(vertices[is_head], degrees), vertices[~is_head]])


def _are_lists(pairs: np.ndarray, heads: np.ndarray, table: Table) -> bool:
    """Return whether rows with these heads, which give these edges, are lists of neighbours."""
    owners, neighbours = pairs.astype(np.int64).T
    n = int(max(pairs.max(initial=0), heads.max())) + 1
    links = _distinct(owners * n + neighbours)
    if not len(links) >= _DISTINCT_PART * len(pairs) > 0 or np.bincount(heads).max() > 1:
        return False
    degrees = np.bincount(owners, minlength=n)[heads]

    # Any of three signs will do. The first: each edge is listed from both of its ends.
    if degrees.max() > 1 and np.array_equal(links, _distinct(neighbours * n + owners)):
        return True
    # Every vertex has a row, even one whose edges have all been listed from their other ends.
    has_own_row = np.isin(neighbours, heads)
    if has_own_row.all() and np.isin(heads[degrees == 0], neighbours).any():
        return True
    # The rows have more lengths than an optional column would explain.
    has_many_lengths = len(np.unique(degrees[degrees > 0])) > 2 and not table.has_header_row
    return bool(has_many_lengths and has_own_row.mean() > 0.5)


def _distinct(numbers: np.ndarray) -> np.ndarray:
    distinct, _ = np.unique(numbers, return_counts=True)  # without counts it hashes, and is slow
    return distinct
