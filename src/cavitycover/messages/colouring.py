"""Colour a graph so that neighbours differ. Vertices of one colour can be updated all at once."""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.prefetch import prefetch
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.look_ahead import ENTRIES_AHEAD

_NO_COLOUR = 0
# Each two colours have an edge between them, so no graph that we accept has more than these.
_MOST_COLOURS = 2**16 - 1


def greedy_colours(graph: Adjacency) -> np.ndarray:
    """Give each vertex in turn the first colour, from 1, that none of its neighbours has."""
    colours = np.full(graph.n, _NO_COLOUR, np.uint16)
    _colour(graph, colours)
    return colours


@kernel
def _colour(graph: Adjacency, colours: np.ndarray) -> None:
    last_entry = len(graph.neighbours) - 1
    last_seen_from = np.full(min(len(colours), _MOST_COLOURS) + 1, -1, np.int32)  # for each colour
    for v in range(len(colours)):
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            ahead = graph.neighbours[np.uint64(min(k + ENTRIES_AHEAD, last_entry))]
            # A later neighbour has no colour yet. Nor has v, whose entry is in the cache.
            prefetch(colours, min(ahead, v))
            last_seen_from[colours[np.uint64(min(graph.neighbours[np.uint64(k)], v))]] = v
        colour = 1
        while last_seen_from[colour] == v:
            colour += 1
        colours[v] = colour
