"""The best of two covers, region by region."""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.graph import Adjacency


def merge_into(best: np.ndarray, other: np.ndarray, graph: Adjacency) -> int:
    """Follow `other` on each connected region of disagreement where it is no larger.

    No edge joins two regions, so the result is a cover. A search that has gained in one place
    and lost in another thus still counts. Returns the number of vertices saved.
    """
    differs = best != other
    return _merge(graph, best, differs, np.flatnonzero(differs))


@kernel
def _merge(graph: Adjacency, best: np.ndarray, differs: np.ndarray, roots: np.ndarray) -> int:
    region, saved = np.empty(len(roots), np.uint32), 0
    for root in roots:
        if not differs[root]:
            continue
        differs[root], region[0], head, tail, gain = False, root, 0, 1, 0
        while head < tail:
            v = region[head]
            head += 1
            gain += 1 if best[v] else -1
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                if differs[graph.neighbours[k]]:
                    differs[graph.neighbours[k]], region[tail] = False, graph.neighbours[k]
                    tail += 1
        if gain >= 0:
            saved += gain
            for v in region[:tail]:
                best[v] = not best[v]
    return saved
