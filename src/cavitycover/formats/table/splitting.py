"""Split a text into a table.

Arrow's CSV reader takes the rows with quotes, but only those of one width and with no blanks around
their cells. Of the others, the slow `csv` module takes those whose quotes hide a delimiter, a line
break or a quote. The rest are plain, and Arrow splits them at each delimiter.
"""

import csv
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cavitycover.formats.source import Source, Text, parsing
from cavitycover.formats.table.strings import Strings
from cavitycover.formats.table.table import Rows, Table

_PARTLY_QUOTED = re.compile(r'"[^"]*"[^"].*')
_COMMENT_STARTS = (b"# ", b"% ", b"// ")  # a quote or a bracket after these opens nothing
# What may run over a line's end, as patterns. `{gap}` stands for the characters between cells.
_QUOTED = rb'(?<![^{gap}])"(?:[^"\n]*"(?!")|(?:[^"]|"")*+"(?![^{gap}]))'
_EDGE_DATA = rb"""\{['"](?:[^\n]*+(?<!\})\n[^{}]*+\}|[^\n]*\})"""  # NetworkX's, as in {'a': 1}
_LIST = rb"(?<![^{gap}(])\[(?:[^][\n]|\n(?=[ \t]|[^][\n]*\])|\[[^][]*\])*+\]"  # goes on indented
_UNCLOSED = rb"""(?<![^{gap}])(?P<unclosed>"|\{(?=['"])).*"""


def split_words(text: Text) -> Table:
    """Split each line at its blanks. Quotes are ordinary characters, and blank lines are kept."""
    bounds = _line_bounds(text.data)
    return _table(text, *Strings.between(text.data, bounds).split(" "), bounds[:-1], " ")


def split_table(text: Text, delimiter: str) -> Table:
    """Split a table, with quotes as in CSV. Blank lines are kept."""
    bounds = _without_inner_breaks(text, _line_bounds(text.data), delimiter)
    lines = Strings.between(text.data, bounds)
    if b'"' not in text.data:
        return _table(text, *lines.split(delimiter), bounds[:-1], delimiter)

    with parsing(text.name, "table"):
        rows, cells, widths = zip(*_split_by_kind(lines, delimiter), strict=True)
    order = np.concatenate(rows)
    table = _table(text, Strings.joined(cells), np.concatenate(widths), bounds[order], delimiter)
    return table[np.argsort(order, kind="stable")]


def _split_by_kind(
    lines: Strings, delimiter: str
) -> Iterator[tuple[np.ndarray, Strings, np.ndarray]]:
    """Yield the rows of each kind, their cells and their widths."""
    is_plain = np.ones(len(lines), bool)
    rows = np.flatnonzero(lines.count('"'))
    if len(regular := rows[lines.take(rows).match(_strict_row(delimiter))]):
        (last,) = csv_rows(lines.take(regular[-1:]).tolist(), delimiter)
        cells, fits = lines.take(regular).split_as_csv(delimiter, len(last))
        yield regular[fits], cells, np.full(fits.sum(), len(last))
        is_plain[regular[fits]] = False

    rows = rows[is_plain[rows]]
    hiding = rows[lines.take(rows).match(_hiding_row(delimiter))]
    yield hiding, *_flattened(csv_rows(lines.take(hiding).tolist(), delimiter))
    is_plain[hiding] = False

    plain = np.flatnonzero(is_plain)
    cells, widths = lines.take(plain).split(delimiter)
    yield plain, cells.unquoted() if is_plain[rows].any() else cells, widths


def _strict_row(delimiter: str) -> str:
    """Return the pattern of a row of strict CSV, with no blanks around its cells."""
    mark = rf"\x{ord(delimiter):02x}"
    word = rf'[^"\s{mark}]+'
    bare = word if delimiter == " " else f"(?:{word}(?: +{word})*)?"
    cell = rf'(?:"(?:[^"]|"")*"|{bare})'
    return rf"{cell}(?:{mark}{cell})*\n?$"


def _hiding_row(delimiter: str) -> str:
    """Return the pattern of a row in which quotes hide a delimiter, a line break or a quote."""
    mark = r"\s" if delimiter == " " else rf"\x{ord(delimiter):02x}"
    start_of_cell = rf"(?s:.*{mark})?\s*"
    return rf'{start_of_cell}"[^"]*(?:{mark}|\n|"")'


def table_of_rows(source: Source, rows: Rows) -> Table:
    """Return rows that are split already, each with at least one cell, as a table."""
    return replace(_table(source, *_flattened(rows), np.arange(len(rows)), ""), is_padded=True)


def _flattened(rows: Rows) -> tuple[Strings, np.ndarray]:
    return Strings.of([cell for row in rows for cell in row]), np.array(list(map(len, rows)), int)


def csv_rows(lines: list[str], delimiter: str) -> Rows:
    """Return the cells of each of these lines, as the `csv` module reads them."""
    if delimiter == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    dialect = csv.reader([], delimiter=delimiter, skipinitialspace=True).dialect
    rows = []
    for line in lines:  # one by one, so that a stray quote cannot swallow the next
        cells = next(csv.reader([line], dialect))
        quoted = set(line.split('"')[1::2])  # blanks count only within quotes
        cells = [cell if cell in quoted else cell.strip() for cell in cells]
        if quoted:  # the module drops the quotes of "Al" Y, which a plain row keeps
            pieces = filter(_PARTLY_QUOTED.fullmatch, map(str.strip, line.split(delimiter)))
            as_written = {piece.replace('"', "", 2): piece for piece in pieces}
            cells = [as_written.get(cell, cell) for cell in cells]
        rows.append(cells)
    return rows


def _table(
    source: Source, cells: Strings, widths: np.ndarray, places: np.ndarray, delimiter: str
) -> Table:
    """Return the table whose rows have these widths, each up to its last filled cell."""
    first: np.ndarray = np.cumsum(widths, dtype=cells.index_type)
    first -= widths
    if cells.lengths.all():
        return Table(source, cells, first, widths, places, delimiter=delimiter)
    after_filled = np.where(cells.lengths, np.arange(1, len(cells) + 1, dtype=first.dtype), 0)
    filled = (np.maximum.reduceat(after_filled, first) - first).clip(0)
    is_padded = bool(((filled < widths) & (filled > 1)).any())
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
