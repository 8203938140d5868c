"""Tables with one edge in each row, as in CSV, TSV, and the collections SNAP and KONECT."""

import re
from collections.abc import Sequence

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.formats.dialect import Dialect
from cavitycover.formats.evidence.cells import Table
from cavitycover.formats.evidence.ends import (
    ColumnChoice,
    Pair,
    chosen_ends,
    find_ends,
    note_on_the_rest,
)
from cavitycover.formats.evidence.shapes import check_edge_list_shape
from cavitycover.formats.fields import Fields
from cavitycover.formats.heading import split_heading
from cavitycover.formats.konect import apply_konect, is_konect
from cavitycover.formats.labels import read_labels
from cavitycover.formats.remarks import first_where
from cavitycover.graphs.graph import MAX_VERTICES, Graph, build_graph

_FLOAT = re.compile(r"\d+(\.\d*)?([eE][-+]?\d+)?", re.ASCII)
_SAMPLED_LABELS = 10_000
# SNAP and KONECT state the number of edges in a comment, within the first bytes.
_DECLARED_EDGES = re.compile(
    rb"^# Nodes: \d+,? Edges: (\d{1,18})|^% (?:a?sym|bip) .*\n% (\d{1,18}) \d+", re.MULTILINE
)
_DECLARATION_BYTES = 2000


def read_edges(rows: Fields, delimiter: str, dialect: Dialect, certain: bool) -> Graph:
    """Return the graph of an edge list that has been split at `delimiter`.

    If the user is `certain` that it is an edge list, signs of other formats are no error.
    """
    text = rows.text
    header = dialect.header
    if header is None and _chooses_by_name(dialect.columns):
        header = True
    rows, names = split_heading(rows, header, delimiter)
    table = rows.sample(names)
    pair = _columns_of_ends(rows, table, delimiter, dialect, certain)

    ends = rows.ends(pair)
    if (empty := first_where(rows.are_empty(ends))) is not None:
        raise rows.error(empty // 2, "an edge needs two vertices, but one is empty")
    if not certain:
        _refuse_if_cut_off(rows)
    vertices, labels = read_labels(rows, ends, text.notes)
    if len(labels) > MAX_VERTICES:
        raise text.error_at_end(f"more than the limit of {MAX_VERTICES:,} vertices")

    if len(labels) and isinstance(labels[0], str):
        text.notes += _notes_on_lookalikes(list(labels[:_SAMPLED_LABELS]))
    if rows.width.max(initial=0) > 2:
        note = note_on_the_rest(table, pair)
        text.notes.append(note or "weights and other attributes are ignored")
    one, other = map(table.title, pair)
    text.origin.insert(0, f"an edge list in columns {one} and {other}")

    pairs, labels = apply_konect(rows, vertices.reshape(-1, 2), labels)
    return build_graph(pairs, len(labels), labels, text.notes)


def _chooses_by_name(columns: ColumnChoice | None) -> bool:
    choices = [columns] if isinstance(columns, str) else columns or ()
    return any(not re.fullmatch(r"[\d, ]+", str(choice)) for choice in choices)


def _columns_of_ends(
    rows: Fields, table: Table, delimiter: str, dialect: Dialect, certain: bool
) -> Pair:
    """Return the two columns of vertices: by the user's choice, the format, or the evidence."""
    if dialect.columns is not None:
        try:
            return chosen_ends(dialect.columns, table)
        except InputError as error:
            raise InputError(f"{rows.text.name}: {error}") from None
    if is_konect(rows.text):
        return 0, 1
    with rows.explaining_doubts():
        if not certain:
            check_edge_list_shape(table)
        pair = find_ends(table)
    if delimiter == " " and dialect.delimiter is None:
        _refuse_spaces_in_labels(rows)
    return pair


def _notes_on_lookalikes(labels: Sequence) -> list[str]:
    """Return a note if two labels, such as 02 and 2, are one number but two vertices."""
    known = set(labels)
    for label in filter(_FLOAT.fullmatch, labels):
        plain = f"{float(label):.17g}"
        if plain != label and plain in known:
            return [f"labels are kept as written: {label} and {plain} are two vertices"]
    return []


def _refuse_spaces_in_labels(rows: Fields) -> None:
    """Refuse "Cape Town Durban" among lines of two words: it is no edge with an extra column."""
    if not len(rows):
        return
    usual_width = max(rows.width.min(), 2)
    wide = rows[rows.width > usual_width]

    def initials_in(column: int) -> np.ndarray:
        return rows.codes[rows.start[wide.first + column]]

    extra_is_a_word = ~np.isin(initials_in(usual_width), list(b"0123456789+-.#%/{"))
    second_is_a_word = rows.numbers(wide.first + 1) < 0
    has_attributes = initials_in(2) == ord("{")
    if (row := first_where(extra_is_a_word & second_is_a_word & ~has_attributes)) is not None:
        raise wide.error(
            row,
            "more words than on other lines; put labels with spaces in quotes, or read the first "
            "two words with --columns 1,2, or lists of neighbours with --format adjlist",
        )


def _refuse_if_cut_off(rows: Fields) -> None:
    declaration = _DECLARED_EDGES.search(rows.text.data, 0, _DECLARATION_BYTES)
    if not declaration:
        return
    declared = int(declaration[1] or declaration[2])
    if len(rows) < declared:
        raise rows.text.error_at_end(
            f"the file is cut off: a comment declares {declared:,} edges, but it has "
            f"{len(rows):,}; --format edges reads it all the same"
        )
