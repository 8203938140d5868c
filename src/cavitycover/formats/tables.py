"""Text in rows and columns: an edge list, an adjacency list or a matrix.

The package `evidence` decides which it is. This module splits the text, and tries each in turn.
"""

from cavitycover.formats.comments import without_comments
from cavitycover.formats.delimiters import guess_delimiter, named_delimiter, take_declared_delimiter
from cavitycover.formats.dialect import Dialect
from cavitycover.formats.edge_lists import read_edges
from cavitycover.formats.fields import Fields, split_table
from cavitycover.formats.matrices import read_matrix
from cavitycover.formats.neighbour_lists import (
    has_colons,
    read_interactions,
    read_neighbour_lists,
    replace_colons,
)
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import Graph

SHAPES = ("edges", "adjlist", "sif", "matrix")


def read_table(text: Text, dialect: Dialect, shape: str | None = None) -> Graph:
    """Return the graph in a table. `shape` is one of SHAPES, or None to weigh the evidence."""
    given = None if dialect.delimiter is None else named_delimiter(dialect.delimiter)
    if shape in (None, "adjlist") and dialect.columns is None and has_colons(text):
        shape = "adjlist"
        delimiter = given or ("," if b"," in text.data else " ")
        replace_colons(text, delimiter)
    elif shape == "sif":
        delimiter = given or ("\t" if b"\t" in text.data else " ")
    else:
        delimiter = given or take_declared_delimiter(text) or guess_delimiter(text)

    lines = split_table(text, delimiter)
    rows = _without_margin(without_comments(lines, delimiter, dialect.hashtags))
    if shape == "sif":
        return read_interactions(rows)
    must_be_edges = shape == "edges" or dialect.columns is not None or not len(rows)
    if not must_be_edges and (graph := _read_other_shapes(rows, dialect.header, shape)):
        return graph
    return read_edges(rows, delimiter, dialect, certain=shape == "edges")


def _read_other_shapes(rows: Fields, header: bool | None, shape: str | None) -> Graph | None:
    with rows.explaining_doubts():
        if shape != "adjlist" and (graph := read_matrix(rows, header, certain=shape == "matrix")):
            return graph
        return read_neighbour_lists(rows, header, certain=shape == "adjlist")


def _without_margin(rows: Fields) -> Fields:
    """Drop empty columns on the left, since a spreadsheet's table need not start in its first."""
    while len(rows) and rows.are_empty(rows.first).all():
        rows = rows.without_first_field()
    return rows
