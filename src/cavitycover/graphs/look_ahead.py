"""Start to fetch the data that a walk over a large graph will soon need.

A visit to a vertex waits for memory three times: for its offset, for its list, and for the data of
its neighbours. Fetched in stages, some visits ahead, these waits overlap. No result depends on it.
"""

from typing import Any

import numpy as np

from cavitycover.compiled.jit import helper
from cavitycover.compiled.prefetch import prefetch

VISITS_PER_STAGE = 6
ENTRIES_AHEAD = 64
FEWEST_VERTICES = 200_000  # with fewer, their data stay in the cache


@helper
def prefetch_visits(
    graph: Any, vertices: np.ndarray, place: int, end: int, values: np.ndarray
) -> None:
    """Prepare to visit vertices[place:end] in turn, and to read their neighbours' `values`."""
    if len(values) < FEWEST_VERTICES or place + 3 * VISITS_PER_STAGE >= end:
        return
    prefetch(graph.offsets, vertices[np.uint64(place + 3 * VISITS_PER_STAGE)])

    v = np.uint64(vertices[np.uint64(place + 2 * VISITS_PER_STAGE)])
    prefetch(graph.neighbours, graph.offsets[v])
    prefetch(graph.neighbours, graph.offsets[v + np.uint64(1)] - 1)

    v = np.uint64(vertices[np.uint64(place + VISITS_PER_STAGE)])
    for k in range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + np.uint64(1)])):
        prefetch(values, graph.neighbours[k])


@helper
def prefetch_entry(neighbours: np.ndarray, entry: int, values: np.ndarray) -> None:
    """Prepare to go on through the entries in order, and to read their vertices' `values`."""
    prefetch(values, neighbours[np.uint64(min(entry + ENTRIES_AHEAD, len(neighbours) - 1))])
