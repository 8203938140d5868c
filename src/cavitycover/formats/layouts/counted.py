"""Tables that start with counts, and perhaps with weights, as many benchmarks do.

n m                 the numbers of vertices and edges; m may be left out
w1 w2 ... wn        the weights: on one line, on several, or each on a line after its vertex
u v                 the edges, or else an adjacency matrix

Nothing announces this layout, so it is read only if the counts account for every cell.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.formats.declared.numbered import own_weights_in
from cavitycover.formats.layouts.matrix import entries_in, read_matrix
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import HEADER_OR_RECORD, notes_on_edges
from cavitycover.formats.table.cells import NUMBER
from cavitycover.formats.table.labels import read_labels
from cavitycover.formats.table.table import ENOUGH_ROWS, Table
from cavitycover.graphs.graph import VERTEX_WEIGHTS_NOTE, Graph

_FEWEST_VERTICES = 3  # two weights on a line look just like an edge
_EDGE_WIDTHS = (2, 3)  # with or without a weight
_GLANCE = 1000  # rows; in most files, these show that the first line holds no counts


class _Found(NamedTuple):
    graph: Graph
    vertices: np.ndarray
    weights: np.ndarray  # the cell for each of those vertices


def read_counted(table: Table, dialect: Dialect) -> Graph | None:
    """Return the graph with its weights, if those stand between the counts and the graph."""
    if table.width[0] > 2 or dialect.header is False:
        return None
    counts = table.numbers(table.first[0] + np.arange(table.width[0])).tolist()
    n, m = counts if len(counts) == 2 else (counts[0], None)
    if min(counts) < 0 or n < _FEWEST_VERTICES:
        return None

    body = table[1:]
    table.source.origin.insert(0, "below counts and weights")
    found = _read_below_bare_weights(body, n, m) or _read_below_named_weights(body, n, m)
    if found is None:
        return None
    graph, vertices, weights = found
    graph.own_weights = own_weights_in(body, vertices, weights, graph.labels)
    graph.notes += (VERTEX_WEIGHTS_NOTE,)
    return graph


def _read_below_bare_weights(body: Table, n: int, m: int | None) -> _Found | None:
    """Read the first n cells as weights, unless they look like edges, and the rest as the graph."""
    cells_so_far = np.cumsum(body.width[:n])
    n_rows = int(np.searchsorted(cells_so_far, n)) + 1
    if n_rows > len(cells_so_far) or n_rows == len(body) or cells_so_far[n_rows - 1] != n:
        return None
    rest = body[n_rows:]
    is_matrix = len(rest) == n and (rest.width == n).all()
    if is_matrix and n in _EDGE_WIDTHS:
        is_matrix = np.isin(entries_in(rest, rest.all_cells()[0]), (0, 1)).all()
    could_be_edges = body.width[n_rows - 1] == rest.width[0] and rest.width[0] in _EDGE_WIDTHS
    weights, _ = body[:n_rows].all_cells()
    if (could_be_edges and not is_matrix) or not all(map(NUMBER.fullmatch, body.texts(weights))):
        return None
    graph = (
        read_matrix(rest, Dialect("matrix", header=False))
        if is_matrix
        else _read_numbered_edges(rest, n, m)
    )
    return None if graph is None else _Found(graph, np.arange(n), weights)


def _read_below_named_weights(body: Table, n: int, m: int | None) -> _Found | None:
    """Read n rows as a vertex and its weight each, and the rest as edges among those vertices."""
    listed = body[:n]
    rest = body[n:]
    if not len(rest) or (listed.width != 2).any() or not _are_edges(rest, m):
        return None
    vertices, labels = read_labels(body, np.concatenate([listed.first, rest.ends()]))
    if not len(labels) == len(np.unique(vertices[:n])) == n:
        return None
    # Unless many edges bear their count out, these rows are weights only if they cannot be edges.
    is_borne_out = m is not None and len(body) > ENOUGH_ROWS
    n_strangers = len(set(listed.column(1)) - set(listed.column(0)))
    if not is_borne_out and n_strangers < 2:  # one could be a vertex with a single edge
        return None
    body.source.notes += notes_on_edges(weighted=rest.width[0] > 2)
    graph = body.graph("an edge list", vertices[n:].reshape(-1, 2), labels)
    return _Found(graph, vertices[:n], listed.first + 1)


def _read_numbered_edges(table: Table, n: int, m: int | None) -> Graph | None:
    """Return the graph, if the rows are m edges among n vertices that count from 0 or from 1."""
    if not _are_edges(table, m):
        return None
    ends = table.numbers(table.ends())
    least = int(ends.min())
    most = int(ends.max())
    if least < 0 or most > n or most - least == n:
        return None
    if least > 0 and most < n:
        raise table.error(
            0,
            f"no edge names vertex 0 or vertex {n}, so the weights above could count from either; "
            "save them in a file of their own, each beside its vertex",
        )
    start = min(least, 1)
    table.source.notes += notes_on_edges(weighted=table.width[0] > 2)
    pairs = (ends - start).reshape(-1, 2)
    return table.graph(f"an edge list with vertices from {start}", pairs, np.arange(n) + start)


def _are_edges(table: Table, m: int | None) -> bool:
    width = table.width[0]
    return m in (None, len(table)) and width in _EDGE_WIDTHS and bool((table.width == width).all())


def without_counts(table: Table, is_said: bool) -> Table:
    """Return an edge list without a first row that counts its vertices and edges, with a note."""
    if not _counts_the_rest(table):
        return table
    if len(table) <= ENOUGH_ROWS and not is_said:
        table.note(0, "is read as an edge; if it counts vertices and edges, --header skips it")
        return table
    table.note(0, "is taken for counts; --no-header reads it as an edge")
    return table.below(1)


def _counts_the_rest(table: Table) -> bool:
    """Return whether the first row is "n m", or "m n", with m edges among n vertices below it."""
    body = table[1:]
    if not len(body) or (table.width < 2).any():
        return False
    first, second = table.numbers(table.first[0] + np.arange(2)).tolist()
    n, m = sorted((first, second))
    m_is_no_vertex = m > n + 1  # the vertex n + 1 could well occur in the first edge alone
    has_a_matching_count = len(body) in (n, m)
    could_miscount = m_is_no_vertex and 0 <= body.numbers(body[:_GLANCE].ends()).max() <= n
    if n < 1 or not (has_a_matching_count or could_miscount):
        return False

    ends = body.numbers(body.ends())
    largest = ends.max()
    if largest < 0:  # the vertices are words
        return has_a_matching_count
    counts_the_edges = table.width[0] == 2 and second == len(body)
    if counts_the_edges and (largest <= first or len(np.unique(ends)) == first):
        return True
    if not (m_is_no_vertex and largest in (n - 1, n)):
        return False
    if m != len(body) and len(body) >= ENOUGH_ROWS:
        cause = f"this line seems to count the vertices and edges, but {len(body):,} edges follow"
        raise table.doubt(cause, *HEADER_OR_RECORD)
    return m == len(body)
