"""Where messages are kept, so that a vector instruction serves `WIDTH`, and threads never clash.

Each vertex has a column, with one slot for each message that it receives. The columns are ranked by
colour, and then by degree. They are cut into strips, which are matrices of `WIDTH` lanes:

               column 16   column 17   column 18   ...
    row 0      slot 0      slot 1      slot 2
    row 1      slot 16     slot 17     slot 18
    row 2      padding     padding     slot 34

A strip has as many rows as its largest degree, and the slots that hold no message are padding. A
hub has a strip to itself, and its one column fills the rows lane by lane. So neither hubs nor the
many small colours of a dense graph add much padding.

The strips of one colour are grouped into batches, which threads take one at a time.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from cavitycover.compiled.jit import helper, kernel

NOBODY = -1  # the vertex of an empty column
# The first WIDTH columns are empty. This one is the sender of all padding, and also stands for the
# column of a vertex with no edge.
NOWHERE = 0

# Waking a thread costs as much as this many batches.
_BATCHES_PER_THREAD = 10
_CACHE_LINE_BYTES = 64


class Layout(NamedTuple):
    """Each array whose name starts with `first` ends with one more entry, the total."""

    # For each batch.
    first_strip: np.ndarray
    batches_before: np.ndarray  # the number of batches of earlier colours
    # For each strip.
    first_column: np.ndarray
    first_slot: np.ndarray
    # For each column.
    strip: np.ndarray
    vertex: np.ndarray  # or NOBODY
    colour: np.ndarray
    # For each slot.
    sender: np.ndarray  # the column that the message comes from, or NOWHERE for padding

    @property
    def n_batches(self) -> int:
        """The number of batches."""
        return len(self.batches_before)

    def useful_threads(self) -> int:
        """Return how many threads can be kept busy. A colour of one batch occupies only one."""
        side_by_side = np.count_nonzero(self.batches_before[1:] == self.batches_before[:-1])
        return 1 + int(side_by_side) // _BATCHES_PER_THREAD

    def narrowed(self) -> "Layout":
        """Return the layout with 16-bit senders if they fit, so that a sweep has less to read."""
        if len(self.vertex) > np.iinfo(np.uint16).max:
            return self
        return self._replace(sender=self.sender.astype(np.uint16))

    def by_column(self, values: np.ndarray, empty: float) -> np.ndarray:
        """Return the value of each column's vertex, or `empty` if it has none."""
        return picked(values, self.vertex, empty)

    def by_vertex(self, values: np.ndarray, isolated: np.ndarray) -> np.ndarray:
        """Return the value of each vertex's column, or that in `isolated` if it has none."""
        in_use = self.vertex != NOBODY
        result = isolated.copy()
        result[self.vertex[in_use]] = values[in_use]
        return result


def picked(values: np.ndarray, places: np.ndarray, empty: float) -> np.ndarray:
    """Return values[places], with `empty` for each place that is NOBODY."""
    result = aligned(len(places), values.dtype)
    _pick(values, places, values.dtype.type(empty), result)
    return result


@kernel
def _pick(values: np.ndarray, places: np.ndarray, empty: float, result: np.ndarray) -> None:
    for k, place in enumerate(places):
        result[k] = empty if place == NOBODY else values[np.uint32(place)]


@kernel
def find_columns(layout: Layout, column_of: np.ndarray) -> None:
    """Set the column of each vertex that has one."""
    for column, v in enumerate(layout.vertex):
        if v != NOBODY:
            column_of[np.uint32(v)] = column


def aligned(size: int, dtype: DTypeLike) -> np.ndarray:
    """Return an unset array that starts on a cache line, so that no row straddles two.

    NumPy asks for huge pages, which Numba does not. So large arrays are made outside the kernels.
    """
    padded = np.empty(size + _CACHE_LINE_BYTES, dtype)
    skipped = (-padded.ctypes.data % _CACHE_LINE_BYTES) // padded.itemsize
    return padded[skipped : skipped + size]


@helper
def is_hub(layout: Layout, strip: int) -> bool:
    """Return whether one column has the whole strip."""
    return layout.first_column[strip + 1] - layout.first_column[strip] == 1


@helper
def slots_of(layout: Layout, column: int) -> range:
    """Return a column's slots, its padding included. The column must not be NOWHERE."""
    strip = layout.strip[column]
    lane = column - layout.first_column[strip]
    width = layout.first_column[strip + 1] - layout.first_column[strip]
    return range(layout.first_slot[strip] + lane, layout.first_slot[strip + 1], width)


def opposite_slots(layout: Layout) -> np.ndarray:
    """Return the slot at the other end of each slot's edge. Padding is its own opposite.

    The layout must be that of a graph with sorted lists.
    """
    column_of = np.full(layout.vertex.max() + 1, NOWHERE, np.uint32)
    find_columns(layout, column_of)
    opposite = np.arange(len(layout.sender), dtype=np.uint32)
    _pair_slots(layout, column_of[column_of != NOWHERE], opposite)
    return opposite


@kernel
def _pair_slots(layout: Layout, in_vertex_order: np.ndarray, opposite: np.ndarray) -> None:
    """In that order of the columns, each meets its neighbours' slots from the top down."""
    next_slot = np.empty(len(layout.vertex), np.uint32)
    step = np.empty(len(layout.vertex), np.uint8)
    for column in in_vertex_order:
        next_slot[column] = slots_of(layout, column).start
        step[column] = slots_of(layout, column).step
    for column in in_vertex_order:
        for slot in slots_of(layout, column):
            sender = layout.sender[np.uint64(slot)]
            if sender != NOWHERE:
                opposite[np.uint64(slot)] = next_slot[sender]
                next_slot[sender] += step[sender]
