"""Bound the number of a scope's independent subsets, which is the size of its table.

Leaving out edges only adds subsets. They are easy to count if only cliques are kept, or a forest.
"""

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.graphs.adjacency import Adjacency, are_joined

_NO_PARENT = -1


@kernel
def most_subsets(graph: Adjacency, scope: np.ndarray) -> float:
    """Return the better of the two bounds, and rearrange the scope."""
    return min(_by_cliques(graph, scope), _by_a_forest(graph, scope))


@helper
def _by_cliques(graph: Adjacency, scope: np.ndarray) -> float:
    """Arrange the scope clique by clique. A subset holds one vertex of each, or none."""
    subsets = 1.0
    start = 0
    while start < len(scope):
        stop = start + 1
        for place in range(stop, len(scope)):
            u = scope[place]
            member = start
            while member < stop and are_joined(graph, u, scope[member]):
                member += 1
            if member == stop:
                scope[place], scope[stop] = scope[stop], u
                stop += 1
        subsets *= 1 + stop - start
        start = stop
    return subsets


@kernel
def _by_a_forest(graph: Adjacency, scope: np.ndarray) -> float:
    """Arrange the scope breadth first, and count from the leaves. That is exact on a path."""
    parent = np.full(len(scope), _NO_PARENT)
    n_reached = 0
    for head in range(len(scope)):
        n_reached = max(n_reached, head + 1)
        for place in range(n_reached, len(scope)):
            if are_joined(graph, scope[head], scope[place]):
                scope[place], scope[n_reached] = scope[n_reached], scope[place]
                parent[n_reached] = head
                n_reached += 1

    # The subsets of each vertex's subtree that hold it, and that do not.
    holding = np.ones(len(scope))
    lacking = np.ones(len(scope))
    subsets = 1.0
    for place in range(len(scope) - 1, -1, -1):
        if parent[place] == _NO_PARENT:
            subsets *= holding[place] + lacking[place]
        else:
            holding[parent[place]] *= lacking[place]
            lacking[parent[place]] *= holding[place] + lacking[place]
    return subsets
