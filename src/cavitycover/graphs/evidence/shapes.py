"""Is the table a matrix, or an adjacency list?"""

import re

import numpy as np

from cavitycover.graphs.evidence.cells import Table, Unclear, number

_AS_EDGES = {"--columns 1,2": "edges between its first two columns"}
_AS_LISTS = {"--format adjlist": "each vertex followed by its neighbours"}


def is_bare_matrix(rows: list[list[str]], nonzero: np.ndarray) -> bool:
    """For a square of numbers with no labels. A small one can be a weighted edge list too."""
    values = [[number(cell) or 0.0 for cell in row] for row in rows[:5]]
    ends = [frozenset(row[:2]) for row in rows]
    whole = all(value % 1 == 0 for row in values for value in row[:2])
    if len(nonzero) == 2:
        return not whole and not nonzero.diagonal().any()
    as_edges = whole and len(set(ends)) == len(ends) and all(len(pair) == 2 for pair in ends)
    as_matrix = (
        len(nonzero) > 4
        or not nonzero.diagonal().any()
        or np.array_equal(values, np.transpose(values))
        or np.isin(values, (0, 1)).all()
    )
    if as_edges and as_matrix:
        readings = {"--format matrix": "an adjacency matrix"} | _AS_EDGES
        raise Unclear("a square table of numbers has two readings", readings)
    return bool(as_matrix)


def column_order(names: list[str], row_names: list[str], nonzero: np.ndarray) -> list[int] | None:
    """For a labelled matrix: where each row's vertex is among the columns; None if not found."""
    usual = list(range(len(names)))
    if len(set(names)) == len(names) and set(names) == set(row_names):
        place = {name: k for k, name in enumerate(names)}
        return [place[name] for name in row_names]

    def plain(name: str) -> str:  # R turns "Cape Town" into Cape.Town, and 7 into X7
        return re.sub(r"^X(?=\d)|[\W_]", "", name).casefold()

    same = list(map(plain, names)) == list(map(plain, row_names))
    counted = is_counter(names) or is_counter(row_names)
    looks_square = len(names) > 2 and (not nonzero.diagonal().any() or (nonzero == nonzero.T).all())
    return usual if same or (counted and looks_square) else None


def is_counter(names: list[str]) -> bool:
    """0, 1, 2 or V1, V2, V3."""
    stem = re.sub(r"\d+$", "", names[0])
    return any(names == [f"{stem}{k + start}" for k in range(len(names))] for start in (0, 1))


def is_adjacency_list(widths: np.ndarray, vertices: np.ndarray) -> bool:
    """`vertices` numbers the labels of all the cells, row by row.

    Each row must belong to another vertex. Then the lists must agree with each other, or close
    on vertices with no neighbours left to name, or be ragged beyond what optional columns explain.
    """
    starts, n = np.cumsum(widths) - widths, int(vertices.max()) + 1
    heads = vertices[starts].astype(np.int64)
    owners, others = np.repeat(heads, widths - 1), np.delete(vertices, starts).astype(np.int64)
    links = np.unique(owners * n + others)
    if not len(others) or len(np.unique(heads)) < len(heads) or len(links) < 0.9 * len(others):
        return False
    listed = np.isin(others, heads)
    agree = widths.max() > 2 and np.array_equal(links, np.unique(others * n + owners))
    close = listed.all() and np.isin(heads[widths == 1], others).any()
    ragged = len(np.unique(widths[widths > 1])) > 2 and listed.mean() > 0.5
    return bool(agree or close or ragged)


def check_edge_list_shape(table: Table) -> None:
    """Refuse what is no clear matrix or adjacency list, but may have more than two ends a row."""
    rows = table.rows
    heads, ends = {row[0] for row in rows}, {cell for row in rows for cell in row[:2]}
    extras = [cell for row in rows for cell in row[2:] if cell]
    vertex_like = 2 * sum(cell in ends for cell in extras) > len(extras)
    one_row_each = len(heads) == len(rows) > 2
    lengths = len({len(row) for row in rows if len(row) > 1})
    if table.names:
        if lengths > 2 and vertex_like and one_row_each:
            as_lists = {"--format adjlist --header": "lists of neighbours"}
            raise Unclear("the rows differ in length", as_lists | _AS_EDGES)
    elif lengths > 1:
        same_kind = len({cell.isdecimal() for cell in [*ends, *extras]}) == 1 < len(set(extras))
        if (lengths > 2 and vertex_like) or (one_row_each and (vertex_like or same_kind)):
            raise Unclear("the rows differ in length", _AS_LISTS | _AS_EDGES)

    values = [number(cell) for row in rows[:200] for cell in row[1:]]
    if table.width < 4 or None in values:
        return
    second = [number(cell) for cell in table.column(1)]
    if len(rows) > 2 and all(each.count(0) > 0.3 * len(each) for each in (values, second)):
        raise Unclear(
            "this looks like a matrix that is not square: cut off, or two-sided", _AS_EDGES
        )
    whole = all(value % 1 == 0 for value in values if value)
    if table.n_rows == 2 and whole and not table.names and (table.width > 5 or vertex_like):
        raise Unclear("the edges may run down the columns; save one edge in each row", _AS_EDGES)
    if one_row_each and heads >= {*ends, *extras} and len(set(extras)) > len(rows) / 2:
        raise Unclear("every column holds the same vertices", _AS_LISTS | _AS_EDGES)
