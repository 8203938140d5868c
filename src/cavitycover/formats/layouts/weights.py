"""Tables with a row for each vertex of a known graph, which holds its label and its weight."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.formats.layouts.leftovers import find_surplus, telling_rows
from cavitycover.formats.layouts.weight_columns import (
    is_in_usual_order,
    label_columns,
    weight_columns,
)
from cavitycover.formats.options import Dialect
from cavitycover.formats.refusals import Reading, Refusal, clipped, first_where
from cavitycover.formats.table.amounts import Notation, Weights, is_amount, weights_by_vertex
from cavitycover.formats.table.heading import Heading, is_rule, set_apart
from cavitycover.formats.table.labels import NO_VERTEX, Naming
from cavitycover.formats.table.names import (
    MOST_HEADING_LINES,
    is_numbered_as_by_pandas,
    named_ends,
    names_labels_or_weights,
)
from cavitycover.formats.table.table import Pair, Rows, Table
from cavitycover.graphs.graph import OTHER_NAMES_NOTE, Graph

_MOST_COLUMNS = 10_000  # each is matched against the labels

NO_WEIGHTS = Weights([], "the weights of no vertices", [])


class WeightReader:
    """Reads tables about one graph, which may name its vertices by their labels or their ids."""

    def __init__(self, graph: Graph) -> None:
        self._names = [graph.labels, *graph.other_names]
        vertices = range(graph.n_vertices)
        self._namings = [Naming(zip(names, vertices, strict=True)) for names in self._names]

    def n_weighted(self, rows: Rows) -> int:
        """Return the number of vertices that these rows could give a weight."""
        return len({vertex for row in rows for vertex in self._beside_a_number(row)})

    def could_hold_weights(self, table: Table) -> bool:
        """Return whether a table has most vertices, and numbers, even if some cell is faulty."""
        with suppress(InputError):
            records = self.records_in(table, Dialect())
            columns = _Columns(records, self._names, self._namings)
            return any(columns.name_most_vertices(labels) for labels, _ in columns.choices())
        return False

    def records_in(self, table: Table, dialect: Dialect) -> Table:
        """Return the rows below the heading of a text or a sheet."""
        options = Dialect(columns=dialect.columns)
        table = set_apart(table, options, self._find_heading, is_label=self._vertices_named)
        if not len(table):
            raise Refusal(f"{table.source.name}: the file holds no weights")
        if table.width.max() < 2:
            raise table.error(
                0, "the table has one column, but each weight needs its vertex beside it"
            )
        if dialect.columns is None:
            self._refuse_leftovers(table)
        return table

    def read(self, table: Table, dialect: Dialect) -> Weights:
        """Return the weights in these records. Refuse a table that gives none, or two readings."""
        columns = _Columns(table, self._names, self._namings)
        if dialect.columns is not None:
            return columns.read(table.chosen_columns(dialect.columns), dialect.decimal)
        choices = columns.choices()
        if any(
            columns.cells_by_vertex(a) != columns.cells_by_vertex(b) for a, b in pairwise(choices)
        ):
            readings = [
                Reading(columns.meaning(choice), columns=f"{choice[0] + 1},{choice[1] + 1}")
                for choice in choices
            ]
            cause = "more than one pair of columns could hold the labels and weights"
            raise table.doubt(cause, *readings)
        return columns.read(choices[0], dialect.decimal)

    def _vertices_named(self, cell: str) -> set[int]:
        return {naming.vertex(cell) for naming in self._namings} - {NO_VERTEX}

    def _beside_a_number(self, cells: list[str]) -> set[int]:
        numeric = {k for k, cell in enumerate(cells) if is_amount(cell)}
        beside = [cell for k, cell in enumerate(cells) if any(other != k for other in numeric)]
        return set().union(*map(self._vertices_named, beside))

    def _find_heading(self, table: Table) -> Heading:
        """Return the heading. Its header is the last line that fits, with known names if any."""
        n_rows = self._count_heading(table)
        if not n_rows:
            return Heading()
        *lines, first_record = table[: n_rows + 1].rows()
        is_short = {row: len(cells) == len(first_record) - 1 for row, cells in enumerate(lines)}
        fitting = [
            row
            for row, cells in enumerate(lines)
            if len(cells) >= max(len(first_record) - 1, 2) and not is_rule(cells)
            if table.delimiter != " " or len(cells) <= len(first_record)
        ]
        named = [row for row in fitting if names_labels_or_weights(lines[row])]
        header = max(named or fitting, default=None)
        # A header that is one cell short may also stand above numbers with decimal commas.
        could_be_split = table.delimiter == "," and all(map(str.isdecimal, first_record[-2:]))
        has_row_names = (
            header is not None
            and is_short[header]
            and (table.is_quoted(n_rows) or not could_be_split)
        )
        return Heading(n_rows, header, has_row_names)

    def _count_heading(self, table: Table) -> int:
        """Count the lines down to the last that reads like a heading, above the first weight."""
        n_lines = 0
        for row, cells in enumerate(table[: min(len(table) - 1, MOST_HEADING_LINES)].rows()):
            below = table[row + 1 :]
            if is_numbered_as_by_pandas(cells):  # unless it gives vertex 0 the weight 1
                labels = below.column(0)
                is_needed = self._vertices_named("0") and is_amount(labels[0]) and "0" not in labels
                has_names = any(len(above) > 1 for above in table[:n_lines].rows()[-1:])
                if not is_needed and not has_names:
                    return row + 1
            starts_like_a_header = not cells[0] or names_labels_or_weights(cells[:1])
            if self._beside_a_number(cells) and not starts_like_a_header:
                break
            is_wordy = len(cells) == 1 or not any(map(is_amount, cells))
            if starts_like_a_header or is_wordy or names_labels_or_weights(cells):
                words = [cell for k, cell in enumerate(cells) if k == 0 or not is_amount(cell)]
                named = set(filter(self._vertices_named, words))
                if named and not named <= set(below.texts(below.all_cells()[0])):
                    break  # the only row of a vertex, with a faulty weight
                n_lines = row + 1
        has_numbers = any(is_amount(cell) for row in table[n_lines:].sample for cell in row)
        return n_lines if has_numbers else min(n_lines, 1)  # or every line would pass for a title

    def _refuse_leftovers(self, table: Table) -> None:
        """Refuse a row with a number too many, as when a decimal comma is taken for a delimiter."""
        if table.width.max() <= (len(table.names) or table.width.min()):
            return
        rows = telling_rows(table, n_used=2)
        rows = {row: cells for row, cells in rows.items() if self._beside_a_number(cells)}
        n = len(table.names) or min(map(len, rows.values()), default=0)
        # What stands beyond an empty cell beside the table is a remark, and no part of a number.
        rows = {row: cells for row, cells in rows.items() if cells[n : n + 1] != [""]}
        if leftover := find_surplus(rows, n, is_amount):
            row, column = leftover
            cause = (
                f"{clipped(rows[row][column])!r} is left over, since the table has {n} columns; "
                "put quotes around a number or a label that holds the delimiter"
            )
            raise table.error(row, cause, column=column)


class _Columns:
    """A table's columns, matched against the names of a graph's vertices."""

    def __init__(self, table: Table, names: list[Any], namings: list[Naming]) -> None:
        self._table = table
        self._names = names
        self._n = len(names[0])
        self._cells = cache(table.column)
        self._vertices = cache(lambda naming, k: namings[naming].vertices(self._cells(k)))

    def choices(self) -> list[Pair]:
        """Return each column of labels and of weights that the evidence leaves, at least one."""
        table = self._table
        if table.n_columns > _MOST_COLUMNS or 2 * len(table) < self._n <= table.n_columns:
            shape = f"{len(table):,} by {table.n_columns:,} cells"
            raise table.doubt(f"the table has {shape}, but each vertex needs a row with its label")
        naming = self._naming_of(range(table.n_columns))
        for pair, is_clear in named_ends(table.names).items():
            # The ids of a table of edges may match the vertices, but its weights do not.
            if is_clear and all(NO_VERTEX not in self._vertices(naming, k) for k in pair):
                between = " and ".join(map(table.title, pair))
                raise table.doubt(f"this is a table of edges, between columns {between}")

        n_named = [self._n_named(naming, k) for k in range(table.n_columns)]
        if n_named[0] == self._n and is_in_usual_order(table, self._vertices(naming, 0)):
            n_named[1] = 0  # the second holds the weights, even if those are labels too
        candidates = label_columns(table, n_named)
        if not candidates:
            raise table.doubt(f"no column holds the graph's labels, such as {self._names[0][0]!r}")
        complete = [k for k in candidates if n_named[k] == self._n] or candidates[:1]
        choices = [(k, other) for k in complete for other in weight_columns(table, k)]
        if not choices:
            cause = f"column {table.title(complete[0])} holds the labels, but none holds weights"
            raise table.doubt(cause)

        def repeats_the_labels(choice: Pair) -> bool:
            of_labels, of_weights = (self._vertices(naming, k) for k in choice)
            return np.array_equal(of_labels, of_weights)

        return [choice for choice in choices if not repeats_the_labels(choice)] or choices

    def read(self, choice: Pair, decimal: str | None) -> Weights:
        """Return the weights in these columns. Refuse the table unless each vertex has one."""
        table = self._table
        of_labels, of_weights = choice
        naming = self._naming_of([of_labels])
        vertices = self._vertices(naming, of_labels)
        stranger = first_where(vertices == NO_VERTEX)
        strange_label = "" if stranger is None else clipped(self._cells(of_labels)[stranger])
        if len(missing := np.setdiff1d(np.arange(self._n), vertices)):
            cause = f"vertex {self._names[naming][missing[0]]!r} has no weight"
            if len(missing) > 1:
                cause += f" ({len(missing):,} of the {self._n:,} have none)"
            title = table.title(of_labels)
            if stranger is None:
                raise table.error(len(table) - 1, f"{cause}; the labels in column {title} end here")
            cause += f"; column {title} has {strange_label!r}, which is no vertex"
            raise table.error(stranger, cause, column=of_labels)

        rows = np.flatnonzero(vertices != NO_VERTEX).tolist()
        cells = [self._cells(of_weights)[row] for row in rows]

        def error_at(k: int, cause: str, *readings: Reading) -> Refusal:
            return table.error(rows[k], cause, *readings, column=of_weights)

        notation = Notation(cells, table.delimiter, decimal, error_at)
        entries = zip(vertices[rows].tolist(), cells, range(len(rows)), strict=True)
        values = weights_by_vertex(
            entries, self._names[naming], error_at, parse=cache(notation.weight)
        )

        notes = table.source.notes + notation.notes
        if stranger is not None:
            notes.append(
                f"labels not in the graph: {len(table) - len(rows):,}, such as {strange_label!r}"
            )
        if others := table.titles_except(choice):
            notes.append(f"the other columns are ignored: {others}")
        if naming:
            notes.append(OTHER_NAMES_NOTE)
        return Weights(values, ", ".join([self.meaning(choice), *table.source.origin]), notes)

    def cells_by_vertex(self, choice: Pair) -> set[tuple[int, str]]:
        """Return what a choice would give each vertex. Choices that agree on it are one reading."""
        vertices = self._vertices(self._naming_of(choice[:1]), choice[0])
        return set(zip(vertices.tolist(), self._cells(choice[1]), strict=True))

    def meaning(self, choice: Pair) -> str:
        of_labels, of_weights = map(self._table.title, choice)
        return f"labels in column {of_labels} and weights in {of_weights}"

    def name_most_vertices(self, k: int) -> bool:
        return 2 * self._n_named(self._naming_of([k]), k) > self._n

    def _naming_of(self, columns: Sequence[int]) -> int:
        """Return the first naming under which a column names most vertices.

        If that column names them all under another, as the ids 0 to n - 1 do, it is that other.
        """
        namings = range(len(self._names))
        for naming in namings:
            k = max(columns, key=lambda k: self._n_named(naming, k))
            if 2 * self._n_named(naming, k) > self._n:
                return next((each for each in namings if self._n_named(each, k) == self._n), naming)
        return 0

    def _n_named(self, naming: int, k: int) -> int:
        vertices = self._vertices(naming, k)
        return int(np.count_nonzero(np.bincount(vertices[vertices != NO_VERTEX])))
