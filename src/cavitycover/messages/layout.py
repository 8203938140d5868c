"""Where messages are kept, so that a vector instruction serves `WIDTH`, and threads never clash.

Each vertex has a column, with one slot for each message that it receives. The columns are ranked by
colour, and then by degree. They are cut into strips, which are matrices of `WIDTH` lanes:

               column 16   column 17   column 18   ...
    row 0      slot 0      slot 1      slot 2
    row 1      slot 16     slot 17     slot 18
    row 2      padding     padding     slot 34

A strip has as many rows as its largest degree, and the slots that hold no message are padding. A hub
has a strip to itself, and its one column fills the rows lane by lane. So neither hubs nor the many
small colours of a dense graph add much padding.

The strips of one colour are grouped into batches, which threads take one at a time.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import DTypeLike

from cavitycover.base.workers import Workers
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.lanes import WIDTH
from cavitycover.compiled.prefetch import prefetch
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.messages.colouring import greedy_colours

NOBODY = -1  # the vertex of an empty column
# The first WIDTH columns are empty. This one is the sender of all padding, and also stands for the
# column of a vertex with no edge.
NOWHERE = 0

_HUB_DEGREE = 96  # from this degree on, a strip of its own costs a vertex little
_BATCH_SLOTS = 16_000  # about ten microseconds, which is how long a thread may wait for a colour
# Waking a thread costs as much as this many batches.
_BATCHES_PER_THREAD = 10
_LOOK_AHEAD = 64  # slots; in that time a sender's new column arrives from memory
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

    def by_column(self, values: np.ndarray, empty: float) -> np.ndarray:
        """Return the value of each column's vertex, or `empty` if it has none."""
        return picked(values, self.vertex, empty)

    def by_vertex(self, values: np.ndarray, isolated: np.ndarray) -> np.ndarray:
        """Return the value of each vertex's column, or that in `isolated` if it has none."""
        in_use = self.vertex != NOBODY
        result = isolated.copy()
        result[self.vertex[in_use]] = values[in_use]
        return result


class _Lists(NamedTuple):
    """What `_transfer` reads: a layout's strips, or a graph's lists as strips of one column."""

    first_column: np.ndarray
    first_slot: np.ndarray
    sender: np.ndarray


def lay_out(graph: Adjacency, workers: Workers) -> Layout:
    """Return a layout for the graph's messages. A column lists its senders as the graph does."""
    layout, column_of = _arrange(greedy_colours(graph), graph.degrees().astype(np.int32))
    lists = _Lists(np.arange(graph.n + 1), graph.offsets, graph.neighbours)
    _transfer_all(lists, None, column_of, layout, None, workers)
    return layout


def compacted(
    old: Layout, old_q: np.ndarray, degree: np.ndarray, workers: Workers
) -> tuple[Layout, np.ndarray, np.ndarray]:
    """Drop the columns whose `degree` is 0, and the messages that they send.

    Return the new layout, its messages, and the old column of each new one, or NOBODY.
    """
    layout, new_column = _arrange(old.colour, degree)
    q = aligned(len(layout.sender), old_q.dtype)
    lists = _Lists(old.first_column, old.first_slot, old.sender)
    _transfer_all(lists, old_q, new_column, layout, q, workers)
    old_column = layout.vertex
    return layout._replace(vertex=layout.by_column(old.vertex, NOBODY)), q, old_column


def opposite_slots(layout: Layout) -> np.ndarray:
    """Return the slot at the other end of each slot's edge. Padding is its own opposite.

    The layout must be that of a graph with sorted lists.
    """
    column_of = np.full(layout.vertex.max() + 1, NOWHERE, np.uint32)
    find_columns(layout, column_of)
    opposite = np.arange(len(layout.sender), dtype=np.uint32)
    _pair_slots(layout, column_of[column_of != NOWHERE], opposite)
    return opposite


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
    return _slots_in(layout, layout.strip[column], column)


@helper
def _slots_in(lists: Layout | _Lists, strip: int, column: int) -> range:
    lane = column - lists.first_column[strip]
    width = lists.first_column[strip + 1] - lists.first_column[strip]
    return range(lists.first_slot[strip] + lane, lists.first_slot[strip + 1], width)


def _arrange(colours: np.ndarray, degrees: np.ndarray) -> tuple[Layout, np.ndarray]:
    """Give a column to each item of positive degree, and return the column of each item too.

    The layout's `vertex` has the item in each column, and its `sender` is not yet set.
    """
    next_column = _first_columns(colours, degrees)
    item_in = np.full(next_column[-1, -1], NOBODY, np.int32)
    column_of = np.empty(len(degrees), np.uint32)
    _place(colours, degrees, next_column, item_in, column_of)

    colour = picked(colours, item_in, 0)
    strip = np.empty(len(item_in), np.int32)
    first_column, first_slot = _cut_into_strips(item_in, degrees, strip)
    first_strip, batches_before = _group_into_batches(first_column, first_slot, colour)
    sender = aligned(first_slot[-1], np.uint32)
    layout = Layout(
        first_strip, batches_before, first_column, first_slot, strip, item_in, colour, sender
    )
    return layout, column_of


@kernel
def _first_columns(colours: np.ndarray, degrees: np.ndarray) -> np.ndarray:
    """Return the first column for each colour and degree. All hubs count as of one degree.

    A last row, for no colour, holds the number of columns.
    """
    n_colours = 0
    for colour in colours:
        n_colours = max(n_colours, colour + 1)
    counts = np.zeros((n_colours + 1, _HUB_DEGREE + 1), np.int64)
    for item, degree in enumerate(degrees):
        counts[colours[item], np.uint32(min(degree, _HUB_DEGREE))] += 1

    first = np.zeros_like(counts)
    column = WIDTH
    for colour in range(len(counts)):
        in_shared_strips = 0
        for degree in range(1, _HUB_DEGREE):
            in_shared_strips += counts[colour, degree]
        column += -in_shared_strips % WIDTH  # empty columns, which fill up the shortest strip
        for degree in range(1, _HUB_DEGREE + 1):
            first[colour, degree] = column
            column += counts[colour, degree]
    return first


@kernel
def _place(
    colours: np.ndarray,
    degrees: np.ndarray,
    next_column: np.ndarray,
    item_in: np.ndarray,
    column_of: np.ndarray,
) -> None:
    """Give each item the next column for its colour and degree. With no edge, that is NOWHERE."""
    for item, degree in enumerate(degrees):
        kind = colours[item], np.uint32(min(degree, _HUB_DEGREE))
        column_of[item] = next_column[kind]
        next_column[kind] += degree > 0
        item_in[column_of[item]] = item
    item_in[NOWHERE] = NOBODY


@kernel
def _cut_into_strips(
    item_in: np.ndarray, degrees: np.ndarray, strip_of: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return each strip's first column and first slot, and fill in the strip of each column."""
    first_column = np.empty(len(item_in), np.int64)
    first_slot = np.empty(len(item_in), np.int64)
    first_column[0] = WIDTH
    first_slot[0] = 0
    strip = 0
    while first_column[strip] < len(item_in):
        column = first_column[strip]
        item = item_in[column]
        if item != NOBODY and degrees[item] >= _HUB_DEGREE:
            width = 1
            rows = (degrees[item] + WIDTH - 1) // WIDTH
        else:
            width = WIDTH
            rows = degrees[item_in[column + WIDTH - 1]]
        for lane in range(width):
            strip_of[column + lane] = strip
        first_column[strip + 1] = column + width
        first_slot[strip + 1] = first_slot[strip] + rows * WIDTH
        strip += 1
    return first_column[: strip + 1], first_slot[: strip + 1]


@kernel
def _group_into_batches(
    first_column: np.ndarray, first_slot: np.ndarray, colour: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Return a layout's `first_strip` and `batches_before`. The first batch is empty."""
    n_strips = len(first_slot) - 1
    first_strip = np.zeros(n_strips + 2, np.int64)
    batches_before = np.zeros(n_strips + 1, np.int64)
    batch = 0
    for strip in range(n_strips):
        # The columns that end two strips are never empty.
        starts_colour = colour[first_column[strip + 1] - 1] != colour[first_column[strip] - 1]
        if starts_colour or first_slot[strip] - first_slot[first_strip[batch]] >= _BATCH_SLOTS:
            batch += 1
            first_strip[batch] = strip
            batches_before[batch] = batch if starts_colour else batches_before[batch - 1]
    first_strip[batch + 1] = n_strips
    return first_strip[: batch + 2], batches_before[: batch + 1]


def _transfer_all(
    old: _Lists,
    old_q: np.ndarray | None,
    new_column: np.ndarray,
    layout: Layout,
    q: np.ndarray | None,
    workers: Workers,
) -> None:
    """Fill a new layout's slots. Each thread takes a stretch of the old strips."""
    transfer = partial(_transfer, old, old_q, new_column, layout, q)
    workers.run_on_stretches(transfer, len(old.sender), layout.useful_threads())
    _pad(layout, q)


@kernel
def _pad(layout: Layout, q: np.ndarray | None) -> None:
    """Make padding of the slots of the empty columns."""
    for first in layout.first_column[:-1]:
        for column in range(first, first + WIDTH):
            if layout.vertex[column] != NOBODY:  # in a strip, the empty ones come first
                break
            for slot in slots_of(layout, column):
                layout.sender[slot] = NOWHERE
                if q is not None:
                    q[slot] = 1.0


@kernel
def _transfer(
    old: _Lists,
    old_q: np.ndarray | None,
    new_column: np.ndarray,
    layout: Layout,
    q: np.ndarray | None,
    start: int,
    stop: int,
) -> None:
    """Copy the old strips that begin in that stretch of slots, with their messages if any."""
    first_strip = np.searchsorted(old.first_slot, start)
    end_strip = np.searchsorted(old.first_slot, stop)
    last_slot = len(old.sender) - 1
    for strip in range(first_strip, end_strip):
        for slot in range(old.first_slot[strip], old.first_slot[strip + 1]):
            prefetch(new_column, old.sender[np.uint64(min(slot + _LOOK_AHEAD, last_slot))])
        for column in range(old.first_column[strip], old.first_column[strip + 1]):
            if new_column[column] == NOWHERE:
                continue
            targets = slots_of(layout, new_column[column])
            target = targets.start
            # Always write, and advance only to keep it: a branch here would be mispredicted.
            for slot in _slots_in(old, strip, column):
                if target >= targets.stop:
                    break
                sender = new_column[old.sender[np.uint64(slot)]]
                layout.sender[np.uint64(target)] = sender
                if q is not None:
                    q[np.uint64(target)] = old_q[np.uint64(slot)]
                target += targets.step * (sender != NOWHERE)
            for padding in range(target, targets.stop, targets.step):
                layout.sender[padding] = NOWHERE
                if q is not None:
                    q[padding] = 1.0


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
