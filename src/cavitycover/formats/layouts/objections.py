"""Reasons why a table, or its likeliest pair of columns, is no list of edges."""

import re

import numpy as np

from cavitycover.formats.layouts.columns import Column, ColumnPair, Doubt
from cavitycover.formats.layouts.leftovers import Vertices, kind_of
from cavitycover.formats.refusals import (
    AS_EDGE_LIST,
    AS_FIRST_COLUMNS,
    AS_LISTS,
    AS_MATRIX,
    Reading,
)
from cavitycover.formats.table.cells import number
from cavitycover.formats.table.names import named_ends
from cavitycover.formats.table.table import ENOUGH_ROWS, Pair, Rows, Table

WIDEST_EDGE_LIST = 4  # one with numbers beside it, such as a weight and a time, is seldom wider

_TOO_FEW_TO_JUDGE = 3  # rows or vertices; any pattern among so few can be chance
_THREE_EDGES = 6  # cells
_MOST_ATTRIBUTES = 20  # of one edge
# A whole edge in one cell, such as 3-7.
_TWO_NUMBERS = re.compile(r"\W*+\d++[^\w.]++\d++\W*")
_TWO_WORDS = re.compile(r"\W*+\w++[^\w.]++\w++\W*")
# With more than this part zeros, rows of numbers look like a piece of a matrix.
_ZEROS_IN_A_MATRIX = 0.3
_SAMPLED_ROWS = 200
_ZEROS = ("0", "0.0", "false")


def refuse_several_edges(table: Table) -> None:
    """Refuse a table whose further columns have no name, and hold more edges or whole graphs."""
    rows = table.sample
    if max(map(len, rows)) <= max(2, len(table.names)):
        return
    vertices = Vertices(table, (0, 1))
    extras = [cell for row in rows for cell in row[2:] if vertices.could_be(cell)]
    if len(rows) == 2:  # which cannot show that a column runs through them
        n_recurring = sum(cell in vertices.labels for cell in extras)
        has_more = len(extras) > _THREE_EDGES or 2 * n_recurring > len(extras) > 2
    else:
        has_more = len(rows) > 2 and _are_wrapped(rows, vertices)
    graphs = [_is_a_graph(row, vertices, is_alone=len(rows) == 1) for row in rows]
    if has_more or (False not in graphs and 2 * graphs.count(True) >= len(rows)):
        cause = f"{table.shown(0)} seems to hold several edges; save one in each row"
        raise table.error(0, f"{cause}, and one graph in each file")


def _is_a_graph(row: list[str], vertices: Vertices, is_alone: bool) -> bool | None:
    """Return whether a row holds edges that meet, perhaps after its name or its counts.

    Return None if it is too short to tell. A row that `is_alone` needs less.
    """
    halved = _TWO_WORDS if is_alone else _TWO_NUMBERS
    if len(row) > 2 and all(map(halved.fullmatch, row[1:-1])):
        row = re.findall(r"\w+", " ".join(row))
    ends = [cell for cell in row if len(row) > 1 and kind_of(cell) is kind_of(row[1])]
    ends = [cell for cell in ends if not vertices.is_too_long(cell)]
    if len(ends) < (WIDEST_EDGE_LIST if is_alone and ends == row else _THREE_EDGES):
        return None
    if is_alone and len(ends) > _MOST_ATTRIBUTES:
        return True

    values = [number(end) or 0 for end in ends]
    is_a_run = len(ends) >= _THREE_EDGES and 0 < max(values) - min(values) < len(ends)
    do_meet = len(set(ends)) < len(ends) or is_a_run
    is_one_of_few = (
        is_alone or ends.count(row[1]) > 1 or (0 <= values[1] <= 2 * len(ends) and max(values) > 0)
    )
    n_counts = 1 if len(ends) % 2 else 2 * (len(ends) > _THREE_EDGES)
    return do_meet and is_one_of_few and _pair_up(ends[n_counts:])


def _are_wrapped(rows: Rows, vertices: Vertices) -> bool:
    """Return whether the cells, taken in twos, give more distinct edges than chance would."""
    cells = [cell for row in rows for cell in row]
    extras = [cell for row in rows for cell in row[2:]]
    are_many = len(cells) >= 2 * ENOUGH_ROWS or vertices.usual_width > WIDEST_EDGE_LIST
    is_wide = vertices.usual_width >= WIDEST_EDGE_LIST
    return is_wide and are_many and _pair_up(cells) and vertices.are_like(extras)


def _pair_up(ends: list[str]) -> bool:
    """Return whether the cells, taken in twos, give no loop and no edge twice."""
    edges = list(zip(ends[::2], ends[1::2], strict=False))
    return len({(u, v) for u, v in edges if u != v}) == len(edges)


def refuse_other_shapes(table: Table) -> None:
    """Refuse a table that may be lists of neighbours or part of a matrix."""
    rows = table.sample
    heads = {row[0] for row in rows}
    ends = {cell for row in rows for cell in row[:2]}
    # pandas writes 4 as 4.0 in a column that has gaps.
    extras = [
        cell.removesuffix(".0" * bool(table.names)) for row in rows for cell in row[2:] if cell
    ]
    extras_are_vertices = 2 * sum(cell in ends for cell in extras) > len(extras)
    has_one_row_each = len(heads) == len(rows) > 2
    n_lengths = len({len(row) for row in rows if len(row) > 1})

    if table.has_header_row:
        could_be_lists = n_lengths > 2 and extras_are_vertices and has_one_row_each
    else:
        are_of_one_kind = len({cell.isdecimal() for cell in [*ends, *extras]}) == 1
        could_be_vertices = extras_are_vertices or (are_of_one_kind and len(set(extras)) > 1)
        could_be_lists = (n_lengths > 2 and extras_are_vertices) or (
            n_lengths > 1 and has_one_row_each and could_be_vertices
        )
    if could_be_lists:
        raise table.doubt("the rows differ in length", AS_LISTS, AS_FIRST_COLUMNS)

    # The rest concerns wide tables of numbers.
    values = [number(cell) for row in rows[:_SAMPLED_ROWS] for cell in row[1:]]
    if table.n_columns < WIDEST_EDGE_LIST or None in values or named_ends(table.names):
        return
    second_column = list(map(number, table.sampled_column(1)))
    has_zeros = (
        cells.count(0) > _ZEROS_IN_A_MATRIX * len(cells) for cells in (values, second_column)
    )
    is_square_of_bits = set(values) == {0, 1} and table.n_columns > len(rows)
    if len(rows) > 2 and (all(has_zeros) or is_square_of_bits):
        readings = [AS_FIRST_COLUMNS] if len(set(second_column)) > 2 else []
        cause = "this looks like a matrix that is not square: cut off, or two-sided"
        below = Reading("a matrix below one row", format="matrix", titles=table.n_skipped + 1)
        raise table.doubt(cause, AS_MATRIX, below, *readings)
    if has_one_row_each and heads >= {*ends, *extras} and len(set(extras)) > len(rows) / 2:
        raise table.doubt("every column holds the same vertices", AS_LISTS, AS_FIRST_COLUMNS)


def refuse_title_above_values(table: Table) -> None:
    """Refuse a header that is one cell short, as R's is, if the names of its rows seem vertices."""
    if not table.has_short_header or table.is_quoted(0) or named_ends(table.names):
        return
    heads, second, third = (Column(table, k) for k in range(3))
    if ColumnPair(heads, second).overlap > ColumnPair(second, third).overlap:
        as_named_rows = Reading("named rows of edges", columns="2,3")
        cause = "the row above could be a title, or a header over all but the first column"
        raise table.doubt(cause, AS_FIRST_COLUMNS, as_named_rows)


def refuse_vertices_above_edges(table: Table, pair: Pair, edges: np.ndarray) -> None:
    """Refuse first rows that list every vertex once, each with a value such as its degree.

    `edges` has each row's two vertices. A cycle also starts a row with each vertex, but it has as
    many different ones in second place.
    """
    n = np.count_nonzero(np.bincount(edges[:, 0]))
    heads, values = edges[:n].T
    if not _TOO_FEW_TO_JUDGE < n < len(edges) or np.bincount(heads).max() > 1:
        return
    rest = edges[n:]
    if not np.isin(rest, heads).all():
        return
    written = table.numbers(table.first[:n] + pair[1])
    counts = (np.bincount(ends, minlength=heads.max() + 1) for ends in (rest.ravel(), *rest.T))
    are_degrees = any(np.array_equal(written, degrees[heads]) for degrees in counts)
    n_strangers = len(np.setdiff1d(values, heads))  # one could be a vertex that starts no row
    top = table.row(0)
    n_distinct = len(np.unique(values))
    are_few_numbers = number(top[pair[1]]) is not None and 2 * n_distinct <= n
    are_of_one_kind = kind_of(top[pair[0]]) is kind_of(top[pair[1]])
    is_a_hub = are_of_one_kind and n_distinct == n_strangers == 1 and written[0] in (0, 1)
    are_values = n_strangers > 1 or (are_few_numbers and not is_a_hub)
    is_telling = len(edges) > ENOUGH_ROWS or not are_of_one_kind
    if are_degrees or (are_values and is_telling and 2 * len(rest) >= n):
        below = Reading("the edges below them", titles=table.n_skipped + n)
        cause = f"the first {n:,} rows list each vertex once, so they may be no edges"
        raise table.doubt(cause, below, AS_EDGE_LIST)


def objection_to_ends(table: Table, columns: dict[int, Column], pair: ColumnPair) -> str | None:
    """Return the objection to a pair among these columns, or None."""
    one, other = pair.one, pair.other
    edges = list(zip(one.cells, other.cells, strict=True))

    is_half_loops = 2 * pair.n_loops >= len(edges) > _TOO_FEW_TO_JUDGE and not pair.is_named
    has_another_pair = len(columns.keys() - set(pair.columns)) > 1
    if is_half_loops or (pair.is_vague_and_looped and has_another_pair):
        return "many of the rows would join a vertex to itself"
    if one.doubt is other.doubt is Doubt.DATES and has_another_pair:
        return "the cells hold dates"
    if are_coordinates(table, pair) and not pair.is_clear:
        return "the cells hold fractions, and so seem to be points and not edges"
    if _hold_lists(one, other):
        return "the cells seem to hold lists of vertices"
    if _lists_every_pair(edges, len(table)):
        for k in sorted(columns.keys() - set(pair.columns)):
            if 0 < sum(cell.lower() in _ZEROS for cell in columns[k].cells) < len(edges):
                return f"every pair is listed, and a 0 in column {table.title(k)} may mean no edge"

    if pair.is_named or pair.shares_words or one.numbers & other.numbers:
        return None
    for column, partner in ((one, other), (other, one)):
        leads_wide_table = column.position == 0 and max(map(len, table.sample)) > 2
        if not _may_be_one_side(column, partner, leads_wide_table):
            title = table.title(column.position)
            return f"column {title} {column.doubt}, and shares no label with the other"
    return None


def are_coordinates(table: Table, pair: ColumnPair) -> bool:
    """Return whether two columns hold fractions that measure, unlike labels such as 2.1 and 2.2."""
    one, other = pair.one, pair.other
    if not (one.numbers and other.numbers) or Doubt.FRACTIONS not in (one.doubt, other.doubt):
        return False
    are_measures = any(value <= 0 or value % 1 == 0 for value in one.numbers | other.numbers)
    return are_measures or pair.n_loops > 0 or any(name[:1].isalpha() for name in table.names)


def _hold_lists(one: Column, other: Column) -> bool:
    """Return whether many cells name several vertices."""
    # As in "a<tab>b,c".
    in_second = sum(len(_items(cell) & one.labels) > 1 for cell in other.labels - one.labels)
    # As in "a: b, c", split at its comma.
    in_first = sum(": " in cell and bool(_items(cell) & other.labels) for cell in one.labels)
    return in_second > len(other.labels) / 4 or in_first > len(one.labels) / 2


def _items(cell: str) -> set[str]:
    return set(re.split(r"[ \t,;:|'\"\[\]{}]+", cell))


def _lists_every_pair(edges: list[tuple[str, str]], n_rows: int) -> bool:
    """Return whether the rows name every two vertices, as a matrix does that was made into rows."""
    n = len({vertex for edge in edges for vertex in edge})
    n_pairs = n * (n - 1) / 2
    has_the_length = n_pairs <= n_rows <= n * n
    has_no_repeats = len(set(edges)) == len(edges)
    has_them_all = len(set(map(frozenset, edges))) >= min(n_pairs, len(edges) / 2)
    return n > _TOO_FEW_TO_JUDGE and has_the_length and has_no_repeats and has_them_all


def _may_be_one_side(column: Column, partner: Column, leads_wide_table: bool) -> bool:
    """Return whether a column could be one side of two-sided data, such as users and films.

    Such data may have only a few films, ids that look like years, or one row for each user.
    """
    if column.doubt is Doubt.TIMES:
        return bool(partner.numbers)
    if column.doubt is Doubt.SERIAL and column.numbers:
        numbers_names = not partner.numbers and len(partner.labels) == len(partner.cells)
        numbers_rows = leads_wide_table and len(partner.labels) > 1 and not partner.is_serial
        return not (numbers_names or numbers_rows)
    return column.doubt in (None, Doubt.FEW_WORDS, Doubt.SERIAL)
