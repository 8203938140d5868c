"""Excel's workbooks. Each sheet becomes a table."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cavitycover.formats.refusals import Reading, Refusal
from cavitycover.formats.source import Source, check_size, parsing
from cavitycover.formats.table.cells import NO_STORED_VALUE, cell_text
from cavitycover.formats.table.splitting import table_of_rows
from cavitycover.formats.table.table import Table

NAMED_FOR_EDGES = re.compile("edges?( ?list)?|links", re.IGNORECASE)

_FORMULA_TAG = re.compile(rb"<(\w+:)?f[ />]")
# A program that cannot compute formulas stores 0 for each, and asks Excel to compute them.
_ASKS_TO_BE_COMPUTED = re.compile(rb'fullCalcOnLoad="(1|true)"')


@dataclass
class _Sheet(Source):
    title: str
    row_starts: np.ndarray  # the table's cell in column A of each row

    def where(self, place: int, cell: int | None = None) -> str:
        from openpyxl.utils import get_column_letter

        if cell is None:
            return f"row {place + 1} of the sheet {self.title!r}"
        column = get_column_letter(int(cell - self.row_starts[place]) + 1)
        return f"cell {column}{place + 1} of the sheet {self.title!r}"


class Workbook:
    """The sheets of a workbook that have any cells, by their titles."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name = name
        self.sheets: dict[str, Table] = {}
        with parsing(name, "workbook"), warnings.catch_warnings(action="ignore"):
            for title, values in _worksheets(name, data):
                rows = [[cell_text(value).strip() for value in row] or [""] for row in values]
                if any(map(any, rows)):
                    row_starts = np.cumsum([0, *map(len, rows)])
                    self.sheets[title] = table_of_rows(_Sheet(name, title, row_starts), rows)

    def choose(self, wanted: str | None, likely: Callable[[], list[str]]) -> Table:
        """Return the `wanted` sheet, or else the only one, or the only one that is `likely`."""
        if not self.sheets:
            raise Refusal(f"{self.name}: no sheet has any cells")
        titles = [title for title in self.sheets if wanted in (None, title)]
        if len(titles) > 1:
            titles = likely() or titles
        if len(titles) != 1:
            cause = "more than one could be meant" if titles else f"none is called {wanted!r}"
            listed = ", ".join(map(repr, self.sheets))
            readings = [
                Reading(f"the sheet {each!r}", sheet=each) for each in titles or self.sheets
            ]
            raise Refusal(
                f"{self.name}: the sheets with cells are {listed}, and {cause}", *readings
            )

        table = self.sheets[titles[0]]
        source = table.source.copy()
        if others := [repr(title) for title in self.sheets if title != titles[0]]:
            source.notes.append(f"the other sheets are ignored: {', '.join(others)}")
        source.origin.append(f"in the Excel sheet {titles[0]!r}")
        return replace(table, source=source)


def _worksheets(name: str, data: bytes) -> Iterator[tuple[str, Iterable[Iterable[object]]]]:
    """Yield each sheet's title and its rows of values."""
    import openpyxl

    def load(stored_values: bool) -> Any:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=stored_values)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some writers declare them wrongly
        return book.worksheets

    archive = zipfile.ZipFile(io.BytesIO(data))
    check_size(name, sum(member.file_size for member in archive.infolist()))
    parts = (archive.read(member) for member in archive.namelist() if member.endswith(".xml"))
    if not any(map(_FORMULA_TAG.search, parts)):  # which spares a second pass over the cells
        yield from ((sheet.title, sheet.values) for sheet in load(stored_values=True))
        return

    zero_is_unknown = bool(_ASKS_TO_BE_COMPUTED.search(archive.read("xl/workbook.xml")))

    def value_of(stored: Any, written: Any) -> object:
        is_empty_text = stored.data_type == "str"
        is_unknown = stored.value is None or (zero_is_unknown and stored.value == 0)
        if written.data_type == "f" and is_unknown and not is_empty_text:
            return NO_STORED_VALUE
        return stored.value

    for of_values, of_formulas in zip(load(True), load(False), strict=True):
        row_pairs = zip(of_values.rows, of_formulas.rows, strict=True)
        yield of_values.title, (map(value_of, *pair) for pair in row_pairs)
