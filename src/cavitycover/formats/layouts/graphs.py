"""Find the graph in a table, by trying each layout in turn."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from cavitycover.formats.layouts.counted import read_counted
from cavitycover.formats.layouts.edges import read_edges
from cavitycover.formats.layouts.graph_heading import find_heading
from cavitycover.formats.layouts.lists import read_interactions, read_lists
from cavitycover.formats.layouts.matrix import read_matrix
from cavitycover.formats.layouts.multiline_lists import read_multiline_lists
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import Refusal
from cavitycover.formats.source import Text
from cavitycover.formats.table.delimiters import find_delimiter, stated_delimiter
from cavitycover.formats.table.heading import set_apart
from cavitycover.formats.table.labels import refuse_error_values
from cavitycover.formats.table.names import MOST_HEADING_LINES
from cavitycover.formats.table.splitting import split_table
from cavitycover.formats.table.table import Table
from cavitycover.graphs.graph import Graph


class Layout(NamedTuple):
    """One thing that a table can mean."""

    read: Callable[[Table, Dialect], Graph | None]
    has_free_lengths: bool  # so that a row of one cell, or a long one, may be a record


_MATRIX = Layout(read_matrix, has_free_lengths=False)
_COUNTED = Layout(read_counted, has_free_lengths=True)
_MULTILINE = Layout(read_multiline_lists, has_free_lengths=False)
_LISTS = Layout(read_lists, has_free_lengths=True)
# By the format that the user names. Whatever none of them reads is a list of edges.
LAYOUTS_OF: dict[str | None, list[Layout]] = {
    None: [_COUNTED, _MATRIX, _MULTILINE, _LISTS],
    "matrix": [_MATRIX],
    "adjlist": [_MULTILINE, _LISTS],
    "sif": [Layout(read_interactions, has_free_lengths=True)],
    "edges": [],
}

_HEAD_AND_COLON = re.compile(rb"^([^:,;\t\n#%{]++):(?: +|\t|$)", re.MULTILINE)
_SAMPLE_BYTES = 100_000
_SAMPLE_LINES = 200


def graph_in_text(text: Text, dialect: Dialect) -> Graph:
    """Return the graph in a text that announces no format."""
    delimiter = stated_delimiter(text, dialect.delimiter)
    if dialect.format in (None, "adjlist") and dialect.columns is None and (lines := _colons(text)):
        dialect = dialect._replace(format="adjlist")
        delimiter = delimiter or ("," if b"," in lines else " ")
        mark = delimiter.encode()
        text.data = _HEAD_AND_COLON.sub(lambda found: found[1].rstrip() + mark, text.data)
    elif dialect.format == "sif":
        delimiter = delimiter or ("\t" if b"\t" in text.data else " ")
    return graph_in_table(split_table(text, delimiter or find_delimiter(text)), dialect)


def graph_in_table(table: Table, dialect: Dialect) -> Graph:
    """Return the graph in a table that still has its heading."""

    @cache
    def records(has_free_lengths: bool) -> Table:
        find = partial(
            find_heading, has_free_lengths=has_free_lengths, has_header=bool(dialect.header)
        )
        return set_apart(table, dialect, find)

    must_be_edges = dialect.columns is not None and dialect.format != "sif"
    try:
        for read, has_free_lengths in [] if must_be_edges else LAYOUTS_OF[dialect.format]:
            rows = records(has_free_lengths)
            trial = replace(rows, source=rows.source.copy())  # so that a misfit leaves no notes
            if len(rows) and (graph := read(trial, dialect)):
                return graph
        return read_edges(records(False), dialect)
    except Refusal:
        if dialect.columns is None:  # unknown cells may have misled the evidence
            rows = records(False)
            wide = rows[rows.width > 1]
            refuse_error_values(wide, wide.ends())
        raise


def _colons(text: Text) -> bytes:
    """Return the first lines that read like "a: b c", if all do below any heading."""
    sample = text.data[:_SAMPLE_BYTES].split(b"\n")[:_SAMPLE_LINES]
    lines = [line for line in sample if line.strip() and line[:1] not in b"#%"]
    found = list(map(_HEAD_AND_COLON.match, lines))
    n_above = max((k + 1 for k, head in enumerate(found) if not head), default=0)
    heads = {head[1].rstrip() for head in found[n_above:] if head}
    joined = b"\n".join(lines[n_above:])
    is_too_few = n_above > min(MOST_HEADING_LINES, len(heads) - 1)
    if is_too_few or len(heads) < len(lines) - n_above or re.search(rb"[][{}();\t]", joined):
        return b""
    neighbours = {word for line in lines[n_above:] for word in re.split(rb"[:,] *| ", line)[1:]}
    splits_cleanly = b"," in joined or not any(b" " in head for head in heads)
    return joined if splits_cleanly and not heads.isdisjoint(neighbours) else b""
