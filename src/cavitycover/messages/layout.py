"""Where SP keeps its messages, arranged so that one vector instruction serves `WIDTH` vertices.

Vertices are ranked by degree, and cut into blocks. A block is a matrix with one column for each
vertex, and one row for each incoming message. Each cell of it is a slot:

               column 0   column 1   column 2   ...
    row 0      slot 0     slot 1     slot 2
    row 1      slot 16    slot 17    slot 18
    row 2      padding    padding    slot 34

A block has as many rows as its largest degree, and the slots that hold no message are padding. In
all, padding adds at most `WIDTH` times the graph's largest degree, so a sweep stays O(M).
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.lanes import WIDTH
from cavitycover.graphs.adjacency import Adjacency

# A block's vertices are updated at once. Small graphs get narrow blocks to keep the update
# sequential in effect, since a parallel update can oscillate.
_FEWEST_BLOCKS = 64
_CACHE_LINE_BYTES = 64
NOBODY = -1  # the vertex of an empty column, and the column of an isolated vertex


class Layout(NamedTuple):
    """Columns are numbered through all blocks: block b has those from b * WIDTH."""

    starts: np.ndarray  # int64: the first slot of each block, and then the spare slot
    vertex: np.ndarray  # int32: the vertex in each column, or NOBODY
    reverse: np.ndarray  # uint32: the slot of the opposite message, or the spare slot for padding
    sender: np.ndarray  # uint32: the column that each slot's message comes from

    @property
    def spare(self) -> int:
        """The slot after the last, which takes the writes that are meant for no one."""
        return len(self.reverse)

    def in_use(self) -> np.ndarray:
        """Return, for each slot, whether it holds a message and not padding."""
        return self.reverse != self.spare


def lay_out(graph: Adjacency) -> Layout:
    """Return a layout for the graph's messages. Isolated vertices get no column."""
    starts, vertex, column_of = arrange(graph.degrees())
    reverse, sender = _connect(graph, starts, vertex, column_of)
    return Layout(starts, vertex, reverse, sender)


def aligned_ones(size: int, dtype: type) -> np.ndarray:
    """Return an array of ones that starts on a cache line, so that no row straddles two."""
    padded: np.ndarray = np.ones(size + WIDTH, dtype)
    skipped = (-padded.ctypes.data % _CACHE_LINE_BYTES) // padded.itemsize
    return padded[skipped : skipped + size]


@helper
def slots_of(layout: Layout, column: int) -> range:
    """Return a column's slots, its padding included."""
    block = column // WIDTH
    return range(layout.starts[block] + column % WIDTH, layout.starts[block + 1], WIDTH)


@kernel
def arrange(degrees: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Give a column to each item of positive degree, in the order of their degrees.

    Return the first slot of each block, the item in each column, and the column of each item.
    """
    # A counting sort: next_rank[d] becomes the number of items with a degree from 1 to d - 1.
    largest = 0
    for degree in degrees:
        largest = max(largest, degree)
    next_rank = np.zeros(largest + 2, np.int64)
    for degree in degrees:
        next_rank[degree + 1] += degree > 0
    for degree in range(largest + 1):
        next_rank[degree + 1] += next_rank[degree]

    count = next_rank[largest + 1]
    per_block = min(max(count // _FEWEST_BLOCKS, 1), WIDTH)
    blocks = (count + per_block - 1) // per_block
    starts = np.zeros(blocks + 1, np.int64)
    item_in = np.full(blocks * WIDTH, NOBODY, np.int32)
    column_of = np.full(len(degrees), NOBODY, np.int32)
    for item, degree in enumerate(degrees):
        if degree > 0:
            block, lane = divmod(next_rank[degree], per_block)
            next_rank[degree] += 1
            column_of[item] = block * WIDTH + lane
            item_in[column_of[item]] = item
            starts[block + 1] = max(starts[block + 1], degree * WIDTH)  # so far, the block's size
    for block in range(blocks):
        starts[block + 1] += starts[block]
    return starts, item_in, column_of


@kernel
def first_slots(starts: np.ndarray) -> np.ndarray:
    """Return each column's slot in the first row of its block."""
    slots = np.empty((len(starts) - 1) * WIDTH, np.uint32)
    for column in range(len(slots)):
        slots[column] = starts[column // WIDTH] + column % WIDTH
    return slots


@kernel
def _connect(
    graph: Adjacency, starts: np.ndarray, vertex: np.ndarray, column_of: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return a layout's `reverse` and `sender`.

    Each column lists its senders in the order of a sweep, so a sweep's writes advance row by row.
    """
    spare = starts[-1]
    sender = np.zeros(spare, np.uint32)
    end = first_slots(starts)
    for column, v in enumerate(vertex):
        if v != NOBODY:
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                receiver = column_of[graph.neighbours[k]]
                sender[end[receiver]] = column
                end[receiver] += WIDTH

    # In that same order, each column meets its neighbours' slots from the top down.
    reverse = np.full(spare, spare, np.uint32)
    next_slot = first_slots(starts)
    for column in range(len(vertex)):
        for slot in range(starts[column // WIDTH] + column % WIDTH, end[column], WIDTH):
            reverse[slot] = next_slot[sender[slot]]
            next_slot[sender[slot]] += WIDTH
    return reverse, sender
