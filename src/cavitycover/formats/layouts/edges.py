"""Tables with one edge in each row, as in CSV, TSV, and the collections SNAP and KONECT."""

import re

import numpy as np

from cavitycover.formats.layouts.counted import without_counts
from cavitycover.formats.layouts.ends import find_ends
from cavitycover.formats.layouts.konect import apply_konect, is_konect
from cavitycover.formats.layouts.leftovers import refuse_leftover_cells
from cavitycover.formats.layouts.objections import (
    refuse_other_shapes,
    refuse_several_edges,
    refuse_title_above_values,
    refuse_vertices_above_edges,
)
from cavitycover.formats.layouts.strangers import (
    find_strange_edges,
    refuse_foreign_rows,
    refuse_strange_top,
)
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import HEADER_OR_RECORD, Reading
from cavitycover.formats.source import Text
from cavitycover.formats.table.cells import is_value
from cavitycover.formats.table.labels import read_labels
from cavitycover.formats.table.names import (
    MOST_HEADING_LINES,
    are_familiar,
    is_numbered_as_by_pandas,
    names_the_ends,
)
from cavitycover.formats.table.table import Pair, Table
from cavitycover.graphs.graph import MAX_VERTICES, Graph, Labels

# SNAP and KONECT state the number of edges in a comment, within the first bytes.
_DECLARED_EDGES = re.compile(
    rb"^# Nodes: \d+,? Edges: (\d{1,18})|^% (?:a?sym|bip) .*\n% (\d{1,18}) \d+", re.MULTILINE
)
_DECLARATION_BYTES = 2000
_PATH_SAMPLE_ROWS = 20  # that must run 1-2, 2-3, ... for a first row 0, 1 to start a path
_LETTER = re.compile("[a-z]", re.IGNORECASE)  # a and b head columns, even where they are vertices


def read_edges(table: Table, dialect: Dialect) -> Graph:
    """Return the graph of an edge list.

    If the user has said that it is one, signs of other layouts are no error.
    """
    source = table.source
    is_said = dialect.format == "edges"
    if dialect.header is None and not table.has_header_row:
        _weigh_header_of_pandas(table)
    # A header of unknown words may be a title, and so stand above counts.
    has_sure_header = table.has_header_row and (are_familiar(table.names) or dialect.header)
    if not has_sure_header and dialect.header is not False:
        table = without_counts(table, is_said=bool(dialect.header))

    # The user's choice of columns, or KONECT's own, accounts for all the others.
    is_weighed = len(table) > 0 and dialect.columns is None and not is_konect(source)
    pair = (0, 1)
    if dialect.columns is not None:
        pair = table.chosen_columns(dialect.columns)
    elif is_weighed:
        refuse_several_edges(table)
        refuse_title_above_values(table)
        if not is_said:
            refuse_other_shapes(table)
        pair = find_ends(table)

    ends = table.ends(pair)
    if not is_said and isinstance(source, Text):
        _refuse_if_cut_off(source, len(table))
    vertices, labels = read_labels(table, ends)
    if len(labels) > MAX_VERTICES:
        raise table.doubt(f"more than the limit of {MAX_VERTICES:,} vertices")
    pairs = vertices.reshape(-1, 2)
    if table.has_header_row and not has_sure_header and not dialect.named_columns:
        _refuse_header_of_vertices(table, pair, labels)
    if is_weighed:
        _refuse_other_rows(table, dialect, pair, pairs, are_words=isinstance(labels[0], str))

    pairs, labels = apply_konect(table, pairs, labels)
    source.notes += notes_on_columns(table, pair)
    return table.graph(
        f"an edge list in columns {' and '.join(map(table.title, pair))}", pairs, labels
    )


def notes_on_columns(table: Table, pair: Pair) -> list[str]:
    """Return a note on the columns beside an edge's ends, if there are any."""
    others = table.titles_except(pair)
    return [f"weights and any other columns are ignored: {others}"] if others else []


def _refuse_other_rows(
    table: Table, dialect: Dialect, pair: Pair, edges: np.ndarray, are_words: bool
) -> None:
    """Refuse rows that have given these edges, but seem to be something else."""
    if are_words:
        is_stranger = find_strange_edges(edges)
        if not _starts_like_the_rest(table, pair):
            refuse_strange_top(table, is_stranger, dialect)
    refuse_leftover_cells(table, pair)
    if dialect.format != "edges" and not names_the_ends(table.names):
        refuse_vertices_above_edges(table, pair, edges)
    if are_words:
        refuse_foreign_rows(table, pair, is_stranger)


def _refuse_header_of_vertices(table: Table, pair: Pair, labels: Labels) -> None:
    """Refuse a header that may be an edge with a word for its weight, as "u3 u7 unknown" may."""
    names = [table.name(k) for k in pair]
    are_usual_names = is_numbered_as_by_pandas(names) or all(map(_LETTER.fullmatch, names))
    if not are_usual_names and set(names) <= set(map(str, labels)):
        cause = f"the row above seems a header, but {names[0]!r} and {names[1]!r} are vertices"
        raise table.doubt(cause, *HEADER_OR_RECORD)


def _starts_like_the_rest(table: Table, pair: Pair) -> bool:
    """Return whether the first row has values beside its ends, where the last has them too."""
    if table[:MOST_HEADING_LINES].places[-1] > table.last_gap > table.places[0]:
        return False  # a blank line sets it off
    first, last = ([is_value(cell) for cell in table.row(row)] for row in (0, -1))
    return first == last and any(is_so for k, is_so in enumerate(first) if k not in pair)


def _weigh_header_of_pandas(table: Table) -> None:
    """Note a first row 0, 1, which is also how pandas heads columns that have no names.

    Where commas or semicolons part the cells, refuse it if it would be the only edge at vertex 0.
    A path 0-1, 1-2, 2-3 is the exception.
    """
    if len(table) < 2 or not is_numbered_as_by_pandas(table.row(0)):
        return
    body = table[1:]
    first_rows = enumerate(body[:_PATH_SAMPLE_ROWS].rows(), 1)
    is_path = all(row[:2] == [str(k), str(k + 1)] for k, row in first_rows)
    if table.delimiter in (",", ";") and not is_path and body.numbers(body.ends()).all():
        cause = "this is how pandas numbers columns, and 0 occurs nowhere else"
        raise table.doubt(cause, *HEADER_OR_RECORD)
    table.note(0, "is read as an edge; --header skips it")


def _refuse_if_cut_off(text: Text, n_edges: int) -> None:
    declaration = _DECLARED_EDGES.search(text.data, 0, _DECLARATION_BYTES)
    if declaration and n_edges < (declared := int(declaration[1] or declaration[2])):
        raise text.error_at_end(
            f"the file is cut off: a comment declares {declared:,} edges, but it has {n_edges:,}",
            Reading("the edges that are there", format="edges"),
        )
