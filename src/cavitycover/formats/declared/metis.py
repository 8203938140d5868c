"""METIS: a header "n m [code [weights]]", and then one line of neighbours for each vertex.

The code has three digits, each 0 or 1. They say whether a line starts with its vertex's size,
whether that vertex's weights follow, and whether each neighbour is followed by its edge's weight.
In the 10th DIMACS Challenge, the code 100 instead marks loops or repeated edges, and m then counts
the entries of all the lines. A file with sizes has more cells than that, which tells the two apart.
"""

import re
from typing import Any, NamedTuple

import numpy as np

from cavitycover.formats.declared.numbered import (
    declared_counts,
    numbered_graph,
    own_weights_in,
    read_vertices,
)
from cavitycover.formats.refusals import first_where, notes_on_edges
from cavitycover.formats.source import Text
from cavitycover.formats.table.splitting import split_words
from cavitycover.formats.table.table import Table
from cavitycover.graphs.adjacency import Adjacency, adjacency_of
from cavitycover.graphs.graph import Graph

_MULTIGRAPH_CODE = 100
_MOST_WEIGHTS = 10**6  # for each vertex; a larger claim could overflow, and fits no line anyway


class _Header(NamedTuple):
    n: int
    m: int
    code: int = 0
    declared_weights: int = 0

    @property
    def n_sizes(self) -> int:
        return self.code // 100

    @property
    def n_weights(self) -> int:
        has_weights = self.code // 10 % 10 == 1
        return max(self.declared_weights, 1) if has_weights else 0

    @property
    def has_edge_weights(self) -> bool:
        return self.code % 10 == 1


def read_metis(text: Text) -> Graph:
    """Return the graph of a METIS file, with any weights of its vertices."""
    header, rows = _header_and_rows(text)
    n = header.n
    m = header.m
    is_multigraph = header.code == _MULTIGRAPH_CODE and rows.width.sum() == m
    if is_multigraph:
        header = header._replace(code=0)
    pairs = _listed_pairs(rows, header)

    # An edge is listed from both ends, and a self-loop may be listed once or twice.
    n_self_loops = np.count_nonzero(pairs[:, 0] == pairs[:, 1])
    too_few = len(pairs) + n_self_loops < 2 * m and not is_multigraph
    too_many = len(pairs) - n_self_loops > 2 * m
    header_counts_both_ends = len(pairs) == m and len(rows) == n
    if too_few and not header_counts_both_ends:
        raise text.error_at_end(
            f"the file is cut off: its header declares {m:,} edges, but it has {len(pairs) // 2:,}"
        )

    if too_few or too_many:
        text.notes.append(f"the header declares {m:,} edges; {len(pairs) // 2:,} were read")
    text.notes += notes_on_edges(header.has_edge_weights)
    if header.n_sizes:
        text.notes.append("the vertices' sizes are ignored")
    weights = None
    if header.n_weights > 1:
        text.notes.append(f"each vertex has {header.n_weights} weights, which are ignored")
    elif header.n_weights == 1:
        weights = _weights_in(text, rows, header)

    upward = pairs.compress(pairs[:, 0] <= pairs[:, 1], axis=0)
    graph = numbered_graph(text, upward, n, weights)
    _check_symmetry(rows, pairs, graph.adjacency)
    if header.n_weights > 1:
        graph.own_weights = text.error(0, "each vertex has several weights, and a cover needs one")
    return graph


def _header_and_rows(text: Text) -> tuple[_Header, Table]:
    """Return the header, and the lines up to the last filled one. A blank one is a vertex too."""
    lines = split_words(text)
    lines = lines[~lines.starts_with(b"#%")]
    filled = np.flatnonzero(lines.width)
    if not len(filled):
        raise text.error(0, "the METIS header is missing")
    words = lines.row(filled[0])
    header = _Header(*declared_counts(text, lines.places[filled[0]], words[:4]))
    if len(words) > 4 or not re.fullmatch("[01]{1,3}", str(header.code)):
        raise lines.error(filled[0], "a METIS header has two counts, and a code such as 011")
    rows = lines[filled[0] + 1 : filled[-1] + 1]
    beyond = rows[header.n :]
    if (extra := first_where(beyond.width > 0)) is not None:
        raise beyond.error(extra, f"more lines than the {header.n:,} vertices in the header")
    return header, rows


def _listed_pairs(rows: Table, header: _Header) -> np.ndarray:
    """Return each vertex beside each neighbour that its line lists."""
    n_leading = header.n_sizes + min(header.n_weights, _MOST_WEIGHTS)
    per_neighbour = 2 if header.has_edge_weights else 1
    degrees, left_over = np.divmod((rows.width - n_leading).clip(0), per_neighbour)
    is_too_short = (rows.width > 0) & (rows.width < n_leading)
    if (bad := first_where((left_over > 0) | is_too_short)) is not None:
        cause = f"the line does not fit the weight code {header.code}; is it cut off?"
        raise rows.error(bad, cause)

    owners = np.repeat(np.arange(len(degrees), dtype=np.uint32), degrees)
    place_in_list = np.arange(len(owners)) - (np.cumsum(degrees) - degrees)[owners]
    cells = rows.first[owners] + n_leading + per_neighbour * place_in_list
    return np.column_stack([owners, read_vertices(rows, cells, header.n)])


def _weights_in(text: Text, rows: Table, header: _Header) -> Any:
    """Return the one weight of each vertex, or the fault if a line is blank or missing."""
    n = header.n
    if (blank := first_where(rows.width == 0)) is not None:
        return rows.error(blank, f"vertex {blank + 1} has no weight")
    if len(rows) < n:
        return text.error_at_end(f"vertex {len(rows) + 1} has no weight")
    return own_weights_in(rows, np.arange(n), rows.first + header.n_sizes, range(1, n + 1))


def _check_symmetry(rows: Table, pairs: np.ndarray, upward: Adjacency) -> None:
    """Refuse an edge that is listed from only one end. `upward` has those from the lower one."""
    n = upward.n
    downward = adjacency_of(pairs.compress(pairs[:, 0] > pairs[:, 1], axis=0), n)
    if all(map(np.array_equal, upward, downward)):
        return
    owners, neighbours = pairs.astype(np.int64).T
    is_answered = np.isin(owners * n + neighbours, neighbours * n + owners)
    u, v = pairs[~is_answered][0].tolist()
    raise rows.error(u, f"vertex {u + 1} lists {v + 1}, but {v + 1} does not list {u + 1}")
