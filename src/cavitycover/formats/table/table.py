"""The table: rows of cells, which may differ in length, with no Python object for each cell."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Protocol

import numpy as np

from cavitycover.formats.refusals import Reading, Refusal, first_where
from cavitycover.formats.source import Source
from cavitycover.formats.table.names import bare_name
from cavitycover.formats.table.strings import BLOCK_SIZE, Strings
from cavitycover.graphs.graph import Graph, Labels, build_graph

Pair = tuple[int, int]  # of columns
Rows = list[list[str]]

ENOUGH_ROWS = 10  # with this many, a row that alone stands apart is no likely accident
COMMENT_MARK = "#$"  # a cell of its own, which NetworkX allows even after a lone vertex

_SAMPLE_ROWS = 4000
_SAMPLE_CELLS = 100_000  # so a very wide table has fewer rows in its sample
_FEWEST_SAMPLE_ROWS = 50
_TOP_ROWS = 50_000  # among so many edges, a vertex starts two, however large the graph is
_REMARK = r"(#|%|//)$|\{|\[[^]]*$"  # a comment, an edge's data, or a list
_LONGEST_SHOWN_NAME = 30  # characters
_MOST_SHOWN_COLUMNS = 8
_MOST_OFFERED_COLUMNS = 40


class Cells(Protocol):
    """The cells of a table, numbered through all its rows."""

    def take(self, indices: np.ndarray) -> Strings:
        """Return these cells as text."""


@dataclass(frozen=True, eq=False)
class Table:
    """Row r has the width[r] cells from first[r] on. Rows and columns count from 0."""

    source: Source
    cells: Cells
    first: np.ndarray
    width: np.ndarray  # without the empty cells at a row's end
    places: np.ndarray  # of the rows, in the source
    names: list[str] = field(default_factory=list)  # of the columns; empty if there is no header
    has_header_row: bool = False  # whether those stood in a row, and not in a mere remark
    has_short_header: bool = False  # whether that row has no cell above the first column
    delimiter: str = ""  # " " stands for any run of blanks
    is_padded: bool = False  # whether short rows keep their empty cells, as a spreadsheet's do
    n_skipped: int = 0  # the rows of titles and header that were set apart
    last_gap: int = -1  # the place of the last blank line among the rows
    index_columns: tuple[int, ...] = ()  # a frame shows these first, and stores them last

    def __len__(self) -> int:
        return len(self.width)

    def __getitem__(self, rows: np.ndarray | slice) -> "Table":
        """Return the rows that a slice, a mask or some indices choose."""
        if isinstance(rows, np.ndarray) and rows.dtype == bool and rows.all():
            return self
        return replace(
            self, first=self.first[rows], width=self.width[rows], places=self.places[rows]
        )

    @property
    def strings(self) -> Strings:
        """All the cells of a text or a sheet. Those of a frame only become text on demand."""
        assert isinstance(self.cells, Strings)
        return self.cells

    def below(self, n_rows: int) -> "Table":
        """Return the rows below the first ones, which then count as skipped."""
        return replace(self[n_rows:], n_skipped=self.n_skipped + n_rows) if n_rows else self

    def without_first_cell(self, where: np.ndarray | bool = True) -> "Table":
        """Return the rows with their first cells left out; by default, in all of them."""
        return replace(self, first=self.first + where, width=self.width - where)

    def cut_at(self, pattern: str, from_column: int) -> "Table":
        """Return the rows up to the first cell, in this column or later, that starts like that."""
        if self.width.max(initial=0) <= from_column:
            return self
        rest = replace(
            self, first=self.first + from_column, width=(self.width - from_column).clip(0)
        )
        cells, row_of = rest.all_cells()
        marks = self.cells.take(cells).match(pattern)
        width = self.width.copy()
        np.minimum.at(width, row_of[marks], cells[marks] - self.first[row_of[marks]])
        return replace(self, width=width)

    def all_cells(self) -> tuple[np.ndarray, np.ndarray]:
        """Return every cell of these rows, and the row that each is in."""
        row_of = np.repeat(np.arange(len(self)), self.width)
        cells_before = np.cumsum(self.width) - self.width
        return np.arange(len(row_of)) + (self.first - cells_before)[row_of], row_of

    def ends(self, pair: Pair = (0, 1)) -> np.ndarray:
        """Return the cells of each row's two vertices, flattened. Refuse a short row."""
        if (short := first_where(self.width <= max(pair))) is not None:
            hint = "; the file may be cut off" if short == len(self) - 1 else ""
            raise self.error(short, f"an edge needs two vertices{hint}")
        return np.column_stack([self.first + k for k in pair]).ravel()

    def texts(self, cells: np.ndarray) -> list[str]:
        """Return the texts of these cells."""
        return self.cells.take(cells).tolist()

    def numbers(self, cells: np.ndarray) -> np.ndarray:
        """Return these cells as whole numbers. One that is none gives a negative number."""
        numbers = np.empty(len(cells), np.int64)
        for start in range(0, len(cells), BLOCK_SIZE):
            block = slice(start, start + BLOCK_SIZE)
            numbers[block] = self.cells.take(cells[block]).whole_numbers()
        return numbers

    def lengths(self, cells: np.ndarray) -> np.ndarray:
        """Return the number of bytes in each of these cells."""
        return self.strings.lengths[cells]

    def starts_with(self, characters: bytes) -> np.ndarray:
        """Return whether each row starts with one of these characters."""
        return np.isin(self.initials, np.frombuffer(characters, np.uint8), kind="sort")

    @cached_property
    def initials(self) -> np.ndarray:
        """The first byte of each row, or 0 if its first cell is empty."""
        return self.strings.initials[self.first]

    def row(self, row: int) -> list[str]:
        """Return the texts in a row."""
        return self.texts(self.first[row] + np.arange(self.width[row]))

    def rows(self) -> Rows:
        """Return the texts in every row."""
        texts = iter(self.texts(self.all_cells()[0]))
        return [list(islice(texts, width)) for width in self.width.tolist()]

    def column(self, k: int) -> list[str]:
        """Return the texts in a column. A row that ends early gives an empty one."""
        is_filled = self.width > k
        texts = np.full(len(self), "", object)
        texts[is_filled] = np.array(self.texts(self.first[is_filled] + k), object)
        return texts.tolist()

    @cached_property
    def sampled_rows(self) -> np.ndarray:
        """The evenly spaced rows by which a long table is judged. A short table gives all."""
        if len(self) < _FEWEST_SAMPLE_ROWS:
            return np.arange(len(self))
        usual_width = max(int(np.median(self.width[-_FEWEST_SAMPLE_ROWS:])), 1)
        n_rows = np.clip(_SAMPLE_CELLS // usual_width, _FEWEST_SAMPLE_ROWS, _SAMPLE_ROWS)
        return np.arange(0, len(self), len(self) // n_rows + 1)

    @cached_property
    def sample(self) -> Rows:
        """The texts in those rows, up to any remark."""
        return self[self.sampled_rows].cut_at(COMMENT_MARK, 1).cut_at(_REMARK, 2).rows()

    def sampled_column(self, k: int) -> list[str]:
        """Return a column of the sample."""
        return [row[k] if k < len(row) else "" for row in self.sample]

    def has_distinct_heads(self) -> bool:
        """Return whether no two rows of the sample, or at the top, start alike."""
        rows = np.union1d(self.sampled_rows, np.arange(min(len(self), _TOP_ROWS)))
        numbers, _ = self.cells.take(self.first[rows]).distinct()
        return numbers.max(initial=-1) + 1 == len(rows)

    @cached_property
    def n_columns(self) -> int:
        """The length of the header or of the longest row."""
        return max(len(self.names), int(self.width.max(initial=0)))

    def name(self, k: int) -> str:
        """Return a column's name, which is empty if it has none."""
        return self.names[k] if k < len(self.names) else ""

    def title(self, k: int) -> str:
        """Return a column as messages call it: by its position from 1, and its name."""
        name = self.name(k)[:_LONGEST_SHOWN_NAME]
        return f"{k + 1} ({name!r})" if name else str(k + 1)

    def titles_except(self, used: tuple[int, ...], most: int = _MOST_SHOWN_COLUMNS) -> str:
        """Return a list of the other columns for a message, which is empty if there are none."""
        others = (self.title(k) for k in range(self.n_columns) if k not in used)
        shown = list(islice(others, most))
        return ", ".join([*shown, "..."] if next(others, None) else shown)

    def is_quoted(self, row: int) -> bool:
        """Return whether a row's first cell stood in quotes."""
        return self.source.line(self.places[row]).lstrip(self.delimiter).startswith('"')

    def shown(self, row: int) -> str:
        """Return a row as a message quotes it."""
        line = self.source.line(self.places[row])
        cells = self.row(row)[:_MOST_SHOWN_COLUMNS]
        return repr(line) if line else ", ".join(f"{cell!r:.40}" for cell in cells if cell)

    def note(self, row: int, remark: str) -> None:
        """Leave a note that shows a row."""
        where = self.source.where(self.places[row])
        self.source.notes.append(f"{where}, {self.shown(row)}, {remark}")

    def error(self, row: int, cause: str, *readings: Reading, column: int = 0) -> Refusal:
        """Return an error that names a row's line, or in a sheet its cell in that column."""
        cell = self.first[row] + column
        return self.source.error(self.places[row], cause, *readings, cell=cell)

    def cell_error(self, cell: int, cause: str) -> Refusal:
        """Return an error that names a cell's place."""
        row = int(np.argmax((self.first <= cell) & (cell < self.first + self.width)))
        return self.error(row, cause, column=cell - self.first[row])

    def graph(
        self, layout: str, pairs: np.ndarray, labels: Labels, both_ways: bool = False
    ) -> Graph:
        """Return the graph that was found in this layout, with all that has been noted."""
        graph = build_graph(pairs, len(labels), labels, self.source.notes, both_ways=both_ways)
        graph.origin = ", ".join([layout, *self.source.origin])
        return graph

    def chosen_columns(self, choice: str | Sequence[str | int]) -> Pair:
        """Return the two columns that the user has chosen, by position or by name in any case."""
        wanted = choice.split(",") if isinstance(choice, str) else choice
        if not isinstance(wanted, Sequence) or len(wanted) != 2:
            raise self[:0].doubt(
                f"choose two columns by name or by position, such as 1,2, not {choice!r}"
            )
        one, other = (self._chosen_column(str(column).strip()) for column in wanted)
        if one == other:
            raise self[:0].doubt("one column is chosen twice")
        return one, other

    def _chosen_column(self, word: str) -> int:
        if word.isdecimal():
            found = [int(word) - 1] if 1 <= float(word) <= self.n_columns else []
        else:
            found = [k for k, name in enumerate(self.names) if name == word]
            found = found or [
                k for k, name in enumerate(self.names) if bare_name(name) == bare_name(word) != ""
            ]
        if len(found) != 1:
            known = self.titles_except((), most=_MOST_OFFERED_COLUMNS)
            raise self[:0].doubt(f"no single column is {word!r}; the columns are {known}")
        return found[0]

    def doubt(self, cause: str, *readings: Reading) -> Refusal:
        """Return an error about the table as a whole, which shows its first row."""
        if not len(self):
            return Refusal(f"{self.source.name}: {cause}", *readings)
        return self.error(0, f"{self.shown(0)}: {cause}", *readings)
