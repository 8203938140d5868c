"""The bound from a partition of the vertices into cliques.

A cover leaves out at most one vertex of each clique. Call the first vertex of a clique its leader,
and the others its followers. If no follower is heavier than its leader, every cover weighs at least
as much as all the followers.
"""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.look_ahead import prefetch_visits

_TAKEN = np.int32(2**31 - 1)


@kernel
def clique_followers(graph: Adjacency, order: np.ndarray) -> np.ndarray:
    """Split the vertices in `order` greedily into cliques, and return which are followers.

    Each vertex in turn that is still free leads a new clique. It takes O(M) time.
    """
    n = len(graph.offsets) - 1
    is_follower = np.zeros(n, np.bool_)
    # A vertex holds the current stamp if it is a candidate: free, and joined to the whole clique.
    mark = np.full(n, _TAKEN)
    stamp = np.int32(0)
    for v in order:
        mark[v] = stamp

    for place, leader in enumerate(order):
        prefetch_visits(graph, order, place, len(order), mark)
        if mark[leader] == _TAKEN:
            continue
        mark[leader] = _TAKEN
        stamp = np.int32(stamp + 1)
        n_candidates = 0
        for k in range(graph.offsets[leader], graph.offsets[leader + 1]):
            if mark[graph.neighbours[k]] != _TAKEN:
                mark[graph.neighbours[k]] = stamp
                n_candidates += 1

        for k in range(graph.offsets[leader], graph.offsets[leader + 1]):
            u = graph.neighbours[k]
            if n_candidates > 0 and mark[u] == stamp:
                mark[u] = _TAKEN
                is_follower[u] = True
                n_candidates = 0
                for j in range(graph.offsets[u], graph.offsets[u + 1]):
                    if mark[graph.neighbours[j]] == stamp:
                        mark[graph.neighbours[j]] = stamp + 1
                        n_candidates += 1
                stamp = np.int32(stamp + 1)
    return is_follower
