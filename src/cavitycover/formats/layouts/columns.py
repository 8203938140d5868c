"""What the cells and names of a column, or of two, say for and against their being vertices."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from cavitycover.formats.declared.graph6 import is_graph6
from cavitycover.formats.table.cells import DATE, EDGE_DATA, MISSING, is_unbalanced, number
from cavitycover.formats.table.names import INDEX_NAMES, VALUE_NAME, bare_name
from cavitycover.formats.table.table import Pair, Table

_ARROW = re.compile(r"[-=<>~:→←↔⇒—–]+")  # noqa: RUF001
_WHOLE_EDGE = re.compile(r".*\w ?(->|<-|--|=>|→|↔) ?\w.*")
# What shows that the lines were split in the wrong places. Each reads on from "column 2 ...".
FAULTS_OF_SPLITTING: dict[str, Callable[[str], object]] = {
    "has unbalanced brackets": lambda cell: is_unbalanced(cell) and not EDGE_DATA.fullmatch(cell),
    "ends in a separator": lambda cell: cell.endswith((":", ";", ",")),
    "holds whole edges": _WHOLE_EDGE.fullmatch,
}
_FAULTS: dict[str, Callable[[str], object]] = {
    "is mostly empty": lambda cell: not cell,
    "holds attributes": EDGE_DATA.fullmatch,
    "holds arrows": _ARROW.fullmatch,
    **FAULTS_OF_SPLITTING,
}

_ENOUGH_FOR_A_MAJORITY = 500  # cells
_STEM_AND_NUMBER = re.compile(r"(\D*)(\d{1,18})", re.ASCII)
# Years; Unix times in seconds, from 1985 to 2039; and the same in milliseconds.
_SPANS_OF_TIMES = ((1800, 2100), (5e8, 2.2e9), (5e11, 2.2e12))
# A column of categories has at most this many words, each this often on average.
_MOST_CATEGORIES = 12
_LEAST_CATEGORY_SIZE = 4
# Two columns share words if this part of the smaller one's occurs in both. A thin sample of many
# labels has few in common even so, and then more than a couple will do.
_SHARED_PART = 0.2
_MANY_LABELS = 1000
_SHARED_BY_CHANCE = 2
# They share numbers if each has this many, and they overlap this much.
_VARIED_NUMBERS = 8
_WIDE_OVERLAP = 0.5
_USUAL_PART_OF_LOOPS = 0.1  # among edges, at most
_REPEATING_VERTICES = 0.75  # at most this part of the ends are distinct


class Doubt(StrEnum):
    """What counts against a column, without ruling it out."""

    GRAPHS = "holds graphs in graph6"
    DATES = "holds dates"
    FRACTIONS = "holds fractions"
    VALUE_NAME = "is named like a value"
    TIMES = "holds times"
    SERIAL = "holds serial numbers"
    FEW_WORDS = "holds a few repeated words"


class Column:
    """One column of a table's sample, judged on its own. A `fault` rules it out."""

    def __init__(self, table: Table, k: int) -> None:
        self.name = table.name(k)
        self.position = k
        self.is_sample = len(table.sample) < len(table)
        self.cells = table.sampled_column(k)
        self._filled = [cell for cell in self.cells if cell.lower() not in MISSING]
        self.labels = set(self._filled)
        values = [value for value in map(number, self.labels) if value is not None]
        self.numbers = set(values) if len(values) == len(self.labels) else set()  # empty for words
        self.is_serial = counts_the_rows(table, k)
        self.doubt = self._find_doubt(is_first=k == 0)

        self.fault = next((fault for fault, test in _FAULTS.items() if self._most(test)), None)
        is_named_as_index = k == 0 and table.names and self.name in INDEX_NAMES
        if is_named_as_index and table.n_columns > 2 and table.has_distinct_heads():
            self.fault = "holds row names"

    def _find_doubt(self, is_first: bool) -> Doubt | None:
        are_graphs = all(is_graph6(cell.encode()) for cell in self.cells)
        if are_graphs and not all(cell.isalpha() and cell.istitle() for cell in self.cells):
            return Doubt.GRAPHS  # but a name such as Dan passes for one by chance
        if self._most(DATE.fullmatch):
            return Doubt.DATES
        if any(value % 1 for value in self.numbers):
            return Doubt.FRACTIONS
        if VALUE_NAME.fullmatch(bare_name(self.name)):
            return Doubt.VALUE_NAME
        least = min(self.numbers, default=0)
        most = max(self.numbers, default=0)
        if any(first <= least and most <= last for first, last in _SPANS_OF_TIMES):
            return Doubt.TIMES
        if self.is_serial and (is_first or not self.numbers):
            return Doubt.SERIAL
        few = min(len(self._filled) / _LEAST_CATEGORY_SIZE, _MOST_CATEGORIES)
        return Doubt.FEW_WORDS if not self.numbers and len(self.labels) <= few else None

    def _most(self, test: Callable[[str], object]) -> bool:
        cells = self.cells[:: len(self.cells) // _ENOUGH_FOR_A_MAJORITY + 1]
        return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


@dataclass(eq=False)
class ColumnPair:
    """Two columns, as they would be an edge's ends. Clear names are such as source and target."""

    one: Column
    other: Column
    is_named: bool = False
    is_clear: bool = False

    @property
    def columns(self) -> Pair:
        """Their positions."""
        return self.one.position, self.other.position

    @property
    def n_doubts(self) -> int:
        """The number of them that something counts against."""
        return bool(self.one.doubt) + bool(self.other.doubt)

    @cached_property
    def n_loops(self) -> int:
        """The number of rows that join a label to itself."""
        return sum(u == v for u, v in zip(self.one.cells, self.other.cells, strict=True))

    @property
    def is_vague_and_looped(self) -> bool:
        """Whether their names are vague, and they agree as often as scores or countries do."""
        has_many_loops = self.n_loops > max(_USUAL_PART_OF_LOOPS * len(self.one.cells), 1)
        return has_many_loops and self.is_named and not self.is_clear

    @property
    def is_two_sided(self) -> bool:
        """Whether no label occurs in both."""
        return self.one.labels.isdisjoint(self.other.labels)

    @property
    def has_repeats(self) -> bool:
        """Whether vertices come up again so often that no chance makes a column describe them."""
        ends = self.one.cells + self.other.cells
        return len(set(ends)) < _REPEATING_VERTICES * len(ends)

    @cached_property
    def shares_words(self) -> bool:
        """Whether they hold words, and have more in common than chance would give."""
        if self.one.numbers or self.other.numbers:
            return False
        shared = len(self.one.labels & self.other.labels)
        fewest = min(len(self.one.labels), len(self.other.labels))
        if self.one.is_sample and fewest > _MANY_LABELS:
            return shared > _SHARED_BY_CHANCE
        return shared > _SHARED_PART * fewest

    @property
    def shares_numbers(self) -> bool:
        """Whether they hold many numbers, and mostly the same ones."""
        fewest = min(len(self.one.labels), len(self.other.labels))
        return fewest >= _VARIED_NUMBERS and self.overlap >= _WIDE_OVERLAP

    @cached_property
    def overlap(self) -> float:
        """How far their numbers coincide, from 0 to 1."""
        these, those = self.one.numbers, self.other.numbers
        if not these or not those:
            return 0.0
        if not self.one.is_sample:
            return len(these & those) / len(these | those)
        # A thin sample can only show their ranges.
        common_range = min(max(these), max(those)) - max(min(these), min(those))
        return max(common_range, 0) / max(max(these | those) - min(these | those), 1)

    def describes(self, ends: "ColumnPair") -> bool:
        """Return whether these columns give each of those ends one value, such as its country."""
        vertices = ends.one.cells + ends.other.cells
        values = self.one.cells + self.other.cells
        return len(set(zip(vertices, values, strict=True))) == len(set(vertices))


def counts_the_rows(table: Table, k: int) -> bool:
    """Return whether a column's cells count the rows, as 1, 2, 3 or e7, e8, e9 do."""
    patterns = set()
    for cell, row in zip(table.sampled_column(k), table.sampled_rows.tolist(), strict=True):
        found = _STEM_AND_NUMBER.fullmatch(cell)
        if not found:
            return False
        patterns.add((found[1], int(found[2]) - row))
    return len(table) > 2 and len(patterns) == 1
