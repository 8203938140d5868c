"""NetworkX's multiline adjacency lists.

A head line gives a vertex and the number of its neighbours. Each neighbour follows on a line of its
own, alone or with its edge's data.
"""

import numpy as np

from cavitycover.formats.layouts.lists import pairs_with_heads
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import notes_on_edges
from cavitycover.formats.table.cells import EDGE_DATA, NUMBER
from cavitycover.formats.table.labels import read_labels
from cavitycover.formats.table.table import ENOUGH_ROWS, Table
from cavitycover.graphs.graph import Graph

_NO_DATA = {"", "{}"}


def read_multiline_lists(table: Table, dialect: Dialect) -> Graph | None:
    """Return the graph, if the counts lead from head to head down to the table's end."""
    seconds = set(table.sampled_column(1))
    has_data = any(map(EDGE_DATA.fullmatch, seconds))
    # Whole weights look like counts. Then the last vertex must have no edges left, as in NetworkX.
    could_be_edges = all(map(str.isdecimal, seconds))
    if _counts_in(table[:1])[0] < 0 or (could_be_edges and _counts_in(table[-1:])[0] != 0):
        return None

    counts = _counts_in(table)
    is_head = np.zeros(len(table), bool)
    head = row = 0
    while row < len(table) and counts[row] >= 0:
        is_head[head := row] = True
        row += counts[row] + 1
    if row != len(table) or (not could_be_edges and (counts[~is_head] >= 0).any() and has_data):
        if has_data:
            cause = "the neighbours below this vertex are not as many as it declares"
            raise table.error(head, f"{cause}; the file may be cut off")
        return None

    vertices, labels = read_labels(table, table.first)
    pairs = pairs_with_heads(vertices, is_head)
    n_heads = np.count_nonzero(is_head)
    if could_be_edges:
        is_each_once = len(np.unique(vertices[is_head])) == n_heads == len(labels) < len(table)
        is_convincing = is_each_once and len(table) >= ENOUGH_ROWS
    else:
        has_weights = table.n_columns <= 2 and all(map(NUMBER.fullmatch, seconds - {""}))
        is_convincing = has_data or (has_weights and not _could_be_plain(table, is_head, pairs))
    if not is_convincing:
        return None
    data = set(table[~is_head].sampled_column(1)) - _NO_DATA
    table.source.notes += notes_on_edges(weighted=bool(data))
    return table.graph("a multiline adjacency list", pairs, labels, both_ways=True)


def _could_be_plain(table: Table, is_head: np.ndarray, pairs: np.ndarray) -> bool:
    """Return whether the counts may add up by chance, in a plain list of edges or neighbours."""
    if len(np.unique(pairs, axis=0)) < len(pairs):  # a list would name no neighbour twice
        return True
    # In a plain adjacency list, the counts would be vertices, each with a row of its own.
    starts = set(table.column(0))
    return len(starts) == len(table) and starts >= set(table[is_head].column(1))


def _counts_in(table: Table) -> np.ndarray:
    """Return the number of neighbours that each row would declare as a head, or else -1."""
    counts = np.full(len(table), -1)
    counts[table.width == 2] = table.numbers(table.first[table.width == 2] + 1)
    return counts
