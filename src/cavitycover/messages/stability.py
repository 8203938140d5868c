"""The stability of an SP fixed point (Sec. V C, Eqs. 44 and 45).

With the cavity product P = T / q_l and z = a + (1 - a) P, Eq. 45 factorises:

    T_{i|l, j|i} = (a P / z^2)^2 / q_j^2.

The power iteration carries eps^2 / q^2, which leaves the eigenvalues alone and divides by no q.
"""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.lanes import WIDTH, fill, load, store
from cavitycover.messages.layout import Layout
from cavitycover.messages.sweeps import column_products

_WINDOW, _MAX_WINDOWS, _TOLERANCE = 20, 100, 1e-6
# A message this close to pi = 0 or 1 is frozen: its variance is zero but for rounding.
_FROZEN = 1e-11


def largest_eigenvalue(layout: Layout, q: np.ndarray, y: float) -> float:
    """Power iteration at O(M) per sweep.

    The growth is averaged over a window of sweeps, as an eigenvector on a short cycle rotates.
    """
    gains = _gains(layout, q, column_products(layout, q), y)
    variance, scratch = np.append(layout.in_use().astype(float), 0.0), np.zeros(len(q))
    estimate = np.inf
    for _ in range(_MAX_WINDOWS):
        log_growth = 0.0
        for _ in range(_WINDOW):
            before = variance.sum()
            propagate(layout, gains, variance, 1 / before if before else 0.0, scratch)
            variance, scratch = scratch, variance
            if (growth := variance.sum()) == 0:
                return 0.0
            log_growth += np.log(growth)
        previous, estimate = estimate, float(np.exp(log_growth / _WINDOW))
        if abs(estimate - previous) < _TOLERANCE * estimate:
            break
    return estimate


@kernel
def _gains(layout: Layout, q: np.ndarray, products: np.ndarray, y: float) -> np.ndarray:
    """(d ln q_out / d ln q_in)^2 = (P / (z (1 - P)))^2 for the message that answers each slot."""
    a = np.exp(-y)
    gains = np.zeros(len(layout.reverse))
    for block in range(len(layout.starts) - 1):
        for slot in range(layout.starts[block], layout.starts[block + 1]):
            cavity = products[block * WIDTH + slot % WIDTH] / q[slot]
            if 1 - cavity > _FROZEN:
                gains[slot] = (cavity / ((a + (1 - a) * cavity) * (1 - cavity))) ** 2
    return gains


@kernel
def propagate(
    layout: Layout, gains: np.ndarray, variance: np.ndarray, factor: float, result: np.ndarray
) -> None:
    """Eq. 44, times `factor`. Sums from both sides leave one message out without subtracting."""
    outgoing = np.empty(layout.starts[-1] - layout.starts[max(len(layout.starts) - 2, 0)])
    scale = fill(gains, factor)
    for block in range(len(layout.starts) - 1):
        start, stop = layout.starts[block], layout.starts[block + 1]
        before, after = fill(gains, 0.0), fill(gains, 0.0)
        for row in range(start, stop, WIDTH):
            store(outgoing, row - start, before)
            before = before + load(variance, row)
        for row in range(stop - WIDTH, start - 1, -WIDTH):
            others = load(outgoing, row - start) + after
            store(outgoing, row - start, others * scale * load(gains, row))
            after = after + load(variance, row)
        for slot in range(start, stop):
            result[layout.reverse[slot]] = outgoing[slot - start]
    result[-1] = 0.0
