"""Tell which character parts a table's columns. A space stands for any run of blanks."""

import re
from collections.abc import Callable
from itertools import islice

from cavitycover.base.errors import InputError
from cavitycover.formats.refusals import Reading
from cavitycover.formats.source import Text
from cavitycover.formats.table.cells import is_unbalanced
from cavitycover.formats.table.names import MOST_HEADING_LINES, names_the_ends
from cavitycover.formats.table.splitting import csv_rows
from cavitycover.formats.table.table import Rows

_NAMES = {"space": " ", "tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";"}
_CANDIDATES = "\t;,|"  # the rarer in a label, the earlier
_EXCEL_DECLARATION = re.compile(rb'"?sep=([\t;,|])"?(?=\n|\Z)')
# A line of comment, the {'weight': 1, ...} that NetworkX appends, or a comment after a number.
_NOT_COLUMNS = re.compile(r"^\s*(?:[#%]|//)(?:[\W_].*|$)|(?<=\S)\s+[{[].*|(?<=\d)\s+[#%]\s.*")

# The delimiter is judged on the start of the text.
_SAMPLE_BYTES = 1 << 19
_SAMPLE_LINES = 500
_LONGEST_LINE = 100_000  # characters; the csv module refuses much longer cells


def stated_delimiter(text: Text, given: str | None = None) -> str | None:
    """Return the delimiter that the user has `given`, or that Excel's line "sep=;" declares.

    That line is blanked in the text. A delimiter is given as a character, or by its name.
    """
    declared = None
    if declaration := _EXCEL_DECLARATION.match(text.data):
        text.data = text.data[declaration.end() :]
        declared = declaration[1].decode()
    return declared if given is None else _named_delimiter(given)


def best_delimiter(text: Text, score: Callable[[Rows], int], also: str | None) -> str | None:
    """Return the delimiter whose rows get the highest score, or None if all get 0.

    It is a usual one, or the one that is `also` given.
    """
    marks = _CANDIDATES + " " + (_named_delimiter(also) if also else "")
    scores = {mark: score(rows) for mark, rows in _rows_by(marks, _sample_lines(text)).items()}
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] else None


def find_delimiter(text: Text) -> str:
    """Return the delimiter that splits most of the lines alike, or refuse if two do."""
    lines = _sample_lines(text)
    rows_by = _rows_by(_CANDIDATES, lines)
    fitting = [mark for mark, rows in rows_by.items() if _splits_most(rows, mark, text.suffix)]
    for mark in fitting:
        if _has_named_ends(rows_by[mark]) or _has_numbered_ends(rows_by[mark], mark):
            return mark
    if not fitting or _has_numbered_ends([line.split() for line in lines], " "):
        return " "
    if fitting[:2] != [";", ","]:
        return fitting[0]

    below_titles = len(lines) // 4
    regular = [mark for mark in ";," if len(set(map(len, rows_by[mark][below_titles:]))) == 1]
    if len(regular) == 1:
        return regular[0]
    if not any(re.search(r"(?<!\d),\S|,[^\s\d]", line) for line in lines):
        return ";"  # the commas are punctuation, or decimal marks
    raise text.error(
        0,
        "commas and semicolons both split every line",
        Reading("columns between commas", delimiter="comma"),
        Reading("columns between semicolons", delimiter="semicolon"),
    )


def _named_delimiter(name: str) -> str:
    delimiter = _NAMES.get(name, name)
    if len(delimiter) != 1 or not delimiter.isascii() or delimiter in '"\n\r\0':
        raise InputError(f"the delimiter must be one character, 'tab' or 'space', not {name!r}")
    return delimiter


def _sample_lines(text: Text) -> list[str]:
    raw_lines = text.data[:_SAMPLE_BYTES].decode(errors="ignore").split("\n")
    lines = (_NOT_COLUMNS.sub("", raw[:_LONGEST_LINE]).strip(" ") for raw in raw_lines)
    # A line of one word, such as an isolated vertex, speaks for no delimiter.
    telling = (line for line in lines if line.strip(_CANDIDATES + " ") and not line.isalnum())
    return list(islice(telling, _SAMPLE_LINES))


def _rows_by(marks: str, lines: list[str]) -> dict[str, Rows]:
    return {mark: csv_rows(lines, mark) for mark in marks}


def _has_named_ends(rows: Rows) -> bool:
    return any(map(names_the_ends, rows[:MOST_HEADING_LINES]))


def _has_numbered_ends(rows: Rows, mark: str) -> bool:
    """Return whether most rows start with two whole numbers."""
    numbered = [len(row) > 1 and (row[0] + row[1]).isdigit() for row in rows]
    if 2 * sum(numbered) <= len(rows):
        return False
    # If tabs part only some of the rows, spaces may part the others.
    return mark != "\t" or all(numbered[numbered.index(True) :])


def _splits_most(rows: Rows, mark: str, suffix: str) -> bool:
    """Return whether the mark splits most of the lines, apart from a title."""
    is_split = [len(row) > 1 for row in rows]
    cuts_brackets = 2 * sum(is_unbalanced(row[0]) for row in rows) > len(rows)  # as in "(0, 1)"
    if not any(is_split) or cuts_brackets:
        return False
    below_title = is_split[is_split.index(True) :]
    if mark == "\t" and not all(below_title):  # tabs and spaces mixed, unless labels have spaces
        return any(" " in word for row in rows if len(row) > 1 for word in row[:2])
    if 2 * sum(is_split) <= len(below_title):
        return False
    title_is_short = 2 * sum(is_split) >= len(rows)
    return title_is_short or suffix in ("csv", "tsv") or _has_named_ends(rows)
