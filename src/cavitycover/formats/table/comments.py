"""Tell comments from rows whose first label starts with #, % or //.

A line that starts so is marked. It is a row, and no comment, if it looks like the unmarked rows.
"""

import re
from collections import Counter
from collections.abc import Callable
from itertools import chain

import numpy as np

from cavitycover.formats.refusals import Reading
from cavitycover.formats.table.cells import ERROR_VALUES
from cavitycover.formats.table.names import (
    MOST_HEADING_LINES,
    are_familiar,
    named_ends,
    names_the_ends,
)
from cavitycover.formats.table.table import Table

TAG = re.compile(r"[#%]\w\S*")  # such as #word

_MARKED = re.compile(r"[#%]|//( |$)")  # but not a path
_ROW_OR_COMMENT = (Reading("a label", hashtags=True), Reading("a comment", hashtags=False))


def find_comments(
    table: Table, hashtags: bool | None, is_label: Callable[[str], object] | None
) -> np.ndarray:
    """Return which rows are comments. `hashtags` says whether a line like "#word a" is a row."""
    is_comment = table.starts_with(b"#%/")
    marked = np.flatnonzero(is_comment)
    cells_of = dict(zip(marked.tolist(), table[marked].rows(), strict=True))
    for row, cells in cells_of.items():
        is_cell = cells[0] in ERROR_VALUES or (len(cells) > 1 and table.is_quoted(row))
        is_known = is_label is not None and is_label(cells[0])
        is_comment[row] = bool(_MARKED.match(cells[0])) and not (is_cell or is_known)

    # Where blanks part the cells, "# of users" cannot be one label.
    doubtful = [
        row
        for row, cells in cells_of.items()
        if is_comment[row]
        and len(cells) > 1
        and (table.delimiter != " " or TAG.fullmatch(cells[0]))
    ]
    if doubtful and hashtags is not False and is_label is None:
        plain = _PlainRows(table[~is_comment & (table.width > 1)], bool(hashtags))
        distinct_ends = {tuple(cells_of[row][:2]) for row in doubtful}
        uses = Counter(chain.from_iterable(distinct_ends))  # a tag that recurs is a label
        for row in doubtful:
            could_be_header = row < MOST_HEADING_LINES and uses[cells_of[row][0]] == 1
            is_row = plain.would_have(cells_of[row], could_be_header)
            if is_row is None:
                cause = f"{cells_of[row][0]!r} could start a comment or a label"
                raise table.error(row, cause, *_ROW_OR_COMMENT)
            is_comment[row] = not is_row
    return is_comment


class _PlainRows:
    """What the unmarked rows are like."""

    def __init__(self, table: Table, hashtags: bool) -> None:
        rows = table.sample
        self._hashtags = hashtags
        self._is_spaced = table.delimiter == " "
        self._labels = {cell for row in rows for cell in row}
        self._widths = set(map(len, rows)) or {2}
        below_any_header = rows[1:] or rows
        self._are_numeric = bool(rows) and all((u + v).isdigit() for u, v, *_ in below_any_header)
        self._have_tags = not rows or any(row[1].startswith("#") for row in rows)

    def would_have(self, cells: list[str], could_be_header: bool) -> bool | None:
        """Return whether a marked line is one of these rows, or None if it could be either."""
        first, second = cells[:2]
        if not TAG.fullmatch(first):
            return self._would_have_phrase(cells)
        if self._hashtags:
            return True
        if could_be_header and second[:1] != "#" and self._is_header(cells):
            return False
        if not self._is_spaced:
            # Among numbers, "#1,2" is an edge that was commented out, and "#a,b" is a remark.
            is_tagged_edge = second[:1] == "#" or (second.isdigit() and not first[1:].isdigit())
            return is_tagged_edge or not self._are_numeric
        if first[0] != "#" or self._are_numeric or len(cells) not in self._widths:
            return False
        return True if self._have_tags or second[:1] == "#" else None

    def _is_header(self, cells: list[str]) -> bool:
        """Return whether a line reads like "#FID1 IID1 FID2 IID2", or like "#node neighbours"."""
        names = [cells[0][1:], *cells[1:]]
        if named_ends(names):
            return cells[0] not in self._labels
        return are_familiar(names) and self._labels.isdisjoint(cells)

    def _would_have_phrase(self, cells: list[str]) -> bool | None:
        """Judge a line such as "# of users,Birch"."""
        was_commented_out = cells[0].lstrip("#%/ ") in self._labels
        if len(cells) not in self._widths or self._are_numeric or was_commented_out:
            return False
        if self._hashtags or cells[0] in self._labels:
            return True
        names_a_vertex = not self._labels.isdisjoint(cells[1:3])
        return None if names_a_vertex and not names_the_ends(cells) else False
