"""Split a text into a table.

Arrow splits all the lines at once, and knows nothing of quotes. Those rows whose quotes hide a
delimiter or a line break are read again as CSV: by Arrow if they are regular, since it takes no
others, and the rest by the `csv` module.
"""

import csv
import re
from dataclasses import replace

import numpy as np

from cavitycover.formats.source import Source, Text, parsing
from cavitycover.formats.table.strings import Strings
from cavitycover.formats.table.table import Rows, Table

_WIDEST_REGULAR_ROW = 100  # cells; a pattern counts them
_COMMENT_STARTS = (b"# ", b"% ", b"// ")  # a quote or a bracket after these opens nothing
# What may run over a line's end, as patterns. `{gap}` stands for the characters between cells.
_QUOTED = rb'(?<![^{gap}])"(?:[^"\n]*"(?!")|(?:[^"]|"")*+"(?![^{gap}]))'
_EDGE_DATA = rb"""\{['"](?:[^\n]*+(?<!\})\n[^{}]*+\}|[^\n]*\})"""  # NetworkX's, as in {'a': 1}
_LIST = rb"(?<![^{gap}(])\[(?:[^][\n]|\n(?=[ \t]|[^][\n]*\])|\[[^][]*\])*+\]"  # goes on indented
_UNCLOSED = rb"""(?<![^{gap}])(?P<unclosed>"|\{(?=['"])).*"""


def split_words(text: Text) -> Table:
    """Split each line at its blanks. Quotes are ordinary characters, and blank lines are kept."""
    bounds = _line_bounds(text.data)
    cells, cell_bounds = Strings.between(text.data, bounds).split(" ")
    return _table(text, cells, cell_bounds, bounds[:-1], " ")


def split_table(text: Text, delimiter: str) -> Table:
    """Split a table, with quotes as in CSV. Blank lines are kept."""
    bounds = _without_inner_breaks(text, _line_bounds(text.data), delimiter)
    lines = Strings.between(text.data, bounds)
    cells, cell_bounds = lines.split(delimiter)
    if b'"' not in text.data:
        return _table(text, cells, cell_bounds, bounds[:-1], delimiter)

    opens = cells.initials == ord('"')
    closes = cells.end_with('"')
    n_quotes = cells.count('"')
    is_plain = opens & closes & (n_quotes == 2)
    cells = cells.unquoted(where=is_plain)
    table = _table(text, cells, cell_bounds, bounds[:-1], delimiter)
    is_intricate = opens & ~is_plain & (closes | (n_quotes % 2 == 1))
    rows = np.flatnonzero(np.logical_or.reduceat(is_intricate, table.first))
    if not len(rows):
        return table

    with parsing(text.name, "table"):
        return _reread_as_csv(table, rows, lines.take(rows))


def _reread_as_csv(table: Table, rows: np.ndarray, lines: Strings) -> Table:
    """Return the table with these rows split anew from their lines, now heeding the quotes."""
    source, delimiter = table.source, table.delimiter
    (last_row,) = csv_rows(lines.take(np.array([len(rows) - 1])).tolist(), delimiter)
    width = min(len(last_row), _WIDEST_REGULAR_ROW)
    is_regular = lines.match(_regular_row(width, delimiter))
    if len(regular := np.flatnonzero(is_regular)):
        cells = lines.take(regular).split_as_csv(delimiter, width)
        bounds = width * np.arange(len(regular) + 1)
        table = _with_rows(table, rows[regular], _table(source, cells, bounds, regular, delimiter))
    if len(others := np.flatnonzero(~is_regular)):
        reread = csv_rows(lines.take(others).tolist(), delimiter)
        table = _with_rows(table, rows[others], table_of_rows(source, reread))
    return table


def _regular_row(width: int, delimiter: str) -> str:
    """Return the pattern of a row of strict CSV, with so many cells and no blanks around them."""
    mark = rf"\x{ord(delimiter):02x}"
    word = rf'[^"\s{mark}]+'
    unquoted = word if delimiter == " " else f"(?:{word}(?: +{word})*)?"
    cell = rf'(?:"(?:[^"]|"")*"|{unquoted})'
    return rf"{cell}(?:{mark}{cell}){{{width - 1}}}\n?$"


def _with_rows(table: Table, rows: np.ndarray, others: Table) -> Table:
    """Return the table with another's rows in place of these."""
    first, width = table.first.copy(), table.width.copy()
    first[rows] = others.first + len(table.strings.lengths)
    width[rows] = others.width
    return replace(table, cells=table.strings + others.strings, first=first, width=width)


def table_of_rows(source: Source, rows: Rows) -> Table:
    """Return rows that are split already, each with at least one cell, as a table."""
    cells = Strings.of([cell for row in rows for cell in row])
    table = _table(source, cells, np.cumsum([0, *map(len, rows)]), np.arange(len(rows)), "")
    return replace(table, is_padded=True)


def csv_rows(lines: list[str], delimiter: str) -> Rows:
    """Return the cells of each of these lines, as the `csv` module reads them."""
    if delimiter == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    dialect = csv.reader([], delimiter=delimiter, skipinitialspace=True).dialect
    rows = []
    for line in lines:  # one by one, so that a stray quote cannot swallow the next
        cells = next(csv.reader([line], dialect))
        quoted = set(line.split('"')[1::2])  # blanks count only within quotes
        rows.append([cell if cell in quoted else cell.strip() for cell in cells])
    return rows


def _table(
    source: Source, cells: Strings, bounds: np.ndarray, places: np.ndarray, delimiter: str
) -> Table:
    """Return the table whose rows lie between these bounds, up to their last filled cells."""
    first = bounds[:-1]
    width = np.diff(bounds)
    if cells.lengths.all():
        return Table(source, cells, first, width, places, delimiter=delimiter)
    after_filled = np.where(cells.lengths, np.arange(1, len(cells.lengths) + 1), 0)
    filled = (np.maximum.reduceat(after_filled, first) - first).clip(0)
    is_padded = bool(((filled < width) & (filled > 1)).any())
    return Table(source, cells, first, filled, places, delimiter=delimiter, is_padded=is_padded)


def _line_bounds(data: bytes) -> np.ndarray:
    """Return the place at which each line starts, and then the text's length."""
    if not data:
        return np.zeros(2, np.int64)  # one blank line
    is_bound = np.empty(len(data) + 1, bool)
    np.equal(np.frombuffer(data, np.uint8), ord("\n"), out=is_bound[1:])
    is_bound[[0, -1]] = True
    return np.flatnonzero(is_bound)


def _without_inner_breaks(text: Text, bounds: np.ndarray, delimiter: str) -> np.ndarray:
    """Return the bounds of the rows. A row goes on while a quote or a bracket is open."""
    lines = Strings.between(text.data, bounds)
    is_open = np.zeros(len(bounds) - 1, bool)
    if b'"' in text.data:
        is_open |= lines.count('"') % 2 == 1
    for opening, closing in ("{}", "[]"):
        if opening.encode() in text.data:
            is_open |= lines.count(opening) > lines.count(closing)
    if not is_open.any():
        return bounds

    row_pattern = b"(?:%b|%b|%b|%b|[^\n])*+" % (_QUOTED, _EDGE_DATA, _LIST, _UNCLOSED)
    whole_row = re.compile(row_pattern.replace(b"{gap}", rb"\s" + re.escape(delimiter.encode())))
    starts_row = np.ones(len(bounds), bool)
    for line in np.flatnonzero(is_open).tolist():
        start = int(bounds[line])
        if not starts_row[line] or text.data.startswith(_COMMENT_STARTS, start):
            continue
        row = whole_row.match(text.data, start)
        assert row is not None
        if row["unclosed"]:
            mark = "quote" if row["unclosed"] == b'"' else "brace"
            raise text.error(start, f"a {mark} is never closed; the file may be cut off")
        starts_row[line + 1 : np.searchsorted(bounds, row.end())] = False
    return bounds[starts_row]
