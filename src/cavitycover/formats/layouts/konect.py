"""What the first line of a KONECT file says about its edges.

That line is "% structure kind". The structure is sym, asym or bip, for undirected, directed or
bipartite. A row holds an edge's two ends, and may go on with a weight and a time.
"""

import re
from dataclasses import replace

import numpy as np

from cavitycover.formats.refusals import notes_on_edges
from cavitycover.formats.source import Source, Text
from cavitycover.formats.table.cells import number
from cavitycover.formats.table.table import Table
from cavitycover.graphs.graph import Labels

_FIRST_LINE = re.compile(rb"% (?P<structure>a?sym|bip)\b[ \t]*(?P<kind>\w*)")
# In these kinds, a weight of -1 is a dislike or a rating. In the others, it removes the edge.
_KINDS_WITH_VALUES = re.compile(rb"(multi)?(signed|weighted)")
_WEIGHT_COLUMN = 2
_TIME_COLUMN = 3


def is_konect(source: Source) -> re.Match[bytes] | None:
    """Return the first line, if the source starts as a KONECT file does."""
    return _FIRST_LINE.match(source.data) if isinstance(source, Text) else None


def apply_konect(table: Table, pairs: np.ndarray, labels: Labels) -> tuple[np.ndarray, Labels]:
    """Return the edges and the labels as a KONECT file means them. Other files' pass unchanged."""
    if not (declared := is_konect(table.source)):
        return pairs, labels
    notes = table.source.notes
    if declared["structure"] == b"bip":
        pairs, labels = _with_sides_apart(pairs, labels)
        notes.append("a bipartite file: the two columns are named L1, L2, ... and R1, R2, ...")
    notes += notes_on_edges(weighted=False, directed=declared["structure"] == b"asym")
    if not _KINDS_WITH_VALUES.fullmatch(declared["kind"]):
        if declared["structure"] == b"sym":
            pairs = np.sort(pairs, axis=1)
        pairs = _without_removed_edges(table, pairs)
    return pairs, labels


def _with_sides_apart(pairs: np.ndarray, labels: Labels) -> tuple[np.ndarray, Labels]:
    """Give each column vertices of its own, since each side is numbered from 1."""
    with_side = 2 * pairs.astype(np.int64) + np.arange(2)
    distinct, vertices = np.unique(with_side, return_inverse=True)
    names = [f"{'LR'[code % 2]}{labels[code // 2]}" for code in distinct.tolist()]
    return vertices.reshape(-1, 2), names


def _without_removed_edges(table: Table, pairs: np.ndarray) -> np.ndarray:
    """Keep the edges whose last event, by its time, is not a removal."""
    has_weight = table.width > _WEIGHT_COLUMN
    from_weights_on = replace(table, first=table.first + _WEIGHT_COLUMN * has_weight)
    is_negative = has_weight & from_weights_on.starts_with(b"-")
    removes = np.zeros(len(table), bool)
    removes[is_negative] = [
        number(cell) == -1 for cell in table[is_negative].column(_WEIGHT_COLUMN)
    ]
    if not removes.any():
        return pairs

    times = np.zeros(len(table))  # unless every row has one, the file's order decides
    if (table.width > _TIME_COLUMN).all():
        times[:] = table.numbers(table.first + _TIME_COLUMN)
        times[times < 0] = [number(cell) or 0 for cell in table[times < 0].column(_TIME_COLUMN)]
    order = np.lexsort((times, pairs[:, 1], pairs[:, 0]))
    in_order = pairs[order]
    last = order[np.append((in_order[1:] != in_order[:-1]).any(axis=1), True)]
    n_gone = removes[last].sum()
    table.source.notes.append(f"rows with -1 remove an edge: {n_gone:,} are gone at the end")
    return pairs[last[~removes[last]]]
