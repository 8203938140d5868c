"""One edge per row: SNAP, KONECT, CSV and TSV."""

import re
from collections.abc import Sequence

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.formats.fields import Fields
from cavitycover.formats.heading import split_heading
from cavitycover.formats.konect import apply_konect
from cavitycover.graphs.convert import ignored_columns
from cavitycover.graphs.evidence.ends import chosen_ends, find_ends
from cavitycover.graphs.evidence.shapes import check_edge_list_shape
from cavitycover.graphs.graph import MAX_VERTICES, Graph, build_graph

_FLOAT, _SAMPLED_LABELS = re.compile(r"\d+(\.\d*)?([eE][-+]?\d+)?", re.ASCII), 10_000
_DECLARED_EDGES = re.compile(
    rb"^# Nodes: \d+,? Edges: (\d{1,18})|^% (?:a?sym|bip) .*\n% (\d{1,18}) \d+", re.MULTILINE
)


def read_edges(
    rows: Fields,
    delimiter: str,
    header: bool | None,
    columns: str | Sequence[str | int] | None,
    certain: bool,
    delimiter_given: bool,
) -> Graph:
    """If the user is `certain` that it is an edge list, signs of other formats are no error."""
    text = rows.text
    named = [columns] if isinstance(columns, str) else columns or ()
    if header is None and any(not re.fullmatch(r"[\d, ]+", str(name)) for name in named):
        header = True
    rows, names = split_heading(rows, header, delimiter)
    table = rows.table(names)
    if columns is not None:
        try:
            pair = chosen_ends(columns, table)
        except InputError as error:
            raise InputError(f"{text.name}: {error}") from None
    elif re.match(rb"% (a?sym|bip) ", text.data):
        pair = (0, 1)
    else:
        with rows.explained():
            if not certain:
                check_edge_list_shape(table)
            pair = find_ends(table)
        if delimiter == " " and not delimiter_given:
            _refuse_spaces_in_labels(rows)
    ends = rows.ends(pair)
    for empty in np.flatnonzero(rows.start[ends] == rows.stop[ends])[:1]:
        raise rows.error(empty // 2, "an edge needs two vertices, but one is empty")
    if not certain:
        _check_declared_edges(rows)
    vertices, labels = rows.labels(ends, text.notes)
    if len(labels) > MAX_VERTICES:
        raise text.error_at_end(f"more than the limit of {MAX_VERTICES:,} vertices")
    if len(labels) and isinstance(labels[0], str):
        _note_respelt_numbers(text.notes, list(labels[:_SAMPLED_LABELS]))
    if rows.count.max(initial=0) > 2:
        text.notes += ignored_columns(table, pair) or ["weights and other attributes are ignored"]
    text.origin.insert(
        0, f"an edge list in columns {table.title(pair[0])} and {table.title(pair[1])}"
    )
    pairs, labels = apply_konect(rows, vertices.reshape(-1, 2), labels)
    return build_graph(pairs, len(labels), labels, text.notes)


def _note_respelt_numbers(notes: list[str], labels: list) -> None:
    sample = set(labels)
    for label in filter(_FLOAT.fullmatch, labels):
        if (plain := f"{float(label):.17g}") in sample and plain != label:
            notes.append(f"labels are kept as written: {label} and {plain} are two vertices")
            return


def _refuse_spaces_in_labels(rows: Fields) -> None:
    """'Cape Town Durban' among two-word lines must not pass for an edge with an extra column."""
    usual = max(rows.count.min(initial=2**30), 2)
    wide = np.flatnonzero(rows.count > usual)
    first = rows.first[wide]
    wordy = ~np.isin(rows.codes[rows.start[first + usual]], list(b"0123456789+-.#%/{"))
    wordy &= (rows.numbers(first + 1) < 0) & (rows.codes[rows.start[first + 2]] != ord("{"))
    for row in wide[wordy][:1]:
        raise rows.error(
            row,
            "more words than on other lines; put labels with spaces in quotes, or read the first "
            "two words with --columns 1,2, or lists of neighbours with --format adjlist",
        )


def _check_declared_edges(rows: Fields) -> None:
    """SNAP and KONECT state the number of edges in a comment."""
    declared = _DECLARED_EDGES.search(rows.text.data, 0, 2000)
    if declared and len(rows.count) < (edges := int(declared[1] or declared[2])):
        raise rows.text.error_at_end(
            f"the file is cut off: a comment declares {edges:,} edges, but it has "
            f"{len(rows.count):,}; --format edges reads it all the same"
        )
