"""Tell which character separates the columns of an edge list."""

import csv
import re

from cavitycover.base.errors import InputError
from cavitycover.formats.text import Text
from cavitycover.graphs.evidence.cells import is_unbalanced
from cavitycover.graphs.evidence.header import names_the_ends

_NAMES = {"space": " ", "tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";"}
_CANDIDATES = "\t;,|"  # the rarer in a label, the earlier
_SAMPLE_BYTES, _SAMPLE_LINES = 1 << 20, 500
# Comments, and the {'weight': 1, ...} that NetworkX appends.
_NOT_COLUMNS = re.compile(r"^\s*(?:[#%]|//)(?:[\W_].*|$)|\s+\{.*\}$|(?<=\d)\s+[#%]\s.*")


def named_delimiter(name: str) -> str:
    delimiter = _NAMES.get(name, name)
    if len(delimiter) != 1 or not delimiter.isascii() or delimiter in '"\n\r\0':
        raise InputError(f"the delimiter must be one character, 'tab' or 'space', not {name!r}")
    return delimiter


def find_delimiter(text: Text) -> str:
    """A space stands for any run of spaces and tabs."""
    head = text.data[:_SAMPLE_BYTES].decode(errors="ignore").split("\n")
    if declared := re.fullmatch(r'"?sep=([\t;,|])"?', head[0]):  # Excel's first line
        text.data = text.data[len(head[0]) :]
        return declared[1]
    lines = [line for raw in head if (line := _NOT_COLUMNS.sub("", raw[:100_000]).strip(" "))]
    lines = [line for line in lines if line.strip(_CANDIDATES + " ")][:_SAMPLE_LINES]
    rows = {mark: [_columns(line, mark) for line in lines] for mark in _CANDIDATES}
    rows[" "] = [line.split() for line in lines]
    fitting = [mark for mark in _CANDIDATES if _fits(rows[mark], mark, text.suffix)]
    for mark in [*fitting, " "]:
        if any(names_the_ends(row) for row in rows[mark][:10]) and mark != " ":
            return mark
        numeric = [len(row) > 1 and (row[0] + row[1]).isdigit() for row in rows[mark]]
        if 2 * sum(numeric) > len(lines) and (mark != "\t" or all(numeric[numeric.index(True) :])):
            return mark
    if fitting[:2] == [";", ","]:
        return _semicolon_or_comma(text, lines, rows)
    return fitting[0] if fitting else " "


def _columns(line: str, mark: str) -> list[str]:
    return [
        word.strip() for word in next(csv.reader([line], delimiter=mark, skipinitialspace=True))
    ]


def _fits(rows: list[list[str]], mark: str, suffix: str) -> bool:
    """Whether it splits most of the lines, but for a title."""
    split = [len(row) > 1 for row in rows]
    if not any(split) or 2 * sum(is_unbalanced(row[0]) for row in rows) > len(rows):
        return False
    below_title = split[split.index(True) :]
    if mark == "\t" and not all(below_title):  # tabs and spaces mixed, unless labels have spaces
        return any(" " in word for row in rows if len(row) > 1 for word in row[:2])
    hinted = suffix in ("csv", "tsv") or any(names_the_ends(row) for row in rows[:10])
    return 2 * sum(split) > len(below_title) and (hinted or 2 * sum(split) >= len(split))


def _semicolon_or_comma(text: Text, lines: list[str], rows: dict[str, list[list[str]]]) -> str:
    regular = [
        mark for mark in ";," if len({len(row) for row in rows[mark][len(lines) // 4 :]}) == 1
    ]
    if len(regular) == 1:
        return regular[0]
    if not any(re.search(r"(?<!\d),\S|,[^\s\d]", line) for line in lines):
        return ";"  # the commas are punctuation, or decimal marks
    raise text.error(0, "commas and semicolons both split every line; choose with --delimiter")
