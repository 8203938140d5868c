"""The update of surveys (Eq. 32) and of beliefs, on the strips of a `Layout`.

A survey pi^(0) is the share of the clusters in which its sender warns. A slot holds q = 1 - pi^(0),
since that is the factor in the products, and padding holds 1. With the product T over all the q
that reach a vertex, Eq. 32 gives its answer to one of them as

    F(T, q) = (q - T) / (q + (e^y - 1) T).

For beliefs, T has the further factor e^(mu w), and F(T, q) = q / (q + T).

A vertex keeps its T and the messages that it has received, and sends nothing. In its turn it works
out what it last told each neighbour j, and from that the answer:

    told = F(T, q_j),    q_j = F(T_j, told).

So it reads one number for each neighbour, and writes only its own. This is the usual sequential
iteration, as long as `told` is the very number that j holds. Any difference can grow, even one of
rounding. Both ends therefore apply the same F to the same bits, and whatever changes F or the
messages goes through `RECALL` and `RESUME`.

A leaf sends q = 0, and a hub's T underflows, so both are held above floors. These lie far below
rounding error, and far enough above the denormal range that no product reaches it.
"""

from typing import Any, NamedTuple

import numpy as np

from cavitycover.compiled.counters import advance, raise_to, read, wait_for
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.lanes import (
    WIDTH,
    even_lanes,
    fill,
    gather,
    largest,
    load,
    maximum,
    odd_lanes,
    store,
    where_above,
)
from cavitycover.compiled.prefetch import prefetch
from cavitycover.messages.layout import Layout, is_hub

# What a pass does with each strip. Between two sweeps, all that matters of an edge is its backward
# message: the one from its later column to its earlier one.
UPDATE = 0  # a sweep
RECALL = 1  # put the backward message into both slots of each edge
RESUME = 2  # take up any such messages, and make the state that a sweep needs

# The counters that the threads share, each in a cache line of its own.
_TAKEN = 0  # batches, counted through all sweeps
_DONE = 16
RESTLESS_SWEEPS = 32  # those that have moved some message
N_COUNTERS = 48

# Data are fetched this many slots or columns ahead. Even those that lie in order need that, as the
# scattered reads mislead the processor's own guess. An array of up to this many bytes does not.
_ROWS_AHEAD = 512
_COLUMNS_AHEAD = 64
_PRODUCTS_AHEAD = 144
_MOST_CACHED_BYTES = 3_000_000
_HALVINGS = 4  # from WIDTH lanes to one

Lanes = Any  # a vector with one value for each lane of a strip; see `compiled.lanes`


class Messages(NamedTuple):
    """All three arrays have one precision."""

    q: np.ndarray  # for each slot
    products: np.ndarray  # T, for each column
    factors: (
        np.ndarray
    )  # T's further factor. With 0, a column sends q = 1, as a covered vertex does


class Equation(NamedTuple):
    """The two numbers in F(T, q) = (q - subtracted T) / (q + added T)."""

    subtracted: float
    added: float


class Tolerance(NamedTuple):
    """A message q has moved if it has changed by at least absolute + relative q."""

    absolute: float = 0.0
    relative: float = 0.0


@helper
def answer(equation: Equation, like: np.ndarray, product: Lanes, q: Lanes) -> Lanes:
    """Return F(T, q), in the precision of the array `like`."""
    subtracted = fill(like, equation.subtracted) * product
    added = fill(like, equation.added) * product
    return maximum((q - subtracted) / (q + added), fill(like, _least_q(like)))


@helper
def _least_q(like: np.ndarray) -> float:
    return 1e-12 if like.itemsize == 4 else 1e-90


@helper
def _times(like: np.ndarray, product: Lanes, q: Lanes) -> Lanes:
    """Multiply. The floor on T lies below the square of q's, so that T / q stays negligible."""
    return maximum(product * q, fill(like, 1e-25 if like.itemsize == 4 else 1e-200))


@helper
def in_lanes(layout: Layout, strip: int, values: np.ndarray) -> Lanes:
    """Return the value of each lane's column."""
    column = layout.first_column[strip]
    return fill(values, values[column]) if is_hub(layout, strip) else load(values, column)


@helper
def _store_product(layout: Layout, messages: Messages, strip: int, product: Lanes) -> None:
    """Set T for a strip's columns, from the product of the messages in each lane."""
    column = layout.first_column[strip]
    if is_hub(layout, strip):
        for _ in range(_HALVINGS):
            product = _times(messages.q, even_lanes(product), odd_lanes(product))
        messages.products[column] = largest(product) * messages.factors[column]
    else:
        store(messages.products, column, product * load(messages.factors, column))


@helper
def _prefetch_strip(layout: Layout, messages: Messages, strip: int) -> None:
    """Start to fetch what a strip some way after this one needs, other than its rows."""
    prefetch(layout.first_slot, strip + _COLUMNS_AHEAD)
    prefetch(layout.first_column, strip + _COLUMNS_AHEAD)
    prefetch(messages.products, layout.first_column[strip] + _COLUMNS_AHEAD)
    prefetch(messages.factors, layout.first_column[strip] + _COLUMNS_AHEAD)


@helper
def _senders_products(layout: Layout, messages: Messages, row: int) -> Lanes:
    """Return T for the sender of each slot in a row, and start to fetch what later rows need."""
    q, products, _ = messages
    if q.nbytes > _MOST_CACHED_BYTES:
        prefetch(layout.sender, row + _ROWS_AHEAD)
        prefetch(q, row + _ROWS_AHEAD)
        prefetch(q, row + _ROWS_AHEAD + WIDTH // 2)  # in float64, a row takes two cache lines
    if products.nbytes > _MOST_CACHED_BYTES:
        ahead = np.uint64(min(row + _PRODUCTS_AHEAD, len(layout.sender) - WIDTH))
        for lane in range(WIDTH):
            prefetch(products, layout.sender[ahead + np.uint64(lane)])
    return gather(products, layout.sender, row)


@helper
def _update(
    layout: Layout, messages: Messages, equation: Equation, strip: int, relative: float
) -> Lanes:
    """Give a strip's vertices their turn. Return the largest change, less `relative` times q."""
    q, products, _ = messages
    own_product = in_lanes(layout, strip, products)
    product = fill(q, 1.0)
    change = fill(q, -relative)
    for row in range(layout.first_slot[strip], layout.first_slot[strip + 1], WIDTH):
        old = load(q, row)
        told = answer(equation, q, own_product, old)
        new = answer(equation, q, _senders_products(layout, messages, row), told)
        store(q, row, new)
        product = _times(q, product, new)
        change = maximum(change, maximum(new - old, old - new) - fill(q, relative) * old)
    _store_product(layout, messages, strip, product)
    return change


@helper
def _recall(layout: Layout, messages: Messages, equation: Equation, strip: int) -> None:
    q, products, _ = messages
    own_product = in_lanes(layout, strip, products)
    column = layout.first_column[strip]
    for row in range(layout.first_slot[strip], layout.first_slot[strip + 1], WIDTH):
        told = answer(equation, q, own_product, load(q, row))
        heard = answer(equation, q, _senders_products(layout, messages, row), told)
        store(q, row, where_above(load(layout.sender, row), column, heard, told))


@helper
def _resume(layout: Layout, messages: Messages, equation: Equation, strip: int) -> None:
    q = messages.q
    column = layout.first_column[strip]
    product = fill(q, 1.0)
    for row in range(layout.first_slot[strip], layout.first_slot[strip + 1], WIDTH):
        backward = load(q, row)
        forward = answer(equation, q, _senders_products(layout, messages, row), backward)
        heard = where_above(load(layout.sender, row), column, backward, forward)
        store(q, row, heard)
        product = _times(q, product, heard)
    _store_product(layout, messages, strip, product)


@helper
def _work_on_batch(
    layout: Layout,
    messages: Messages,
    equation: Equation,
    task: int,
    tolerance: Tolerance,
    batch: int,
) -> bool:
    """Do the task on each strip of a batch, and return whether an update has moved a message."""
    change = fill(messages.q, -tolerance.relative)
    first, end = np.uint32(layout.first_strip[batch]), np.uint32(layout.first_strip[batch + 1])
    for strip in range(first, end):
        if messages.q.nbytes > _MOST_CACHED_BYTES:
            _prefetch_strip(layout, messages, strip)
        if task == UPDATE:
            change = maximum(change, _update(layout, messages, equation, strip, tolerance.relative))
        elif task == RECALL:
            _recall(layout, messages, equation, strip)
        else:
            _resume(layout, messages, equation, strip)
    return largest(change) >= tolerance.absolute


@kernel
def take_batches(
    layout: Layout,
    messages: Messages,
    equation: Equation,
    task: int,
    max_sweeps: int,
    tolerance: Tolerance,
    counters: np.ndarray,
) -> None:
    """Sweep until a sweep moves no message. Any number of threads may make this call together.

    A batch waits for all the earlier colours, so the result does not depend on who takes it.
    """
    n_batches = len(layout.batches_before)
    while True:
        sweep, batch = divmod(advance(counters, _TAKEN), n_batches)
        if sweep >= max_sweeps:
            return
        wait_for(counters, _DONE, sweep * n_batches + layout.batches_before[batch])
        has_settled = read(counters, RESTLESS_SWEEPS) < sweep
        if not has_settled and _work_on_batch(layout, messages, equation, task, tolerance, batch):
            raise_to(counters, RESTLESS_SWEEPS, sweep + 1)
        advance(counters, _DONE)
        if has_settled:
            return


@kernel
def multiply_anew(layout: Layout, messages: Messages) -> None:
    """Set each T from its messages. That serves to measure, and no sweep may follow it."""
    q = messages.q
    for strip in range(len(layout.first_slot) - 1):
        product = fill(q, 1.0)
        for row in range(layout.first_slot[strip], layout.first_slot[strip + 1], WIDTH):
            product = _times(q, product, load(q, row))
        _store_product(layout, messages, strip, product)
