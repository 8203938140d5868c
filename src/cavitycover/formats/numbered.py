"""What the formats share whose header declares the vertices 1 to n.

Those are DIMACS, PACE, Matrix Market and METIS.
"""

from typing import Any

import numpy as np

from cavitycover.formats.fields import Fields
from cavitycover.formats.remarks import clipped, first_where
from cavitycover.formats.scanning import HUGE, NOT_A_NUMBER
from cavitycover.formats.text import Text
from cavitycover.graphs.graph import MAX_EDGES, MAX_VERTICES, Graph, build_graph


def declared_counts(lines: Fields, header: int, words: list[str]) -> list[int]:
    """Return a header's numbers, which start with those of the vertices and the edges.

    Those two are checked here, before anything of their size is allocated.
    """
    if len(words) < 2 or not all(word.isascii() and word.isdigit() for word in words):
        raise lines.error(header, "the header needs the numbers of vertices and edges")
    for word, limit, what in ((words[0], MAX_VERTICES, "vertices"), (words[1], MAX_EDGES, "edges")):
        if float(word) > limit:
            cause = f"{clipped(word)} {what} are more than the limit of {limit:,}"
            raise lines.error(header, cause)
    return [int(word) for word in words]


def check_edge_count(edges: Fields, declared: int) -> None:
    """Refuse a file with fewer edges than its header declares, and note one with more."""
    found = len(edges)
    if found < declared:
        raise edges.text.error_at_end(
            f"the file is cut off: its header declares {declared:,} edges, but it has {found:,}"
        )
    if found > declared:
        edges.text.notes.append(f"the header declares {declared:,} edges; {found:,} were read")


def read_vertices(lines: Fields, fields: np.ndarray, n: int) -> np.ndarray:
    """Return fields that must count from 1 to n, as vertices from 0."""
    ids = lines.numbers(fields)
    if (bad := first_where((ids < 1) | (ids > n))) is not None:
        word = clipped(lines.word(fields[bad]))
        if ids[bad] == NOT_A_NUMBER:
            raise lines.field_error(fields[bad], f"{word!r} is not a vertex number")
        cause = f"vertex {word} is outside the header's range, 1 to {n}"
        raise lines.field_error(fields[bad], cause)
    return (ids - 1).astype(np.uint32)


def read_vertex_weights(
    lines: Fields, vertices: np.ndarray, fields: np.ndarray, n: int
) -> np.ndarray:
    """Return the weights that these fields give these vertices, and None for the other vertices.

    One that is no whole number stays text, since weights are checked only if they are used.
    """
    whole = lines.numbers(fields)
    stays_text = (whole == NOT_A_NUMBER) | (whole == HUGE)
    weights = np.full(n, None)
    weights[vertices] = whole
    weights[vertices[stays_text]] = [lines.word(field) for field in fields[stays_text].tolist()]
    weights[np.bincount(vertices, minlength=n) > 1] = "given twice"
    return weights


def numbered_graph(text: Text, pairs: np.ndarray, n: int, weights: Any = None) -> Graph:
    """Return the graph with these edges between vertices from 0, and the labels 1 to n."""
    return build_graph(pairs, n, range(1, n + 1), text.notes, weights)
