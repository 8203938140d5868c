"""Adjacency matrices in text, with labels above, beside, on both sides or nowhere."""

import numpy as np

from cavitycover.formats.fields import Fields
from cavitycover.graphs.evidence.cells import Unclear, number
from cavitycover.graphs.evidence.shapes import column_order, is_bare_matrix, is_counter
from cavitycover.graphs.graph import EDGE_WEIGHTS_NOTE, Graph, build_graph
from cavitycover.graphs.labels import respelt

_MOST_TITLE_LINES = 10


def read_matrix(rows: Fields, header: bool | None, certain: bool) -> Graph | None:
    """None if the table is no matrix, unless the user is `certain` that it is one."""
    titles = int(np.argmax(rows.count[:_MOST_TITLE_LINES] > 1))
    table = rows.select(slice(titles, None))
    for above in (True, False) if header is None else (header,):
        for beside in (True, False):
            if graph := _read_layout(table, above, beside, certain, titles):
                return graph
    if certain:
        shape = f"{len(rows.count):,} rows of up to {rows.count.max():,} cells"
        raise rows.error(
            0, f"an adjacency matrix must be a square of numbers, but this has {shape}"
        )
    return None


def _read_layout(
    rows: Fields, above: bool, beside: bool, certain: bool, titles: int
) -> Graph | None:
    body = rows.select(slice(int(above), None))
    n = len(body.count)
    if not above and n and not rows.word(rows.first[0]):
        return None
    if n < 2 or (above and not n <= rows.count[0] <= n + beside):
        return None
    # Only an empty corner can vouch for a matrix whose zeros are left blank.
    corner = rows.word(rows.first[0]) if above and beside and rows.count[0] > n else None
    if (body.count > n + beside).any() or (corner != "" and (body.count < n + beside).any()):
        return None
    if corner and number(corner) is not None and not certain:
        return None
    names = rows.words(0)[-n:] if above else []
    row_names = [body.word(field) for field in body.first] if beside else []
    if any(len(set(side)) < len(side) or "" in side for side in (names, row_names)):
        return None
    entries = body.without_first_column() if beside else body
    cells, owner = entries.cells()
    values = entries.values(cells)
    if (values < 0).any() and not (
        names and set(names) == set(row_names) and (corner == "" or (values < 0).mean() < 0.9)
    ):
        return None
    for cell in cells[values < 0][:1]:
        raise rows.field_error(
            cell, f"the matrix holds {rows.word(cell)[:40]!r}; write 0 for no edge"
        )
    nonzero = np.zeros((n, n), bool)
    nonzero[owner, cells - entries.first[owner]] = values > 0
    usual = not nonzero.diagonal().any() or ((nonzero == nonzero.T).all() and not nonzero.all())
    if above and beside:
        order = column_order(names, row_names, nonzero)
        if order is None and n > 2 and usual and not certain and (body.count == n + 1).all():
            raise Unclear(
                "this square of numbers has other labels above it than beside it",
                {"--format matrix": "an adjacency matrix"},
            )
        if order is None and not certain:
            return None
        nonzero = nonzero[:, order or slice(None)]
    elif above or beside:
        side = names or row_names
        is_labels = is_counter(side) or all(number(label) is None for label in side)
        if not certain and not (is_labels and usual and n > 2):
            return None
    elif not certain and not is_bare_matrix(
        [body.words(row) for row in range(min(n, 50))], nonzero
    ):
        return None

    notes, spelt = rows.text.notes, row_names or names
    if names and is_counter(spelt) and not is_counter(names) and set(names) != set(spelt):
        spelt = names  # the rows are only numbered
    vertices, labels = respelt(spelt or [str(k) for k in range(n)], notes)
    notes += [EDGE_WEIGHTS_NOTE] * bool((values > 1).any())
    origin = "a labelled adjacency matrix" if spelt else "an adjacency matrix, with vertices from 0"
    rows.text.origin[:0] = [origin, *[f"title lines skipped: {titles}"] * bool(titles)]
    return build_graph(vertices[np.argwhere(nonzero)], len(labels), labels, notes, both_ways=True)
