"""Tell a mesh from a random graph, by how many edges leave a piece of it.

A piece of a mesh has a short border, whereas most of a random graph's piece is border. The test
runs on very large graphs too, so it samples a few pieces, and makes no pass over the graph.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.adjacency import Adjacency


class MeshTuning(NamedTuple):
    """How a graph is judged by its pieces."""

    # A component is a mesh if pieces keep this share of their entries. In a random graph they keep
    # about half or less. It is judged by this many pieces, of this size or this share of the
    # vertices.
    share_kept: float = 0.7
    sampled_pieces: int = 5
    piece_size: int = 400
    piece_share: float = 0.125


TUNING = MeshTuning()


def keeps_its_edges_in_pieces(graph: Adjacency) -> bool:
    """Return whether most of a piece's entries stay within it, from a few pieces far apart."""
    roots = np.linspace(0, graph.n, TUNING.sampled_pieces, endpoint=False).astype(np.int64)
    size = min(TUNING.piece_size, int(TUNING.piece_share * graph.n))
    kept, total = np.sum([_count_entries_around(graph, root, size) for root in roots], axis=0)
    return kept / total > TUNING.share_kept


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
