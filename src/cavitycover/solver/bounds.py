"""Lower bounds: from the LP, and since a cover misses at most one vertex of each clique."""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.decimation.heuristics import by_degree
from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.budget import Budget
from cavitycover.solver.instance import Instance


def lower_bounds(
    instance: Instance, label: np.ndarray, half_integral: bool, budget: Budget
) -> np.ndarray:
    """For each component. A file's own order often follows the cliques that it was built from."""
    graph, bounds = instance.graph, (instance.weights_by(label) + 1) // 2 * half_integral
    orders = [(np.arange(graph.n), 12), (by_degree(graph), 40)]
    if instance.weighted:  # the first of each clique must be its heaviest
        orders = [(np.argsort(-instance.weights, kind="stable"), 12)]
    for order, passes in orders:
        if budget.affords_passes(passes, graph):
            bounds = np.maximum(bounds, instance.weights_by(label, clique_followers(graph, order)))
    return bounds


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
