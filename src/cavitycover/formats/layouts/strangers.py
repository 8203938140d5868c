"""Refuse rows that have been read as records, but share no vertex with any other.

Such a stranger may be a small component of the graph. It may also be a title, a header or a total.
"""

import re

import numpy as np

from cavitycover.formats.layouts.leftovers import Vertices, kind_of
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import HEADER_OR_RECORD, Reading
from cavitycover.formats.table.cells import is_value, pattern_of
from cavitycover.formats.table.names import (
    MOST_HEADING_LINES,
    VERTEX_WORD,
    named_ends,
    names_labels_or_weights,
    names_the_ends,
)
from cavitycover.formats.table.table import ENOUGH_ROWS, Pair, Table

_SIGNS_TO_REFUSE = 2
_DIGITS_OF_A_YEAR = 4
_LONG_WORD = 4  # letters, as in user or gene; a shorter one, such as Ida, may well be a label
_LEAST_CATEGORY_SIZE = 2.5  # rows, on average
_TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt):?", re.IGNORECASE)


def find_strangers(vertices: np.ndarray, row_of: np.ndarray) -> np.ndarray:
    """Return whether each row is a stranger. Both arrays have a value for each cell in use."""
    some_row = np.empty(vertices.max() + 1, row_of.dtype)
    some_row[vertices] = row_of
    is_shared = np.zeros(len(some_row), bool)
    is_shared[vertices[some_row[vertices] != row_of]] = True
    is_stranger = np.ones(row_of[-1] + 1, bool)
    is_stranger[row_of[is_shared[vertices]]] = False
    return is_stranger


def find_strange_edges(edges: np.ndarray) -> np.ndarray:
    """Return whether each edge is a stranger. This is quicker than `find_strangers`."""
    is_loop = edges[:, 0] == edges[:, 1]
    n_rows_with = np.bincount(edges.ravel())
    np.subtract.at(n_rows_with, edges[is_loop, 0], 1)
    is_unshared = n_rows_with == 1
    return is_unshared[edges[:, 0]] & is_unshared[edges[:, 1]]


def is_heading_settled(table: Table, dialect: Dialect) -> bool:
    """Return whether a header, or the user, has said where the records start."""
    return bool(table.names) or dialect.titles is not None or dialect.header is not None


def refuse_strange_top(table: Table, is_stranger: np.ndarray, dialect: Dialect) -> None:
    """Refuse the first rows if two signs say that they are a heading. With fewer, leave a note."""
    if is_heading_settled(table, dialect):
        return
    n = max(int(is_stranger[:MOST_HEADING_LINES].argmin()), 1)  # the strangers at the top
    cells = table.row(0)
    body = table[n:]
    if not len(body) or _is_surely_a_record(cells, body, is_stranger[0]):
        return

    if _seem_a_heading(table, body, is_stranger[n:]):
        readings = [
            Reading(f"the rows below {table.shown(k)}", titles=table.n_skipped + k + 1)
            for k in range(n)
        ]
        _, as_record = HEADER_OR_RECORD
        cause = "this could be a title or a header, since it is unlike the rest"
        raise table.doubt(cause, *([as_record, *readings] if n > 1 else HEADER_OR_RECORD))
    read_as = "an edge" if len(cells) > 1 else "a vertex with no edges"
    table.note(0, f"is read as {read_as}; --header skips it")


def _is_surely_a_record(cells: list[str], body: Table, is_stranger: bool) -> bool:
    """Return whether a first row is a loop, joins two values, or has the body's own vertices."""
    ends = cells[:2]
    if len(ends) == 2 and (ends[0] == ends[1] or all(map(is_value, ends))):
        return True
    labels = [cell for row in body.sample for cell in row[:2]]
    # A title may name a vertex by chance, as "Table 1" does, but then has a word among numbers.
    if not is_stranger and (is_value(ends[0]) or not all(map(is_value, labels))):
        return True
    # Among v2, v3 and so on, "v7 v8" is an edge, but "v1 v2" may be a header.
    patterns = set(map(pattern_of, ends))
    are_numbered = all("0" in pattern for pattern in patterns)
    return are_numbered and patterns <= set(map(pattern_of, labels)) and not named_ends(cells)


def _seem_a_heading(table: Table, body: Table, strangers_in_body: np.ndarray) -> bool:
    """Return whether the rows above the body show enough signs of being a title or a header."""
    cells = table.row(0)
    is_set_off = table.places[0] < table.last_gap < body.places[0]  # by the only blank lines
    if is_set_off and len(cells) == 1:
        return True

    shapes = {_shape_of(cell) for row in body.sample for cell in row if cell}
    has_new_shape = any(_shape_of(cell) not in shapes for cell in cells if cell)
    is_the_only_stranger = len(body) > 1 and not strangers_in_body.any()
    # A vertex with no edges looks like a title of one word. But the only such vertex would seldom
    # open a long file.
    opens_long_file = table.places[0] == 0 and len(body) >= ENOUGH_ROWS
    is_like_a_title = is_the_only_stranger and opens_long_file and cells[0].isalpha()
    are_single = bool((table.width[: len(table) - len(body)] == 1).all())
    could_be_isolated = are_single and not has_new_shape and not is_like_a_title
    signs = [
        has_new_shape,
        len(body) >= ENOUGH_ROWS and not could_be_isolated,
        is_the_only_stranger and not could_be_isolated,
        len(cells) != body.width.min() == body.width.max(),
        is_set_off,
        any(VERTEX_WORD.fullmatch(cell.lower()) for cell in cells[:2] if len(cell) >= _LONG_WORD),
        table.n_skipped > 0,  # below a title, a header is likely
        any(_names_a_category(table, k) for k in range(1, len(cells))),
    ]
    return sum(signs) >= _SIGNS_TO_REFUSE


def _names_a_category(table: Table, k: int) -> bool:
    """Return whether the first row has a word of its own in a column whose other words repeat."""
    word, *column = table.sampled_column(k)
    kinds = set(filter(None, column))
    do_repeat = 0 < _LEAST_CATEGORY_SIZE * len(kinds) <= sum(map(bool, column))
    return do_repeat and word not in kinds and not is_value(word)


def refuse_foreign_rows(table: Table, pair: Pair, is_stranger: np.ndarray) -> None:
    """Refuse a stranger among edges that is unlike them, such as the header of a second table."""
    vertices = Vertices(table, pair)

    def is_rare(n_rows: float) -> bool:
        return max(n_rows, 1) * ENOUGH_ROWS <= len(table.sample)

    def is_foreign(row: list[str]) -> bool:
        ends = [row[k] for k in pair if k < len(row)]  # the sample has no remarks
        if names_the_ends(ends) or all(names_labels_or_weights([end]) for end in ends):
            return True
        has_rare_kinds = all(is_rare(vertices.kinds[kind_of(end)] / 2) for end in ends)
        is_short = len(row) < vertices.usual_width and is_rare(vertices.widths[len(row)])
        return has_rare_kinds or is_short

    rows = np.flatnonzero(is_stranger)
    rows = rows if table.has_header_row else rows[rows > 0]  # the first has been weighed
    strangers = table[rows]
    sampled = zip(rows[strangers.sampled_rows], strangers.sample, strict=True)
    foreign = [row for row, cells in sampled if is_foreign(cells)]
    last = len(table) - 1
    head = table.row(last)[pair[0]]
    is_total = last > 0 and _TOTAL.fullmatch(head)
    if is_total and table.cells.take(table.ends(pair)).are_among([head]).sum() == 1:
        foreign.append(last)
    if foreign:
        cause = "is left over, since it is unlike the edges; remove it, or make it a comment"
        raise table.error(foreign[0], f"{table.shown(foreign[0])} {cause}")


def _shape_of(cell: str) -> tuple[bool, ...]:
    """Return a cell's rough look, which the labels of one graph tend to share."""
    return (
        is_value(cell),
        cell.isdecimal() and len(cell) >= _DIGITS_OF_A_YEAR,
        cell.isalpha() and len(cell) == 1,
        cell[0].isupper(),
        cell[0] == "#",
        cell[-1].isdigit(),
        cell[-1] == ":",
        " " in cell,
    )
