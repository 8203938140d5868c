"""Tell a mesh from a random graph, by how many edges leave a piece of it.

A piece of a mesh has a short border, whereas most of a random graph's piece is border. The test
runs on very large graphs too, so it samples a few pieces, and makes no pass over the graph.
"""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver import tuning


def share_kept_in_pieces(graph: Adjacency) -> float:
    """Return the share of a piece's entries that stay within it, from a few pieces far apart."""
    roots = np.linspace(0, graph.n, tuning.SAMPLED_PIECES, endpoint=False).astype(np.int64)
    size = min(tuning.SAMPLED_PIECE_SIZE, int(tuning.SAMPLED_PIECE_SHARE * graph.n))
    kept, total = np.sum([_count_entries_around(graph, root, size) for root in roots], axis=0)
    return kept / total


@kernel
def _count_entries_around(graph: Adjacency, root: int, size: int) -> tuple[int, int]:
    """Return the inner entries, and all entries, of about `size` vertices nearest the root."""
    n = len(graph.offsets) - 1
    is_inside = np.zeros(n, np.bool_)
    queue = np.empty(n, np.int64)
    is_inside[root] = True
    queue[0] = root
    head = 0
    tail = 1
    while head < tail < size:
        v = queue[head]
        head += 1
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[k]
            if not is_inside[u]:
                is_inside[u] = True
                queue[tail] = u
                tail += 1

    kept = 0
    total = 0
    for v in queue[:tail]:
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            kept += is_inside[graph.neighbours[k]]
            total += 1
    return kept, total
