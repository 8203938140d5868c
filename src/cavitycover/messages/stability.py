"""The stability of an SP fixed point (Sec. V C, Eqs. 44 and 45).

Give each survey a small random error. Eq. 44 carries the errors' variances through one sweep, by a
matrix T, and the fixed point is stable if the largest eigenvalue of T is below 1.

With P the product of all the q that reach vertex i but l's, and z = a + (1 - a) P, Eq. 45 is

    T_{i|l, j|i} = (a P / z^2)^2 / q_j^2.

The power iteration carries the variance of ln q, which leaves the eigenvalues as they are. Each
outgoing variance is then one gain times the sum of the other incoming ones.
"""

import math
from statistics import fmean

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.lanes import WIDTH, fill, load, store, total
from cavitycover.messages.layout import Layout
from cavitycover.messages.sweeps import column_products

# Growth is averaged over a window of sweeps, because an eigenvector on a short cycle rotates.
_WINDOW = 20
_MAX_SWEEPS = 100 * _WINDOW
_TOLERANCE = 1e-6  # of the eigenvalue's relative change over a window
# A message this close to pi = 0 or 1 is frozen: its variance is zero but for rounding.
_FROZEN = 1e-11


def largest_eigenvalue(layout: Layout, q: np.ndarray, y: float) -> float:
    """Return lambda_max at the fixed point `q`, by power iteration at O(M) per sweep."""
    gains = _gains(layout, q, column_products(layout, q), y)
    variance = np.append(layout.in_use().astype(float), 0.0)
    following = np.zeros(len(q))
    growth = variance.sum()
    log_growths: list[float] = []
    while len(log_growths) < _MAX_SWEEPS and not _has_settled(log_growths):
        growth = _propagate(layout, gains, variance, 1 / growth if growth else 0.0, following)
        variance, following = following, variance
        if growth == 0:
            return 0.0
        log_growths.append(math.log(growth))
    return math.exp(fmean(log_growths[-_WINDOW:]))


def _has_settled(log_growths: list[float]) -> bool:
    """Return whether the last window's growth was steady, or had the mean of the one before."""
    windows, rest = divmod(len(log_growths), _WINDOW)
    last = log_growths[-_WINDOW:]
    if windows >= 1 and max(last) - min(last) < _TOLERANCE:
        return True
    before = log_growths[-2 * _WINDOW : -_WINDOW]
    return windows >= 2 and rest == 0 and abs(fmean(last) - fmean(before)) < _TOLERANCE


@kernel
def _gains(layout: Layout, q: np.ndarray, products: np.ndarray, y: float) -> np.ndarray:
    """Return (d ln q_out / d ln q_in)^2 = (P / (z (1 - P)))^2 for the answer to each message."""
    a = np.exp(-y)
    spare = len(layout.reverse)
    gains = np.zeros(spare)
    for block in range(len(layout.starts) - 1):
        for slot in range(layout.starts[block], layout.starts[block + 1]):
            cavity_product = products[block * WIDTH + slot % WIDTH] / q[slot]
            if layout.reverse[slot] != spare and 1 - cavity_product > _FROZEN:
                z = a + (1 - a) * cavity_product
                gains[slot] = (cavity_product / (z * (1 - cavity_product))) ** 2
    return gains


@kernel
def _propagate(
    layout: Layout, gains: np.ndarray, variance: np.ndarray, factor: float, result: np.ndarray
) -> float:
    """Fill `result` with Eq. 44 applied to `variance`, times `factor`, and return its sum.

    Sums from above and from below leave one row out without a subtraction, which would round.
    """
    last_block = max(len(layout.starts) - 2, 0)  # it has the largest degrees
    outgoing = np.empty(layout.starts[-1] - layout.starts[last_block])
    scale = fill(gains, factor)
    sums = fill(gains, 0.0)
    for block in range(len(layout.starts) - 1):
        start, stop = layout.starts[block], layout.starts[block + 1]
        above = fill(gains, 0.0)
        for row in range(start, stop, WIDTH):
            store(outgoing, row - start, above)
            above = above + load(variance, row)
        below = fill(gains, 0.0)
        for row in range(stop - WIDTH, start - 1, -WIDTH):
            answer = (load(outgoing, row - start) + below) * scale * load(gains, row)
            store(outgoing, row - start, answer)
            sums = sums + answer
            below = below + load(variance, row)
        for k in range(np.uint64(stop - start)):
            result[layout.reverse[np.uint64(start) + np.uint64(k)]] = outgoing[k]
    return total(sums)
