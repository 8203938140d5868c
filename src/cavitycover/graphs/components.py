"""Connected components, found together with a colouring in two colours."""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.look_ahead import prefetch_visits

_UNSEEN = -1


class Components(NamedTuple):
    """A graph's connected components, numbered by their lowest vertices."""

    component_of: np.ndarray  # for each vertex
    side: np.ndarray  # for each vertex; in a bipartite component, every edge joins the two sides
    is_bipartite: np.ndarray  # for each component
    order: np.ndarray  # all vertices, component by component, with neighbours close together

    def sizes(self) -> np.ndarray:
        """Return each component's number of vertices."""
        return np.bincount(self.component_of)

    def in_bipartite(self) -> np.ndarray:
        """Return, for each vertex, whether its component is bipartite."""
        return self.is_bipartite[self.component_of]


@kernel
def find_components(graph: Adjacency) -> Components:
    """Return the components, by breadth-first search from each vertex that is not yet seen."""
    n = len(graph.offsets) - 1
    # Twice the component, plus the side. So one scattered read gives both.
    label = np.full(n, _UNSEEN, np.int32)
    is_bipartite = np.ones(n, np.bool_)
    queue = np.empty(n, np.int32)
    head = 0
    count = 0
    for root in range(n):
        if label[root] != _UNSEEN:
            continue
        label[root] = 2 * count
        queue[head] = root
        tail = head + 1
        while head < tail:
            prefetch_visits(graph, queue, head, tail, label)
            v = queue[head]
            head += 1
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                u = graph.neighbours[k]
                if label[u] == _UNSEEN:
                    label[u] = label[v] ^ 1
                    queue[tail] = u
                    tail += 1
                is_bipartite[count] &= label[u] != label[v]
        count += 1
    side = np.empty(n, np.bool_)
    for v in range(n):
        label[v], side[v] = divmod(label[v], 2)
    return Components(label, side, is_bipartite[:count], queue)
