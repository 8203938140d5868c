"""What the first line of a KONECT file says about its edges."""

import re
from collections.abc import Hashable, Sequence

import numpy as np

from cavitycover.formats.fields import Fields
from cavitycover.graphs.evidence.cells import number

Labels = Sequence[Hashable] | np.ndarray


def apply_konect(rows: Fields, pairs: np.ndarray, labels: Labels) -> tuple[np.ndarray, Labels]:
    declared = re.match(rb"% (a?sym|bip)\b[ \t]*(\w*)", rows.text.data)
    if not declared:
        return pairs, labels
    if declared[1] == b"bip":  # each side is numbered from 1
        used, vertices = np.unique(pairs.astype(np.int64) * 2 + np.arange(2), return_inverse=True)
        pairs = vertices.reshape(-1, 2)
        labels = [f"{'LR'[code % 2]}{labels[code // 2]}" for code in used.tolist()]
        rows.text.notes.append(
            "a bipartite file: the two columns are named L1, L2, ... and R1, R2, ..."
        )
    # In these kinds, -1 is a dislike or a rating, and the edge stays.
    if not re.fullmatch(rb"(multi)?(signed|weighted)", declared[2]):
        pairs = _still_present(rows, np.sort(pairs, axis=1) if declared[1] == b"sym" else pairs)
    return pairs, labels


def _still_present(rows: Fields, pairs: np.ndarray) -> np.ndarray:
    """-1 in the third column removes an edge. Its last event, by the fourth column, decides."""
    signs = rows.codes[rows.start[np.where(rows.count > 2, rows.first + 2, rows.first)]]
    removes = (rows.count > 2) & (signs == ord("-"))
    removes[removes] = [number(rows.word(field)) == -1 for field in rows.first[removes] + 2]
    if not removes.any():
        return pairs
    times = np.zeros(len(pairs))
    if (rows.count > 3).all():
        times = rows.numbers(rows.first + 3).astype(float)
        times[times < 0] = [number(rows.word(field)) or 0 for field in rows.first[times < 0] + 3]
    order = np.lexsort((times, pairs[:, 1], pairs[:, 0]))
    last = order[np.append((pairs[order][1:] != pairs[order][:-1]).any(axis=1), True)]
    rows.text.notes.append(
        f"rows with -1 remove an edge: {removes[last].sum():,} are gone at the end"
    )
    return pairs[last[~removes[last]]]
