"""What a graph's triangles look like, from a sample of its edges."""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below
from cavitycover.graphs.graph import Adjacency

_SAMPLED_EDGES = 300


def is_made_of_cliques(cliques: float, tangles: float) -> bool:
    """Judges the shares that `short_loops` finds."""
    return cliques > max(0.2, 8 * tangles)


@kernel
def short_loops(graph: Adjacency, rng: np.ndarray) -> tuple[float, float]:
    """The shares of the edges whose triangles, if more than chance gives, form one clique or not.

    Messages can be passed through cliques. In a tangle, as in a geometric graph, they mislead.
    """
    offsets, neighbours, n = graph.offsets, graph.neighbours, len(graph.offsets) - 1
    mark, cliques, tangles, tried, work = np.zeros(n, np.int32), 0, 0, 0, 0
    while tried < _SAMPLED_EDGES and work < len(neighbours):
        tried, entry = tried + 1, below(rng, len(neighbours))
        u, v = np.searchsorted(offsets, entry, "right") - 1, neighbours[entry]
        around, others = (
            neighbours[offsets[u] : offsets[u + 1]],
            neighbours[offsets[v] : offsets[v + 1]],
        )
        common, last, links = 0, u, 0
        for w in around:
            mark[w] = 2 * tried
        for w in others:
            if mark[w] == 2 * tried:
                mark[w], common, last = 2 * tried + 1, common + 1, np.int64(w)
        for w in neighbours[offsets[last] : offsets[last + 1]]:
            links += mark[w] == 2 * tried + 1
        work += len(around) + len(others)
        if common > 3 * len(around) * len(others) / n + 0.5:
            cliques += links == common - 1
            tangles += links < common - 1
    return cliques / max(tried, 1), tangles / max(tried, 1)
