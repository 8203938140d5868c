"""Reasons why even the best pair of columns does not look like edges."""

import re

from cavitycover.formats.evidence.cells import Table
from cavitycover.formats.evidence.columns import Column, Doubt
from cavitycover.formats.evidence.header import Pair, named_ends

_ZEROS = ("0", "0.0", "false")
_TOO_FEW_TO_JUDGE = 3  # rows or vertices; any pattern among so few can be chance


def find_objection(
    table: Table, columns: dict[int, Column], pair: Pair, has_support: bool
) -> str | None:
    """Return the objection to a pair, or None. Names or shared words give a pair support."""
    one, other = columns[pair[0]], columns[pair[1]]
    edges = list(zip(one.cells, other.cells, strict=True))

    n_self_loops = sum(u == v for u, v in edges)
    mostly_self_loops = len(edges) > _TOO_FEW_TO_JUDGE and 2 * n_self_loops >= len(edges)
    if mostly_self_loops and pair not in named_ends(table.names):
        return "half of the rows or more would join a vertex to itself"
    if _hold_lists(one, other):
        return "the cells seem to hold lists of vertices"
    if _lists_every_pair(edges, table.n_rows):
        for k in sorted(columns.keys() - set(pair)):
            if 0 < sum(cell.lower() in _ZEROS for cell in columns[k].cells) < len(edges):
                return f"every pair is listed, and a 0 in column {table.title(k)} may mean no edge"

    if has_support or one.numbers & other.numbers:
        return None
    for k, partner in (pair, pair[::-1]):
        leads_wide_table = k == 0 and table.width > 2
        if not _may_be_one_side(columns[k], columns[partner], leads_wide_table):
            return f"column {table.title(k)} {columns[k].doubt}, and shares no label with the other"
    return None


def _hold_lists(one: Column, other: Column) -> bool:
    """Return whether many cells name several vertices."""
    # As in "a<tab>b,c".
    in_second = sum(len(_items(cell) & one.labels) > 1 for cell in other.labels - one.labels)
    # As in "a: b, c", split at its comma.
    in_first = sum(": " in cell and bool(_items(cell) & other.labels) for cell in one.labels)
    return in_second > len(other.labels) / 4 or in_first > len(one.labels) / 2


def _items(cell: str) -> set[str]:
    return set(re.split(r"[\s,;:|'\"\[\]{}]+", cell))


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
