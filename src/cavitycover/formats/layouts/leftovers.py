"""Refuse a reading of a table that does not account for every cell.

A cell is accounted for if the reading uses it, if its column runs through the table, or if it
cannot have been meant for use, as a word among numbered vertices cannot. Any other is left over.
"""

import math
from collections import Counter
from collections.abc import Callable
from itertools import takewhile

import numpy as np

from cavitycover.formats.refusals import Reading, clipped
from cavitycover.formats.table.cells import NUMBER
from cavitycover.formats.table.table import Pair, Table

_REMARK_MARKS = ("#", "%", "//", "{", "[")
# A column with gaps still runs through the table if it fills this part of the rows.
_RUNNING_PART = 0.25
# A number with this many more digits than any vertex's, such as a time, is no vertex.
_DIGITS_BEYOND_A_VERTEX = 3
# Two sets of numbered vertices are alike if their largest differ by less than this factor.
_LIKE_RANGES = 1.3
# Two sets of named vertices are alike if this part of the one occurs in the other.
_RECURRING_PART = 0.25


def kind_of(cell: str) -> type:
    """Return int for a whole number, float for any other, and str for a word."""
    if cell.isdecimal():
        return int
    return float if NUMBER.fullmatch(cell) else str


def telling_rows(table: Table, n_used: int) -> dict[int, list[str]]:
    """Return the sample, and as many rows of the rarest lengths, each up to any remark."""
    by_rarity = np.argsort(np.bincount(table.width)[table.width], kind="stable")
    chosen = np.union1d(table.sampled_rows, by_rarity[: len(table.sample)])
    rows = (
        row[:n_used]
        + list(takewhile(lambda cell: not cell.startswith(_REMARK_MARKS), row[n_used:]))
        for row in table[chosen].rows()
    )
    return dict(zip(chosen.tolist(), rows, strict=True))


def find_surplus(
    rows: dict[int, list[str]], n_columns: int, matters: Callable[[str], object]
) -> tuple[int, int] | None:
    """Return a row that is wider than the table and has more cells that matter, and a column."""
    mattering = {row: [k for k, cell in enumerate(rows[row]) if matters(cell)] for row in rows}
    allowed = max((len(mattering[row]) for row in rows if len(rows[row]) <= n_columns), default=0)
    for row, columns in mattering.items():
        if len(rows[row]) > n_columns and len(columns) > allowed:
            return row, max(columns[allowed], n_columns)
    return None


class Vertices:
    """What the labels in two columns are like, in the rows of the usual length."""

    def __init__(self, table: Table, pair: Pair) -> None:
        rows = table.sample
        self._is_padded = table.is_padded
        self.widths = Counter(map(len, rows))
        self.usual_width = self.widths.most_common(1)[0][0]
        self.labels = {row[k] for row in rows for k in pair if k < len(row)}
        usual_rows = [row for row in rows if len(row) == self.usual_width]
        usual_labels = [row[k] for row in usual_rows for k in pair if k < len(row)]
        self.kinds = Counter(map(kind_of, usual_labels))
        self._longest = max(map(len, usual_labels), default=0)

    def could_be(self, cell: str) -> bool:
        """Return whether a cell could be one more. In a padded table, it must be a known one."""
        kind = kind_of(cell)
        if not cell or kind not in self.kinds or (self._is_padded and cell not in self.labels):
            return False
        return not self.is_too_long(cell)

    def is_too_long(self, cell: str) -> bool:
        """Return whether a cell holds a number far above the vertices', such as a time."""
        return cell.isdecimal() and len(cell) >= self._longest + _DIGITS_BEYOND_A_VERTEX

    def are_like(self, cells: list[str]) -> bool:
        """Return whether these cells seem to be the same vertices."""
        if not all(map(self.could_be, cells)):
            return False
        if self.kinds.keys() == {int}:
            largest = max(map(float, filter(str.isdecimal, self.labels)))
            return 1 / _LIKE_RANGES <= max(map(float, cells)) / max(largest, 1) <= _LIKE_RANGES
        n_recurring = sum(cell in self.labels for cell in cells)
        have_their_kinds = set(map(kind_of, cells)) == self.kinds.keys()
        return have_their_kinds and n_recurring > _RECURRING_PART * len(cells)


def refuse_leftover_cells(table: Table, pair: Pair) -> None:
    """Refuse a cell that is neither one of these ends, nor in a column, nor in a remark."""
    if table.width.min() == table.width.max():
        return
    vertices = Vertices(table, pair)
    rows = telling_rows(table, n_used=max(pair) + 1)
    # A row of another length is an edge only if it looks like one.
    misfits = (
        (row, k)
        for row, cells in rows.items()
        if len(cells) != vertices.usual_width
        for k in pair
        if k < len(cells) and cells[k] and kind_of(cells[k]) not in vertices.kinds
    )
    n_columns = max(_n_running_columns(table, vertices), len(table.names), max(pair) + 1)
    leftover = next(misfits, None) or find_surplus(rows, n_columns, vertices.could_be)
    if leftover is None:
        return

    row, column = leftover
    readings = []
    if row == 0 and not table.has_header_row and table.width[0] != 2 * table.width[-1]:
        readings.append(Reading("edges below a header", header=True))
    elif column == table.width[row] - 1 > max(pair):  # one cell may be a value; two, an edge
        readings.append(Reading("its two columns of ends", columns=f"{pair[0] + 1},{pair[1] + 1}"))
    cause = (
        f"{clipped(rows[row][column])!r} is left over, since this row is unlike the others; each "
        "needs one edge, with quotes around any text that holds the delimiter or a line break"
    )
    raise table.error(row, cause, *readings, column=column)


def _n_running_columns(table: Table, vertices: Vertices) -> int:
    """Return the number of columns that run through the table."""
    widths = sorted(vertices.widths.elements(), reverse=True)
    extras = (cell for row in table.sample for cell in row[2:])
    may_split_labels = table.delimiter == " " and str in vertices.kinds
    if len(widths) == 1 or (may_split_labels and str in map(kind_of, extras)):
        return widths[-1]
    # One row alone may show an optional value, but no more.
    return min(widths[math.ceil(_RUNNING_PART * len(widths)) - 1], widths[1] + 1)
