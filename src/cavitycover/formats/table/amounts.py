"""Weights as files write them: with a decimal point or comma, and with their thousands grouped.

Most cells have one reading. The exception has a single mark before three digits, as 1.410 has. The
column's other cells, or the table's delimiter, may show what that mark means.
"""

import math
import re
import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from cavitycover.formats.options import DECIMAL_MARKS
from cavitycover.formats.refusals import Reading, clipped
from cavitycover.formats.table.cells import ERROR_VALUES, NONZERO, NUMBER, cause_of_error_value

Weight = float | Decimal
Entry = tuple[int, str, Any]  # a vertex, its weight as written, and the place where that stands
ErrorAt = Callable[..., Exception]  # takes such a place, a cause, and any readings

_MOST_DIGITS = 300  # of a whole number; a float could not hold many more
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


class Weights(NamedTuple):
    """One weight for each vertex, with a phrase for how they were read, and notes."""

    values: list[Any]
    origin: str
    notes: list[str]


def is_amount(cell: str) -> bool:
    """Return whether a cell is meant as a number, in any notation and perhaps with a unit."""
    found = _AMOUNT.fullmatch(cell)
    return bool(found and any(each.fullmatch(found["number"]) for each in _WRITTEN_WITH.values()))


def plain_weight(written: str) -> Weight | None:
    """Return a number with at most a decimal point, or None unless a float can hold it.

    A number that a program could have printed for a float is that float. Others stay exact.
    """
    if "," in written or not NUMBER.fullmatch(written):
        return None
    if written.lstrip("+-").isdigit() and len(written) < _MOST_DIGITS:
        return int(written)
    weight = float(written)
    if not math.isfinite(weight) or (weight == 0 and NONZERO.match(written)):
        return None
    if weight == 0 or (len(written) <= sys.float_info.dig and abs(weight) >= sys.float_info.min):
        return weight
    exact = Decimal(written)
    last_digit = Decimal(1).scaleb(int(exact.as_tuple().exponent))
    return weight if 2 * abs(Decimal(weight) - exact) <= last_digit else exact


def weights_by_vertex(
    entries: Iterable[Entry],
    labels: Sequence[Hashable],
    error_at: ErrorAt,
    default: float | None = None,
    parse: Callable[[str], Weight | None] = plain_weight,
) -> list[Any]:
    """Return each vertex's weight, or the `default`. An entry may be repeated, but not changed."""
    weights: list[Any] = [None] * len(labels)
    for vertex, written, place in entries:
        weight = parse(written)
        if weight is None:
            raise error_at(place, cause_of_bad_weight(written, labels[vertex]))
        if weights[vertex] is None:
            weights[vertex] = weight
        elif weights[vertex] != weight:
            cause = f"vertex {labels[vertex]!r} has a second weight, {clipped(written)!r}"
            raise error_at(place, cause)
    return [default if weight is None else weight for weight in weights]


def cause_of_bad_weight(written: object, label: Hashable) -> str:
    """Return why this is no weight for the vertex with this label."""
    if written is None or (isinstance(written, str) and not written.strip()):
        return f"vertex {label!r} has no weight"
    if isinstance(written, str) and written in ERROR_VALUES:
        return f"vertex {label!r} has no weight: {cause_of_error_value(written)}"
    wanted = "a finite number within the range of floats"
    return f"the weight of vertex {label!r} must be {wanted}, not {written!r:.40}"


class Notation:
    """How one column writes its numbers. `decimal` is the user's choice, and errors go by row."""

    def __init__(
        self, cells: Sequence[str], delimiter: str, decimal: str | None, error_at: ErrorAt
    ) -> None:
        self.notes: list[str] = []
        currency = next((sign for cell in cells[:1] for sign in _CURRENCIES if sign in cell), "")
        self._padding = currency + _SPACERS
        self._grouping_marks = set()  # those that mean thousands in a cell with two readings

        bare = [cell.strip(self._padding) for cell in cells]
        first_with_mark: dict[str, int] = {}
        for row, found in enumerate(map(_TWO_WAYS.fullmatch, bare)):
            if found:
                first_with_mark.setdefault(found[1], row)
        for mark, row in first_with_mark.items():
            is_decimal = (
                mark == DECIMAL_MARKS[decimal] if decimal else _is_decimal(mark, bare, delimiter)
            )
            if is_decimal is None:
                cause = f"{cells[row]!r} could be a fraction, or have its thousands marked"
                raise error_at(row, cause, *_readings_of(mark))
            if not is_decimal:
                self._grouping_marks.add(mark)
            if not decimal and (not is_decimal or delimiter == _USUAL_DELIMITER[_OTHER_MARK[mark]]):
                meaning = "a fraction" if is_decimal else "thousands"
                self.notes.append(f"{cells[row]!r} is read as {meaning}; see --weights-decimal")

    def weight(self, cell: str) -> Weight | None:
        """Return the weight in a cell, or None if it holds none."""
        bare = cell.strip(self._padding)
        if two_ways := _TWO_WAYS.fullmatch(bare):
            mark = two_ways[1]
            return plain_weight(bare.replace(mark, "" if mark in self._grouping_marks else "."))
        if (weight := plain_weight(bare)) is not None:
            return weight
        for mark, pattern in _WRITTEN_WITH.items():
            if found := pattern.fullmatch(bare):
                return plain_weight(bare.replace(found["spacer"] or " ", "").replace(mark, "."))
        return None


def _readings_of(mark: str) -> list[Reading]:
    return [
        Reading("a fraction" if decimal == mark else "thousands", decimal=name)
        for name, decimal in DECIMAL_MARKS.items()
    ]


def _is_decimal(mark: str, cells: list[str], delimiter: str) -> bool | None:
    """Return whether the mark is a decimal one in the cells with two readings, or None."""
    shown = _decimal_marks_shown(cells)
    if shown == {mark}:
        return True
    suits_delimiter = delimiter == _USUAL_DELIMITER[mark]
    suits_other_mark = delimiter == _USUAL_DELIMITER[_OTHER_MARK[mark]]
    if shown:
        groups_elsewhere = any(mark in cell and not _TWO_WAYS.fullmatch(cell) for cell in cells)
        marks_thousands = mark not in shown and (groups_elsewhere or suits_other_mark)
        return False if marks_thousands else None
    if mark == "." and suits_delimiter:
        return True
    if mark == "," and not suits_delimiter:
        return None

    # Both readings of a column of fractions alone give the same cover. Beside whole numbers they do
    # not. A program that writes 360 with no decimals would not pad 1.41 to 1.410.
    has_whole_numbers = any(cell.lstrip("+-").isdecimal() for cell in cells)
    is_padded = any(cell.endswith("0") and mark in cell for cell in cells)
    return None if has_whole_numbers and (is_padded or suits_other_mark) else True


def _decimal_marks_shown(cells: list[str]) -> set[str]:
    """Return the decimal marks that are needed to read some cell."""
    shown = set()
    for cell in set(cells):
        fitting = [mark for mark, pattern in _WRITTEN_WITH.items() if pattern.fullmatch(cell)]
        if len(fitting) == 1:
            shown.add(fitting[0])
    return shown
