"""A lower bound: a cover misses at most one vertex of each clique."""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.graph import Adjacency


@kernel
def clique_followers(graph: Adjacency, order: np.ndarray) -> np.ndarray:
    """Split the vertices in `order` greedily into cliques, and mark all but the first of each.

    The number marked in a component is a lower bound on its covers. Takes O(M).
    """
    offsets, neighbours = graph.offsets, graph.neighbours
    n, taken = len(offsets) - 1, np.int32(2**31 - 1)
    follower, joined, level = np.zeros(n, np.bool_), np.full(n, taken), np.int32(0)
    for v in order:
        joined[v] = 0
    for v in order:
        if joined[v] == taken:
            continue
        # joined[u] == level says that u is free, and adjacent to the whole clique so far.
        joined[v], level, waiting = taken, np.int32(level + 1), 0
        for k in range(offsets[v], offsets[v + 1]):
            if joined[neighbours[k]] != taken:
                joined[neighbours[k]] = level
                waiting += 1
        for k in range(offsets[v], offsets[v + 1]):
            u = neighbours[k]
            if waiting > 0 and joined[u] == level:
                joined[u], follower[u], waiting = taken, True, 0
                for j in range(offsets[u], offsets[u + 1]):
                    if joined[neighbours[j]] == level:
                        joined[neighbours[j]] = level + 1
                        waiting += 1
                level = np.int32(level + 1)
    return follower
