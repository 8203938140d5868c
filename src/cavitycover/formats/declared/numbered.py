"""What the formats share whose header declares the vertices 1 to n.

Those are DIMACS, PACE, Matrix Market and METIS.
"""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from cavitycover.formats.refusals import Refusal, clipped, first_where
from cavitycover.formats.source import Text
from cavitycover.formats.table.amounts import weights_by_vertex
from cavitycover.formats.table.strings import HUGE, NOT_A_NUMBER
from cavitycover.formats.table.table import Table
from cavitycover.graphs.graph import MAX_EDGES, MAX_VERTICES, Graph, build_graph


def declared_counts(text: Text, place: int, words: list[str]) -> list[int]:
    """Return a header's numbers, which start with those of the vertices and the edges.

    Those two are checked here, before anything of their size is allocated.
    """
    if len(words) < 2 or not all(word.isascii() and word.isdigit() for word in words):
        raise text.error(place, "the header needs the numbers of vertices and edges")
    for word, limit, what in ((words[0], MAX_VERTICES, "vertices"), (words[1], MAX_EDGES, "edges")):
        if float(word) > limit:
            cause = f"{clipped(word)} {what} are more than the limit of {limit:,}"
            raise text.error(place, cause)
    return [int(word) for word in words]


def check_edge_count(text: Text, found: int, declared: int) -> None:
    """Refuse a file with fewer edges than its header declares, and note one with more."""
    if found < declared:
        raise text.error_at_end(
            f"the file is cut off: its header declares {declared:,} edges, but it has {found:,}"
        )
    if found > declared:
        text.notes.append(f"the header declares {declared:,} edges; {found:,} were read")


def read_vertices(lines: Table, cells: np.ndarray, n: int) -> np.ndarray:
    """Return cells that must count from 1 to n, as vertices from 0."""
    ids = lines.numbers(cells)
    if (bad := first_where((ids < 1) | (ids > n))) is not None:
        word = clipped(lines.texts(cells[[bad]])[0])
        if ids[bad] == NOT_A_NUMBER:
            raise lines.cell_error(cells[bad], f"{word!r} is not a vertex number")
        cause = f"vertex {word} is outside the header's range, 1 to {n}"
        raise lines.cell_error(cells[bad], cause)
    return np.subtract(ids, 1, dtype=np.uint32, casting="unsafe")


def own_weights_in(
    lines: Table,
    vertices: np.ndarray,
    cells: np.ndarray,
    labels: Sequence[Hashable],
    default: int | None = None,
) -> Any:
    """Return the weights that these cells give these vertices, as `Graph.own_weights` holds them.

    The other vertices get the `default`. A fault is returned and not raised, since weights matter
    only if they are used.
    """
    whole = lines.numbers(cells)
    times_given = np.bincount(vertices, minlength=len(labels))
    if ((whole >= 0) & (whole < HUGE)).all() and (times_given == 1).all():
        weights = np.empty(len(labels), np.int64)
        weights[vertices] = whole
        return weights
    entries = zip(vertices.tolist(), lines.texts(cells), cells.tolist(), strict=True)
    try:
        return weights_by_vertex(entries, labels, lines.cell_error, default)
    except Refusal as fault:
        return fault


def numbered_graph(
    text: Text, pairs: np.ndarray, n: int, weights: Any = None, both_ways: bool = False
) -> Graph:
    """Return the graph with these edges between vertices from 0, and the labels 1 to n."""
    return build_graph(pairs, n, range(1, n + 1), text.notes, weights, both_ways)
