"""The kernels of survey propagation (Eqs. 29 to 32), on the slots of a `Layout`.

A survey pi^(0) is the share of the clusters in which its sender warns. The array `q` holds
1 - pi^(0) for each slot, since that is the factor in the products; padding holds 1.
With a = e^-y, and the product T over all the q that reach a vertex, Eq. 32 reads

    q_out = a (q_in - T) / (a q_in + (1 - a) T),

where q_in is the message that q_out answers.

A leaf sends q = 0, and a hub's T underflows, so both are held above floors. These lie far below
rounding error, and far enough above the denormal range that no product reaches it.
"""

import sys
from typing import Any

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.lanes import WIDTH, fill, load, maximum, store
from cavitycover.compiled.random import STRIDE, scramble
from cavitycover.messages.layout import Layout, aligned_ones

# The floor on q must be negligible beside e^-y, which limits y in each precision.
MAX_Y = 100.0
_MAX_SINGLE_PRECISION_Y = 10.0

_IN_LOW_HALF = 0 if sys.byteorder == "little" else 1  # which of two uint32, read as one uint64

Lanes = Any  # a vector with one value for each column of a block; see `compiled.lanes`


def random_messages(layout: Layout, y: float, rng: np.ndarray) -> np.ndarray:
    """Return a `q` of random surveys, in single precision if that is enough at this y."""
    precision = np.float32 if y <= _MAX_SINGLE_PRECISION_Y else np.float64
    q = aligned_ones(layout.spare + 1, precision)
    _randomise(layout, q, rng)
    return q


@helper
def _least_q(q: np.ndarray) -> float:
    return 1e-12 if q.itemsize == 4 else 1e-90


@helper
def _least_product(q: np.ndarray) -> float:
    """Return the floor on T. It lies below the square of q's, so that T / q stays negligible."""
    return 1e-25 if q.itemsize == 4 else 1e-200


@helper
def _product(q: np.ndarray, start: int, stop: int) -> Lanes:
    """Return T for each column of the block whose slots run from `start` up to `stop`."""
    product = fill(q, 1.0)
    least = fill(q, _least_product(q))
    for row in range(start, stop, WIDTH):
        product = maximum(product * load(q, row), least)
    return product


@helper
def _send_surveys(
    q: np.ndarray, start: int, stop: int, penalty: float, outgoing: np.ndarray
) -> None:
    """Apply Eq. 32: fill `outgoing` with the answer to each slot of one block. `penalty` is a."""
    a = fill(q, penalty)
    least = fill(q, _least_q(q))
    product = _product(q, start, stop)
    scaled_product = fill(q, 1.0 - penalty) * product
    for row in range(start, stop, WIDTH):
        incoming = load(q, row)
        answer = a * (incoming - product) / (a * incoming + scaled_product)
        store(outgoing, row - start, maximum(answer, least))


@helper
def _send_beliefs(q: np.ndarray, start: int, stop: int, a: Lanes, outgoing: np.ndarray) -> None:
    """Do the same for belief propagation, where q_out = a q_in / (a q_in + T)."""
    product = _product(q, start, stop)
    least = fill(q, _least_q(q))
    for row in range(start, stop, WIDTH):
        scaled = a * load(q, row)
        store(outgoing, row - start, maximum(scaled / (scaled + product), least))


@helper
def _moves_any(
    layout: Layout, q: np.ndarray, start: int, stop: int, outgoing: np.ndarray, tolerance: float
) -> bool:
    """Return whether sending `outgoing` would move some message by `tolerance` or more."""
    spare = len(layout.reverse)
    for k in range(stop - start):
        slot = layout.reverse[start + k]
        if slot != spare and abs(outgoing[k] - q[slot]) >= tolerance:
            return True
    return False


@helper
def _deliver(
    reverse_in_pairs: np.ndarray, q: np.ndarray, start: int, stop: int, outgoing: np.ndarray
) -> None:
    """Write a block's answers to their slots. Reading two slots at once saves 6% of a sweep."""
    for row in range(0, stop - start, WIDTH):
        for lane in range(0, WIDTH, 2):
            pair = reverse_in_pairs[np.uint64((start + row) // 2 + lane // 2)]
            q[np.uint32(pair)] = outgoing[np.uint64(row + lane + _IN_LOW_HALF)]
            q[pair >> np.uint64(32)] = outgoing[np.uint64(row + lane + 1 - _IN_LOW_HALF)]


@kernel
def iterate(
    layout: Layout,
    q: np.ndarray,
    y: float,
    max_sweeps: int,
    tolerance: float,
    column_penalties: np.ndarray | None,
) -> tuple[int, bool]:
    """Update `q` in place, block by block, until a sweep moves no message by `tolerance`.

    The messages are surveys if `column_penalties` is None. Otherwise they are beliefs, and it
    gives each column an a of its own. Numba compiles each case apart.

    Return the number of sweeps made, and whether they converged.
    """
    starts = layout.starts
    largest_block = 0
    for block in range(len(starts) - 1):
        largest_block = max(largest_block, starts[block + 1] - starts[block])
    outgoing = np.empty(largest_block, q.dtype)
    penalty = np.exp(-y)
    reverse_in_pairs = layout.reverse.view(np.uint64)
    for sweep in range(max_sweeps):
        settled = tolerance > 0
        for block in range(len(starts) - 1):
            start, stop = starts[block], starts[block + 1]
            if column_penalties is None:
                _send_surveys(q, start, stop, penalty, outgoing)
            else:
                _send_beliefs(q, start, stop, load(column_penalties, block * WIDTH), outgoing)
            # One large change decides the sweep, so most blocks need no comparison.
            if settled and _moves_any(layout, q, start, stop, outgoing, tolerance):
                settled = False
            _deliver(reverse_in_pairs, q, start, stop, outgoing)
        if settled:
            return sweep + 1, True
    return max_sweeps, False


@kernel
def column_marginals(
    layout: Layout, q: np.ndarray, y: float, never: np.ndarray, joker: np.ndarray
) -> None:
    """Fill `never` with pi^(0), and `joker` with pi^(*), for each column (Eqs. 29 to 31).

    With the norm C = a + (1 - a) T, they are T / C, and a T / C times the sum of (1 - q) / q.
    """
    a = fill(q, np.exp(-y))
    one = fill(q, 1.0)
    for block in range(len(layout.starts) - 1):
        start, stop = layout.starts[block], layout.starts[block + 1]
        product = _product(q, start, stop)
        odds = fill(q, 0.0)
        for row in range(start, stop, WIDTH):
            odds = odds + (one - load(q, row)) / load(q, row)
        norm = a + (one - a) * product
        store(never, block * WIDTH, product / norm)
        store(joker, block * WIDTH, product * odds * a / norm)


@kernel
def column_products(layout: Layout, q: np.ndarray) -> np.ndarray:
    """Return T for each column."""
    products = np.empty(len(layout.vertex), q.dtype)
    for block in range(len(layout.starts) - 1):
        store(products, block * WIDTH, _product(q, layout.starts[block], layout.starts[block + 1]))
    return products


@kernel
def chances_of_no_clash(layout: Layout, q: np.ndarray) -> np.ndarray:
    """Return, for each edge, the chance that its two ends do not both warn."""
    spare = len(layout.reverse)
    chances = np.empty(spare // 2 + 1)
    n_edges = 0
    for slot, opposite in enumerate(layout.reverse):
        chances[n_edges] = q[slot] + q[opposite] - q[slot] * q[opposite]
        n_edges += opposite < slot  # once for each edge, and never for padding
    return chances[:n_edges]


@kernel
def _randomise(layout: Layout, q: np.ndarray, rng: np.ndarray) -> None:
    """Draw each message from (0, 1], with the 24 bits that a float32 holds."""
    spare = len(layout.reverse)
    counter = rng[0]
    for slot in range(spare):
        bits = scramble(counter + np.uint64(slot) * STRIDE) >> np.uint64(64 - 24)
        q[slot] = (np.int32(bits) + 1) * 2.0**-24 if layout.reverse[slot] != spare else 1.0
    rng[0] = counter + np.uint64(spare) * STRIDE
