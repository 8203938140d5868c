"""DIMACS and PACE. A line's first letter gives its kind:

c a comment
p edge n m    the header; PACE has "p td n m"
e u v         an edge; also "a u v", and in PACE a bare "u v"
n v w         a vertex's weight, which is 1 if it has no such line
"""

import re
import string
from typing import Any

import numpy as np

from cavitycover.formats.declared.numbered import (
    check_edge_count,
    declared_counts,
    numbered_graph,
    own_weights_in,
    read_vertices,
)
from cavitycover.formats.refusals import Refusal, clipped, first_where, notes_on_edges
from cavitycover.formats.source import Text
from cavitycover.formats.table.splitting import split_words
from cavitycover.formats.table.table import Table
from cavitycover.graphs.adjacency import adjacency_of
from cavitycover.graphs.graph import Graph

_COMMENT_INITIALS = b"cC#%"
_EDGE_LETTERS = b"eEaA"
_DIGITS = string.digits.encode()
_LETTERS = string.ascii_letters.encode()
_PACE_PROBLEMS = ("td", "tw")
_WEIGHT_LINE_WIDTH = 3
_DEFAULT_WEIGHT = 1
_EDGE_LINE = re.compile(r"([ea] )?\d+ \d+")
_WEIGHT_LINE = re.compile(r"[nNvw] \d+ \S+")


def read_dimacs(text: Text) -> Graph:
    """Return the graph of a DIMACS or PACE file, with any weights of its vertices."""
    lines = split_words(text)
    lines = lines[~lines.starts_with(b"\0" + _COMMENT_INITIALS)]
    header = _find_header(text, lines)
    n, m = declared_counts(text, lines.places[header], lines.row(header)[2:4])
    # A title may stand above the header, but an edge may not.
    if (early := _first_line_like(lines[:header], _EDGE_LINE)) is not None:
        raise lines.error(early, "an edge comes before the header")

    edges, others = _sort_lines(lines[header + 1 :])
    pairs = read_vertices(edges, edges.ends(), n).reshape(-1, 2)
    # Some writers count each edge from both ends, and yet list it once.
    if m == 2 * len(edges) > 0 and adjacency_of(pairs, n).n_entries == m:
        text.notes.append(f"the header's {m:,} edges are taken to count each of {m // 2:,} twice")
    else:
        check_edge_count(text, len(edges), m)
    has_arcs = bool(lines[header:].starts_with(b"aA").any())
    text.notes += notes_on_edges(weighted=bool((edges.width > 2).any()), directed=has_arcs)

    gives_weight = _gives_weight(others)
    ignored = others[~gives_weight]
    if len(ignored):
        kinds = ", ".join(map(chr, np.unique(ignored.initials)))
        text.notes.append(
            f"lines of the kinds {kinds} carry no edge, and are ignored: {len(ignored):,}"
        )
    if (early := _first_line_like(lines[:header], _WEIGHT_LINE)) is not None:
        fault = lines.error(early, "a weight comes before the header")
        return numbered_graph(text, pairs, n, fault)
    if gives_weight.any():
        return numbered_graph(text, pairs, n, _weights_in(others[gives_weight], n))
    graph = numbered_graph(text, pairs, n)
    is_pace = lines.row(header)[1].lower() in _PACE_PROBLEMS  # which has no weights at all
    if not is_pace:
        graph.own_weights = np.broadcast_to(_DEFAULT_WEIGHT, n)
    return graph


def _find_header(text: Text, lines: Table) -> int:
    candidates = np.flatnonzero(lines.starts_with(b"pP")).tolist()
    headers = [line for line in candidates if lines.row(line)[0] in ("p", "P")]
    if not headers:
        raise text.error(
            0, "no DIMACS or PACE header, which starts with p and counts the vertices and edges"
        )
    if len(headers) > 1:
        raise lines.error(headers[1], "a second header; a file can hold one graph")
    return headers[0]


def _first_line_like(lines: Table, pattern: re.Pattern[str]) -> int | None:
    matching = (k for k in range(len(lines)) if pattern.fullmatch(" ".join(lines.row(k))))
    return next(matching, None)


def _sort_lines(body: Table) -> tuple[Table, Table]:
    """Return the edges, without their letters, and the lines of the other kinds."""
    is_one_character = body.lengths(body.first) == 1
    has_letter = is_one_character & body.starts_with(_LETTERS)
    is_edge = body.starts_with(_DIGITS) | (has_letter & body.starts_with(_EDGE_LETTERS))
    if (odd := first_where(~is_edge & ~has_letter)) is not None:
        word = clipped(body.row(odd)[0])
        raise body.error(odd, f"expected an edge or a comment, not {word!r}")

    edge_lines = body[is_edge]
    is_bare = ~has_letter[is_edge]
    edges = edge_lines.without_first_cell(where=~is_bare)
    if (empty := first_where(edges.width == 0)) is not None:
        raise edge_lines.error(empty, "an edge needs two vertices; the file may be cut off")
    is_unlike_the_first = (edges.width != edges.width[:1]) & (edges.width > 1)
    if (odd := first_where(is_bare & is_unlike_the_first)) is not None:
        raise edge_lines.error(odd, "the lines differ in length, so they are sets and not edges")
    return edges, body[~is_edge]


def _gives_weight(lines: Table) -> np.ndarray:
    """Return which lines hold weights. Some writers use v or w, where DIMACS has coordinates."""
    is_n_line = lines.starts_with(b"nN")
    declares_coordinates = lines.starts_with(b"dD").any()
    if is_n_line.any() or declares_coordinates:
        return is_n_line
    return lines.starts_with(b"vw") & (lines.width == _WEIGHT_LINE_WIDTH)


def _weights_in(lines: Table, n: int) -> Any:
    """Return the weights on these lines, or the first fault among them."""
    if (odd := first_where(lines.width != _WEIGHT_LINE_WIDTH)) is not None:
        return lines.error(odd, "a line for a weight needs just a vertex and a number")
    try:
        vertices = read_vertices(lines, lines.first + 1, n)
    except Refusal as fault:
        return fault
    if n_missing := np.count_nonzero(np.bincount(vertices, minlength=n) == 0):
        lines.source.notes.append(f"vertices with no line for a weight weigh 1: {n_missing:,}")
    return own_weights_in(lines, vertices, lines.first + 2, range(1, n + 1), _DEFAULT_WEIGHT)
