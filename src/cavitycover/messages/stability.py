"""The stability of an SP fixed point (Sec. V C, Eqs. 44 and 45).

Give each survey a small random error. Eq. 44 carries the errors' variances through one sweep, by a
matrix T, and the fixed point is stable if the largest eigenvalue of T is below 1.

With P the product of all the q that reach vertex i but l's, and z = a + (1 - a) P, Eq. 45 is

    T_{i|l, j|i} = (a P / z^2)^2 / q_j^2.

The power iteration carries the variance of ln q, which leaves the eigenvalues as they are. Each
outgoing variance is then one gain times the sum of the other incoming ones.
"""

import math
from functools import partial
from statistics import fmean
from typing import NamedTuple

import numpy as np

from cavitycover.base.workers import Workers
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.lanes import WIDTH, fill, gather, load, store, total
from cavitycover.messages.layout import NOWHERE, Layout, aligned, is_hub, opposite_slots
from cavitycover.messages.sweeps import Lanes, Messages, in_lanes

# Growth is averaged over a window of sweeps, because an eigenvector on a short cycle rotates.
_WINDOW = 20
_MAX_SWEEPS = 100 * _WINDOW
_TOLERANCE = 1e-6  # of the eigenvalue's relative change over a window
# Mostly it does not rotate, and a few sweeps of nearly the same growth show that.
_STEADY_SWEEPS = 5
_STEADY_SPREAD = 1e-7
# A message this close to pi = 0 or 1 is frozen: its variance is zero but for rounding.
_FROZEN = 1e-11


class _Matrix(NamedTuple):
    """Eq. 45. The variance in a slot is that of the answer to the slot's message."""

    layout: Layout
    opposite: np.ndarray
    gains: np.ndarray
    largest_strip: int  # in slots


def largest_eigenvalue(layout: Layout, messages: Messages, y: float, workers: Workers) -> float:
    """Return lambda_max at a fixed point, by power iteration at O(M) per sweep."""
    gains, variance, following = (aligned(len(layout.sender), np.float64) for _ in range(3))
    _find_gains(layout, messages, y, gains)
    matrix = _Matrix(
        layout, opposite_slots(layout), gains, int(np.diff(layout.first_slot).max(initial=0))
    )
    variance[:] = layout.sender != NOWHERE
    growth = variance.sum()
    sums = np.empty(layout.n_batches)  # one for each, so that the threads do not affect rounding
    threads = layout.useful_threads()
    log_growths: list[float] = []
    while growth and not _is_steady(log_growths):
        if len(log_growths) == _MAX_SWEEPS or _has_a_steady_mean(log_growths):
            return math.exp(fmean(log_growths[-_WINDOW:]))
        propagate = partial(_propagate, matrix, variance, 1 / growth, following, sums)
        workers.run_on_stretches(propagate, layout.n_batches, threads)
        variance, following = following, variance
        growth = sums.sum()
        log_growths.append(math.log(growth) if growth else -math.inf)
    return float(growth)


def _is_steady(log_growths: list[float]) -> bool:
    last = log_growths[-_STEADY_SWEEPS:]
    return len(last) == _STEADY_SWEEPS and max(last) - min(last) < _STEADY_SPREAD


def _has_a_steady_mean(log_growths: list[float]) -> bool:
    """Return whether a window has just ended, with the mean of the one before."""
    windows, rest = divmod(len(log_growths), _WINDOW)
    last = log_growths[-_WINDOW:]
    before = log_growths[-2 * _WINDOW : -_WINDOW]
    return windows >= 2 and rest == 0 and abs(fmean(last) - fmean(before)) < _TOLERANCE


@kernel
def _find_gains(layout: Layout, messages: Messages, y: float, gains: np.ndarray) -> None:
    """Fill in (d ln q_out / d ln q_in)^2 = (P / (z (1 - P)))^2 for the answer to each message."""
    a = np.exp(-y)
    for strip in range(len(layout.first_slot) - 1):
        for row in range(layout.first_slot[strip], layout.first_slot[strip + 1], WIDTH):
            store(gains, row, in_lanes(layout, strip, messages.products) / load(messages.q, row))
    for slot in range(len(gains)):
        cavity_product = gains[slot]
        z = a + (1 - a) * cavity_product
        is_free = (layout.sender[slot] != NOWHERE) & (1 - cavity_product > _FROZEN)
        gains[slot] = (cavity_product / (z * (1 - cavity_product))) ** 2 if is_free else 0.0


@kernel
def _propagate(
    matrix: _Matrix,
    variance: np.ndarray,
    factor: float,
    result: np.ndarray,
    sums: np.ndarray,
    first_batch: int,
    end_batch: int,
) -> None:
    """For some batches, fill `result` with Eq. 44 on `variance`, times `factor`, and add it up.

    Sums from above and from below leave one row out without a subtraction, which would round.
    """
    layout, opposite, gains, _ = matrix
    incoming = np.empty(matrix.largest_strip)
    scratch = np.empty(2 * WIDTH)
    for batch in range(first_batch, end_batch):
        outgoing = fill(gains, 0.0)
        for strip in range(layout.first_strip[batch], layout.first_strip[batch + 1]):
            start, stop = layout.first_slot[strip], layout.first_slot[strip + 1]
            above = fill(gains, 0.0)
            for row in range(start, stop, WIDTH):
                store(result, row, above)
                store(incoming, row - start, gather(variance, opposite, row))
                above = above + load(incoming, row - start)
            below = _in_other_lanes(above, scratch) if is_hub(layout, strip) else fill(gains, 0.0)
            for row in range(stop - WIDTH, start - 1, -WIDTH):
                answer = (load(result, row) + below) * fill(gains, factor) * load(gains, row)
                store(result, row, answer)
                outgoing = outgoing + answer
                below = below + load(incoming, row - start)
        sums[batch] = total(outgoing)


@helper
def _in_other_lanes(values: Lanes, scratch: np.ndarray) -> Lanes:
    """Return, in each lane, the sum of all the others. `scratch` has room for two vectors."""
    store(scratch, 0, values)
    store(scratch, WIDTH, values)
    others = fill(scratch, 0.0)
    for shift in range(1, WIDTH):
        others = others + load(scratch, shift)
    return others
