"""Connected components, found together with a two-colouring."""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.graph import Adjacency


class Components(NamedTuple):
    label: np.ndarray  # for each vertex
    side: np.ndarray  # for each vertex; a proper colouring of the bipartite components
    bipartite: np.ndarray  # for each component
    order: np.ndarray  # breadth first, so that neighbours lie close; component by component


@kernel
def components(graph: Adjacency) -> Components:
    n = len(graph.offsets) - 1
    label, side = np.full(n, -1, np.int32), np.zeros(n, np.bool_)
    bipartite, queue, count = np.ones(n, np.bool_), np.empty(n, np.int32), 0
    head = 0
    for root in range(n):
        if label[root] >= 0:
            continue
        label[root], queue[head], tail = count, root, head + 1
        while head < tail:
            v = queue[head]
            head += 1
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                u = graph.neighbours[k]
                if label[u] < 0:
                    label[u], side[u], queue[tail] = count, not side[v], u
                    tail += 1
                bipartite[count] &= side[u] != side[v]
        count += 1
    return Components(label, side, bipartite[:count], queue)
