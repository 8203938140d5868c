"""Text in rows and columns: an edge list, an adjacency list or a matrix.

`graphs.evidence` decides which it is. This module shows it the cells, and builds the graph.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cavitycover.formats.comments import without_comments
from cavitycover.formats.delimiters import find_delimiter, named_delimiter
from cavitycover.formats.edge_lists import read_edges
from cavitycover.formats.fields import BLANKS, Fields, split
from cavitycover.formats.matrices import read_matrix
from cavitycover.formats.text import Text
from cavitycover.graphs.evidence.cells import Unclear, sample_places
from cavitycover.graphs.evidence.header import EITHER
from cavitycover.graphs.evidence.shapes import is_adjacency_list
from cavitycover.graphs.graph import Graph, build_graph

_VERTEX_AND_COLON = re.compile(rb"^([^:,;\t\n#%{]+?) *:(?: +|\t|$)", re.MULTILINE)


class Dialect(NamedTuple):
    """What the user has settled; None leaves it to be found out."""

    delimiter: str | None = None
    header: bool | None = None
    hashtags: bool | None = None
    columns: str | Sequence[str | int] | None = None


def read_table(text: Text, dialect: Dialect, shape: str | None = None) -> Graph:
    """`shape` is "edges", "adjlist", "sif" or "matrix", or None to weigh the evidence."""
    given = None if dialect.delimiter is None else named_delimiter(dialect.delimiter)
    if shape in (None, "adjlist") and dialect.columns is None and _has_colons(text):
        delimiter, shape = given or ("," if b"," in text.data else " "), "adjlist"
        text.data = _VERTEX_AND_COLON.sub(lambda found: found[1] + delimiter.encode(), text.data)
    elif shape == "sif":
        delimiter = given or ("\t" if b"\t" in text.data else " ")
    else:
        delimiter = given or find_delimiter(text)
    lines = split(text, BLANKS if delimiter == " " else ord(delimiter), quotes=True).filled()
    rows = _without_margin(without_comments(lines, delimiter, dialect.hashtags))
    if shape == "sif":
        return _read_interactions(rows)
    if len(rows.count) and dialect.columns is None and shape != "edges":
        with rows.explained():
            if shape != "adjlist" and (
                graph := read_matrix(rows, dialect.header, shape == "matrix")
            ):
                return graph
            if graph := _read_lists(rows, dialect.header, shape == "adjlist"):
                return graph
    return read_edges(
        rows, delimiter, dialect.header, dialect.columns, shape == "edges", bool(given)
    )


def _has_colons(text: Text) -> bool:
    """Lines such as "a: b c"."""
    sample = text.data[:100_000].split(b"\n")[:200]
    lines = [line for line in sample if line.strip() and line[:1] not in b"#%"]
    owners = {head[1] for line in lines if (head := _VERTEX_AND_COLON.match(line))}
    if not lines or len(owners) < len(lines) or re.search(rb"[][{}();\t]", b"".join(lines)):
        return False
    named = {word for line in lines for word in re.split(rb"[:,] *| ", line)[1:]}
    splits_cleanly = b"," in text.data or not any(b" " in owner for owner in owners)
    return splits_cleanly and not owners.isdisjoint(named)


def _without_margin(rows: Fields) -> Fields:
    """A spreadsheet's table need not start in its first column."""
    while len(rows.count) and (rows.start[rows.first] == rows.stop[rows.first]).all():
        rows = rows.without_first_column()
    return rows


def _read_lists(rows: Fields, header: bool | None, certain: bool) -> Graph | None:
    rows = rows.select(slice(int(bool(header)), None))
    heads = rows.first[np.array(sample_places(len(rows.count)), int)]
    if not certain and (
        not len(heads) or len(rows.distinct(heads)[1]) < len(heads) or (rows.count == 2).all()
    ):
        return None
    cells, owner = rows.cells()
    is_head = cells == rows.first[owner]
    kept = is_head | (rows.stop[cells] > rows.start[cells])
    cells, owner, is_head = cells[kept], owner[kept], is_head[kept]
    notes: list[str] = []
    vertices, labels = rows.labels(cells, notes)
    if not certain and not is_adjacency_list(np.bincount(owner), vertices):
        return None
    padding = [k for k, label in enumerate(labels) if label in ("NA", "NaN", "nan")]
    if not certain and np.isin(padding, vertices[is_head], invert=True).any():
        raise Unclear(
            "lists of neighbours seem to be padded with NA",
            {"--format adjlist": "lists in which NA is a vertex"},
        )
    for row in np.flatnonzero(rows.start[rows.first] == rows.stop[rows.first])[:1]:
        raise rows.error(row, "a list of neighbours must start with its vertex")
    alone = (np.bincount(vertices)[vertices[owner == 0]] == 1).all()
    if alone and header is None and len(rows.count) > 1 and rows.count[0] > 1 and not certain:
        raise Unclear("the first row's labels occur nowhere else", EITHER)
    pairs = np.column_stack([vertices[is_head][owner], vertices])[~is_head]
    rows.text.origin.insert(0, "an adjacency list")
    return build_graph(pairs, len(labels), labels, rows.text.notes + notes, both_ways=True)


def _read_interactions(rows: Fields) -> Graph:
    """SIF: a vertex, a kind of interaction, and any number of vertices; or a vertex alone."""
    for row in np.flatnonzero(rows.count == 2)[:1]:
        raise rows.error(row, "a line of SIF needs a vertex after the kind of interaction")
    cells, owner = rows.cells()
    kept = cells != rows.first[owner] + 1
    cells, owner = cells[kept], owner[kept]
    for cell in cells[rows.start[cells] == rows.stop[cells]][:1]:
        raise rows.field_error(cell, "a vertex has no name")
    vertices, labels = rows.labels(cells, rows.text.notes)
    is_head = cells == rows.first[owner]
    rows.text.origin.insert(0, "SIF, without the kinds of interaction")
    pairs = np.column_stack([vertices[is_head][owner], vertices])[~is_head]
    return build_graph(pairs, len(labels), labels, rows.text.notes)
