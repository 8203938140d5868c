"""Make a `Layout`: for a whole graph, or for what decimation has left of an earlier one."""

from typing import NamedTuple

import numpy as np

from cavitycover.base.workers import Workers
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.lanes import WIDTH
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.look_ahead import prefetch_entry
from cavitycover.messages.colouring import greedy_colours
from cavitycover.messages.layout import NOBODY, NOWHERE, Layout, aligned, picked, slots_of

_HUB_DEGREE = 96  # from this degree on, a strip of its own costs a vertex little
_BATCH_SLOTS = 16_000  # about ten microseconds, which is how long a thread may wait for a colour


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

    def transfer(start: int, stop: int) -> None:
        first_strip, end_strip = old.first_slot.searchsorted((start, stop)).tolist()
        _transfer(old, old_q, new_column, layout, q, first_strip, end_strip)

    workers.run_on_stretches(transfer, len(old.sender), layout.useful_threads())
    _pad_empty_columns(layout, q)


@kernel
def _pad_empty_columns(layout: Layout, q: np.ndarray | None) -> None:
    for first in layout.first_column[:-1]:
        for column in range(first, first + WIDTH):
            if layout.vertex[column] != NOBODY:  # in a strip, the empty ones come first
                break
            _pad(layout, q, slots_of(layout, column))


@kernel
def _transfer(
    old: _Lists,
    old_q: np.ndarray | None,
    new_column: np.ndarray,
    layout: Layout,
    q: np.ndarray | None,
    first_strip: int,
    end_strip: int,
) -> None:
    """Copy the slots of some old strips, with their messages if there are any."""
    for strip in range(first_strip, end_strip):
        first_slot, end_slot = old.first_slot[strip], old.first_slot[strip + 1]
        for slot in range(first_slot, end_slot):
            prefetch_entry(old.sender, slot, new_column)
        width = old.first_column[strip + 1] - old.first_column[strip]
        for lane in range(width):
            column = new_column[old.first_column[strip] + lane]
            if column == NOWHERE:
                continue
            targets = slots_of(layout, column)
            target = targets.start
            for slot in range(first_slot + lane, end_slot, width):
                sender = new_column[old.sender[np.uint64(slot)]]
                if sender != NOWHERE:
                    layout.sender[np.uint64(target)] = sender
                    if q is not None and old_q is not None:
                        q[np.uint64(target)] = old_q[np.uint64(slot)]
                    target += targets.step
            _pad(layout, q, range(target, targets.stop, targets.step))


@helper
def _pad(layout: Layout, q: np.ndarray | None, slots: range) -> None:
    for slot in slots:
        layout.sender[slot] = NOWHERE
        if q is not None:
            q[slot] = 1.0
