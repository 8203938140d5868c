"""Where SP keeps its messages, arranged so that one vector instruction serves `WIDTH` vertices.

Vertices are ranked by degree and cut into blocks. A block is a matrix with one column (lane) per
vertex and one row per incoming message, padded to its largest degree. Padding adds at most
`WIDTH` times the graph's largest degree, so a sweep stays O(M).
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.lanes import WIDTH
from cavitycover.graphs.graph import Adjacency

# A block's vertices are updated at once. Small graphs get narrow blocks to keep the update
# sequential in effect, since a parallel update can oscillate.
_FEWEST_BLOCKS = 64
NOBODY = -1


class Layout(NamedTuple):
    """Lane l of block b is `column` b * WIDTH + l; its slots are starts[b] + l + WIDTH * row."""

    starts: np.ndarray  # int64: the first slot of each block, then the spare slot
    vertex: np.ndarray  # int32: the vertex in each column, or NOBODY
    reverse: np.ndarray  # uint32: the slot of the opposite message, or the spare slot for padding
    sender: np.ndarray  # uint32: the column that each slot's message comes from

    @property
    def spare(self) -> int:
        """The slot after the last, which takes the writes meant for no one."""
        return len(self.reverse)

    def in_use(self) -> np.ndarray:
        return self.reverse != self.spare


def lay_out(graph: Adjacency) -> Layout:
    """Isolated vertices get no column."""
    starts, vertex, column = arrange(graph.degrees())
    return Layout(starts, vertex, *_connect(graph, starts, vertex, column))


@kernel
def arrange(degrees: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Counting sort by degree. Returns block starts, the item in each column, and its inverse."""
    largest = 0
    for degree in degrees:
        largest = max(largest, degree)
    rank_of = np.zeros(largest + 2, np.int64)
    for degree in degrees:
        rank_of[degree + 1] += degree > 0
    for degree in range(largest + 1):
        rank_of[degree + 1] += rank_of[degree]
    count = rank_of[largest + 1]
    lanes = min(max(count // _FEWEST_BLOCKS, 1), WIDTH)
    blocks = (count + lanes - 1) // lanes
    starts = np.zeros(blocks + 1, np.int64)
    item = np.full(blocks * WIDTH, NOBODY, np.int32)
    column = np.full(len(degrees), NOBODY, np.int32)
    for v, degree in enumerate(degrees):
        if degree > 0:
            block, lane = divmod(rank_of[degree], lanes)
            rank_of[degree] += 1
            column[v] = block * WIDTH + lane
            item[column[v]] = v
            starts[block + 1] = max(starts[block + 1], degree * WIDTH)
    for block in range(blocks):
        starts[block + 1] += starts[block]
    return starts, item, column


@kernel
def first_slots(starts: np.ndarray) -> np.ndarray:
    slots = np.empty((len(starts) - 1) * WIDTH, np.uint32)
    for column in range(len(slots)):
        slots[column] = starts[column // WIDTH] + column % WIDTH
    return slots


@kernel
def _connect(
    graph: Adjacency, starts: np.ndarray, vertex: np.ndarray, column: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each column lists its senders in sweep order, so a sweep's writes advance row by row."""
    spare = starts[-1]
    sender = np.zeros(spare, np.uint32)
    end = first_slots(starts)
    for origin, v in enumerate(vertex):
        if v != NOBODY:
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                target = column[graph.neighbours[k]]
                sender[end[target]] = origin
                end[target] += WIDTH
    reverse = np.full(spare, spare, np.uint32)
    free = first_slots(starts)
    for origin in range(len(vertex)):
        for slot in range(starts[origin // WIDTH] + origin % WIDTH, end[origin], WIDTH):
            reverse[slot] = free[sender[slot]]
            free[sender[slot]] += WIDTH
    return reverse, sender


def aligned_ones(size: int, dtype: type) -> np.ndarray:
    """An array that starts on a cache line, so that no row of a block straddles two."""
    padded: np.ndarray = np.ones(size + WIDTH, dtype)
    skip = -padded.ctypes.data % 64 // padded.itemsize
    return padded[skip : skip + size]
