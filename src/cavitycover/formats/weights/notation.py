"""Numbers as people write them: with a decimal point or comma, and with their thousands grouped.

Most cells have one reading. The exception has a single mark before three digits, as 1.410 has. The
column's other cells, or the table's delimiter, may show what that mark means.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from cavitycover.formats.choices import DECIMAL_MARKS
from cavitycover.formats.refusals import Reading
from cavitycover.formats.weights.written import Weight, plain_weight

_OTHER_MARK = {".": ",", ",": "."}
# A program that writes one of these decimal marks parts its cells with this delimiter.
_USUAL_DELIMITER = {".": ",", ",": ";"}
_SPACERS = (
    " '\N{RIGHT SINGLE QUOTATION MARK}\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"
)
_CURRENCIES = "$€£¥₹₽"

_TWO_WAYS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_WRITTEN_WITH = {
    mark: re.compile(
        rf"[-+]?(\d*|[1-9]\d?\d?(?P<spacer>[{other}{_SPACERS}])\d{{3}}((?P=spacer)\d{{3}})*)"
        rf"([{mark}]\d*)?([eE][-+]?\d+)?",
        re.ASCII,
    )
    for mark, other in _OTHER_MARK.items()
}
# A number, with any brackets, currency sign, percent sign or short unit around it.
_AMOUNT = re.compile(
    rf"[-({_CURRENCIES}\s]*+(?P<number>.*\d[.,]?)\s?([%){_CURRENCIES}]|\s[A-Za-z]{{1,3}})?"
)


class Undecided(Exception):
    """The cell in this `row` has two readings, and nothing tells them apart."""

    def __init__(self, row: int, mark: str) -> None:
        self.row = row
        self.readings = [
            Reading("a fraction" if decimal == mark else "thousands", decimal=name)
            for name, decimal in DECIMAL_MARKS.items()
        ]


class Notation(NamedTuple):
    """How one column writes its numbers."""

    currency: str  # the sign that its cells carry, if any
    grouping_marks: frozenset[str]  # those that mean thousands in a cell with two readings
    notes: list[str]

    def weight(self, cell: str) -> Weight | None:
        """Return the weight in a cell, or None if it holds no finite number."""
        bare = cell.strip(self.currency + _SPACERS)
        if two_ways := _TWO_WAYS.fullmatch(bare):
            mark = two_ways[1]
            return plain_weight(bare.replace(mark, "" if mark in self.grouping_marks else "."))
        if (weight := plain_weight(bare)) is not None:
            return weight
        for mark, pattern in _WRITTEN_WITH.items():
            if found := pattern.fullmatch(bare):
                return plain_weight(bare.replace(found["spacer"] or " ", "").replace(mark, "."))
        return None


def is_amount(cell: str) -> bool:
    """Return whether a cell is meant as a number, in any notation and perhaps with a unit."""
    found = _AMOUNT.fullmatch(cell)
    return bool(found and any(each.fullmatch(found["number"]) for each in _WRITTEN_WITH.values()))


def find_notation(cells: Sequence[str], delimiter: str, decimal: str | None) -> Notation:
    """Return the notation of a column, or raise `Undecided`. `decimal` is the user's choice."""
    currency = next((sign for cell in cells[:1] for sign in _CURRENCIES if sign in cell), "")
    bare = [cell.strip(currency + _SPACERS) for cell in cells]
    first_with_mark: dict[str, int] = {}
    for row, found in enumerate(map(_TWO_WAYS.fullmatch, bare)):
        if found:
            first_with_mark.setdefault(found[1], row)

    grouping_marks = set()
    notes = []
    for mark, row in first_with_mark.items():
        if decimal is not None:
            is_decimal: bool | None = mark == DECIMAL_MARKS[decimal]
        else:
            is_decimal = _is_decimal(mark, bare, delimiter)
        if is_decimal is None:
            raise Undecided(row, mark)
        if not is_decimal:
            grouping_marks.add(mark)
        if decimal is None and (not is_decimal or delimiter == _USUAL_DELIMITER[_OTHER_MARK[mark]]):
            meaning = "a fraction" if is_decimal else "thousands"
            notes.append(f"{cells[row]!r} is read as {meaning}; see --weights-decimal")
    return Notation(currency, frozenset(grouping_marks), notes)


def _is_decimal(mark: str, cells: list[str], delimiter: str) -> bool | None:
    """Return whether the mark is a decimal one in the cells with two readings, or None."""
    suits_delimiter = delimiter == _USUAL_DELIMITER[mark]
    shown = _decimal_marks_shown(cells)
    if shown == {mark}:
        return True
    suits_other_mark = delimiter == _USUAL_DELIMITER[_OTHER_MARK[mark]]
    if shown:
        groups_elsewhere = any(mark in cell and not _TWO_WAYS.fullmatch(cell) for cell in cells)
        marks_thousands = mark not in shown and (groups_elsewhere or suits_other_mark)
        return False if marks_thousands else None
    if suits_delimiter:
        return True
    if mark == ",":
        return None

    # Both readings of a column of fractions alone give the same cover. Beside whole numbers they do
    # not. A program that writes 360 with no decimals would not pad 1.41 to 1.410.
    has_whole_numbers = any(cell.lstrip("+-").isdecimal() for cell in cells)
    is_padded = any(cell.endswith("0") and mark in cell for cell in cells)
    suggests_thousands = is_padded or suits_other_mark
    return None if has_whole_numbers and suggests_thousands else True


def _decimal_marks_shown(cells: list[str]) -> set[str]:
    """Return the decimal marks that are needed to read some cell."""
    shown = set()
    for cell in set(cells):
        fitting = [mark for mark, pattern in _WRITTEN_WITH.items() if pattern.fullmatch(cell)]
        if len(fitting) == 1:
            shown.add(fitting[0])
    return shown
