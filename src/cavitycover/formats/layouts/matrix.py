"""Adjacency matrices, with labels above, beside, on both sides or nowhere."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cavitycover.formats.layouts.objections import WIDEST_EDGE_LIST
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import (
    AS_FIRST_COLUMNS,
    AS_MATRIX,
    clipped,
    first_where,
    notes_on_edges,
)
from cavitycover.formats.table.cells import NONZERO, number
from cavitycover.formats.table.labels import merge_spellings, refuse_error_values
from cavitycover.formats.table.names import is_counter, named_ends, names_the_ends
from cavitycover.formats.table.table import Table
from cavitycover.graphs.graph import Graph

_TRUTH_VALUES = {"": 0.0, "false": 0.0, "true": 1.0}
# With the same labels on both sides, and fewer words than this share, it is a matrix with a fault.
_MOST_WORDS_IN_A_MATRIX = 0.9
# A square with loops and no symmetry is a table of data if more than this share of it is filled.
_FULLEST_DIRECTED_MATRIX = 2 / 3


class _Square(NamedTuple):
    """A table, read as a matrix with its labels in certain places."""

    body: Table  # the rows below the names
    names: list[str]  # above the columns; empty if there are none
    row_names: list[str]  # beside the rows; empty if there are none
    values: np.ndarray


def read_matrix(table: Table, dialect: Dialect) -> Graph | None:
    """Return the graph of an adjacency matrix. If the user has named one, less evidence will do."""
    certain = dialect.format == "matrix"
    for square in _squares(table, dialect.header, certain):
        if certain or _is_convincing(square):
            refuse_error_values(square.body, square.body.first)
            return _graph_of(square)
    if certain:
        shape = f"{len(table):,} rows of up to {table.n_columns:,} cells"
        raise table.error(
            0, f"an adjacency matrix must be a square of numbers, but this has {shape}"
        )
    return None


def entries_in(table: Table, cells: np.ndarray) -> np.ndarray:
    """Return each cell's value as an entry of a matrix, or NaN if it is no number."""
    text_of, texts = table.cells.take(cells).distinct()
    return np.array([_entry(text.lower()) for text in texts.tolist()], float)[text_of]


def _entry(text: str) -> float:
    value = number(text)
    if value is None:
        return _TRUTH_VALUES.get(text, np.nan)
    return np.inf if value == 0 and NONZERO.match(text) else value  # 1e-400 is still an edge


def _squares(table: Table, header: bool | None, certain: bool) -> Iterator[_Square]:
    """Yield each way in which the table is a square. Its top row may be a header of numbers."""
    tops = [(table.names, table)] if table.has_header_row else []
    if header is None and len(table) <= table.n_columns + 1:
        tops.append((table.row(0), table[1:]))
    if not table.has_header_row or len(table.names) < len(table):  # it may then be a title
        tops.append(([], table))
    for top, body in tops:
        n = len(body)
        for beside in (True, False):
            width = n + beside
            has_corner = len(top) > n
            is_full = (body.width == width).all() or (has_corner and not top[0])  # blanks for zeros
            fits = n >= 2 and (not top or n <= len(top) <= width) and (body.width <= width).all()
            if has_corner and number(top[0]) is not None and not certain:
                continue  # a number in the corner is an entry
            if fits and is_full and (square := _square(body, top, beside)):
                yield square


def _square(body: Table, top: list[str], beside: bool) -> _Square | None:
    n = len(body)
    names = top[-n:]
    row_names = body.texts(body.first) if beside else []
    if any(len(set(side)) < len(side) or "" in side for side in (names, row_names)):
        return None
    entries = body.without_first_cell() if beside else body
    cells, row_of = entries.all_cells()
    found = entries_in(body, cells)
    if (faulty := first_where(np.isnan(found))) is not None:
        is_mostly_numbers = np.isnan(found).mean() < _MOST_WORDS_IN_A_MATRIX
        if names and set(names) == set(row_names) and (is_mostly_numbers or not top[0]):
            refuse_error_values(body, cells)
            word = clipped(body.texts(cells[[faulty]])[0])
            raise body.cell_error(cells[faulty], f"the matrix holds {word!r}; write 0 for no edge")
        return None
    values = np.zeros((n, n))
    values[row_of, cells - entries.first[row_of]] = found
    return _Square(body, names, row_names, values)


def _is_convincing(square: _Square) -> bool:
    """Return whether a square is a matrix. Refuse one that could as well be a table of data."""
    body, names, row_names, values = square
    n = len(values)
    if _has_labels_of_vertices(square):
        return True
    if named_ends(body.names) and not is_counter(body.names[-n:]):
        return False

    if names or row_names:
        has_header = bool(body.names) and names == body.names[-n:]
        is_large = n > (2 if row_names else WIDEST_EDGE_LIST)
        is_doubtful = _is_usual(values) or (has_header and is_large)
    elif n == 2:
        return not values.diagonal().any() and bool((values % 1).any())
    elif not _could_be_edges(values) and _could_be_bare_matrix(values):
        return True
    else:
        is_doubtful = n > WIDEST_EDGE_LIST or _could_be_bare_matrix(values)
    if is_doubtful:
        raise body.doubt("a square table of numbers has two readings", AS_MATRIX, AS_FIRST_COLUMNS)
    return False


def _could_be_edges(values: np.ndarray) -> bool:
    """Return whether each row starts with two whole numbers that give a new edge."""
    ends = values[:, :2]
    edges = {frozenset(pair) for pair in ends.tolist() if pair[0] != pair[1]}
    return len(edges) == len(ends) and not (ends % 1).any()


def _could_be_bare_matrix(values: np.ndarray) -> bool:
    is_sparse = np.count_nonzero(values) <= _FULLEST_DIRECTED_MATRIX * values.size
    is_wide_and_sparse = len(values) > WIDEST_EDGE_LIST and is_sparse
    return _is_usual(values) or bool(is_wide_and_sparse or np.isin(values, (0, 1)).all())


def _has_labels_of_vertices(square: _Square) -> bool:
    _, names, row_names, values = square
    if names and row_names:
        return column_order(names, row_names, values) is not None
    if not (side := names or row_names):
        return False
    are_words = all(number(cell) is None for cell in side) and not names_the_ends(side)
    # Rows such as 1 2 3, 2 3 4, 3 4 5 are symmetric too, but their diagonal varies.
    are_numbers = is_counter(side) and len(set(values.diagonal())) == 1
    return _is_usual(values) and (are_words or are_numbers)


def _is_usual(values: np.ndarray) -> bool:
    """Return whether a square has no loops, or is symmetric in its values or in its gaps."""
    is_gap = values == 0
    has_mirrored_gaps = np.triu(is_gap, 1).any() and np.array_equal(is_gap, is_gap.T)
    is_symmetric = has_mirrored_gaps or np.array_equal(values, values.T)
    return len(values) > 2 and bool(is_symmetric or is_gap.diagonal().all())


def column_order(names: list[str], row_names: list[str], values: np.ndarray) -> list[int] | None:
    """Return the column of each row's vertex in a labelled square, or None if the labels differ."""
    if len(set(names)) == len(names) and set(names) == set(row_names):
        column_of = {name: k for k, name in enumerate(names)}
        return [column_of[name] for name in row_names]

    are_respelt = list(map(_without_r_spelling, names)) == list(map(_without_r_spelling, row_names))
    one_side_counts = is_counter(names) or is_counter(row_names)
    if are_respelt or (one_side_counts and _is_usual(values)):
        return list(range(len(names)))
    return None


def _without_r_spelling(name: str) -> str:
    """Return the part of a name that R keeps when it writes Cape Town as Cape.Town, or 7 as X7."""
    return re.sub(r"^X(?=\d)|[\W_]", "", name).casefold()


def _graph_of(square: _Square) -> Graph:
    body, names, row_names, values = square
    nonzero = values != 0
    if names and row_names and (order := column_order(names, row_names, values)):
        nonzero = nonzero[:, order]
    spellings = row_names or names
    if names and is_counter(spellings) and not is_counter(names) and set(names) != set(spellings):
        spellings = names  # the rows are only numbered

    notes = body.source.notes
    notes += notes_on_edges(weighted=not np.isin(values, (0, 1)).all())
    vertex_of, labels = merge_spellings(spellings or list(map(str, range(len(values)))), notes)
    layout = "a labelled adjacency matrix" if spellings else "an adjacency matrix counting from 0"
    return body.graph(layout, vertex_of[np.argwhere(nonzero)], labels, both_ways=True)
