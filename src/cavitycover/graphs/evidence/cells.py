"""What the cells and the name of one column say about it."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from cavitycover.base.errors import InputError

SAMPLE_ROWS = 4000
SERIAL, TIMES, FEW_WORDS = "holds serial numbers", "holds times", "holds a few repeated words"
MISSING = {"", "na", "nan", "null", "none", "n/a"}
NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
DATE = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)([ T].*)?"
    r"|\d\d?:\d\d(:\d\d(\.\d+)?)?"
)
_WHOLE_EDGE = re.compile(r".*\w ?(->|<-|--|=>|→|↔) ?\w.*")
_ARROW = re.compile(r"[-=<>~:→←↔⇒—–]+")  # noqa: RUF001
_VALUE_NAME = re.compile(
    r"(edge)?(weight|value|score|rating|count|cost|length|distance|size|degree|time|timestamp|date|"
    r"year|age|type|kind|interaction|relation|colou?r|label|index)s?\d?"
)


class Unclear(InputError):
    """The evidence leaves no reading, or several. Each comes with the flag that chooses it."""

    def __init__(self, cause: str, readings: dict[str, str]) -> None:
        self.cause = cause
        choices = ", or ".join(f"as {what} with {flag}" for flag, what in readings.items())
        super().__init__(f"{cause}; read it {choices}" if choices else cause)


class Table(NamedTuple):
    """The rows below any header, or an even sample of them."""

    rows: list[list[str]]
    places: Sequence[int]  # of those rows, among all
    n_rows: int
    names: list[str]  # empty if there is no header

    @property
    def width(self) -> int:
        return max(map(len, [self.names, *self.rows]))

    def column(self, k: int) -> list[str]:
        return [row[k] if k < len(row) else "" for row in self.rows]

    def name(self, k: int) -> str:
        return self.names[k] if k < len(self.names) else ""

    def title(self, k: int) -> str:
        return f"{k + 1} ({self.name(k)[:30]!r})" if self.name(k) else str(k + 1)


def sample_places(n_rows: int) -> range:
    return range(0, n_rows, n_rows // SAMPLE_ROWS + 1)


def number(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else None


def is_unbalanced(cell: str) -> bool:
    return any(cell.count(left) != cell.count(right) for left, right in ("()", "[]", "{}"))


class Column:
    """A `fault` rules the column out as vertices. A `doubt` counts against it."""

    def __init__(self, table: Table, k: int) -> None:
        self.cells, self._places = table.column(k), table.places
        filled = [cell for cell in self.cells if cell.lower() not in MISSING]
        self.labels = set(filled)
        values = [number(label) for label in self.labels]
        self.numbers = (
            {value for value in values if value is not None} if None not in values else set()
        )
        self.fault = self._fault(table, k)
        self.is_serial = self._is_serial()
        self.is_few_words = not self.numbers and len(self.labels) <= min(len(filled) / 4, 12)
        self.doubt = self._doubt(table.name(k), k)

    def _most(self, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(cell)) for cell in self.cells) > len(self.cells)

    def _fault(self, table: Table, k: int) -> str:
        if self._most(lambda cell: not cell):
            return "is mostly empty"
        if self._most(is_unbalanced):
            return "has unbalanced brackets"
        if self._most(lambda cell: re.fullmatch(r"\{(.*:.*)?\}", cell)):
            return "holds attributes"
        if self._most(_ARROW.fullmatch):
            return "holds arrows"
        if self._most(lambda cell: cell.endswith((":", ";", ","))):
            return "ends in a separator"
        if self._most(_WHOLE_EDGE.fullmatch):
            return "holds whole edges"
        is_index = re.fullmatch(r"|Unnamed: 0|index|\.\.\.1", table.name(0)) and table.names
        if k == 0 and is_index and table.width > 2 and len(set(self.cells)) == len(self.cells):
            return "holds row names"
        return ""

    def _is_serial(self) -> bool:
        """1, 2, 3 or e7, e8, e9, in step with the rows."""
        parts = [re.fullmatch(r"(\D*)(\d{1,18})", cell, re.ASCII) for cell in self.cells]
        steps = {p and (p[1], int(p[2]) - row) for p, row in zip(parts, self._places, strict=True)}
        return len(parts) > 2 and len(steps) == 1 and None not in steps

    def _doubt(self, name: str, k: int) -> str:
        low, high = min(self.numbers, default=0), max(self.numbers, default=0)
        if self._most(DATE.fullmatch):
            return "holds dates"
        if any(value % 1 for value in self.numbers):
            return "holds fractions"
        if _VALUE_NAME.fullmatch(re.sub(r"[\W_]", "", name.lower())):
            return "is named like a value"
        if any(a <= low and high <= b for a, b in ((1800, 2100), (5e8, 2.2e9), (5e11, 2.2e12))):
            return TIMES
        if self.is_serial and (k == 0 or not self.numbers):
            return SERIAL
        return FEW_WORDS * self.is_few_words
