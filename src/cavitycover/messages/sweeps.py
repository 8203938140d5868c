"""The kernels of survey propagation (Eqs. 29 to 32).

A slot holds q = 1 - pi^(0), the factor that enters the products; padding holds 1.
With a = e^-y and the product T over all of a vertex's incoming q, Eq. 32 reads

    q_out = a (q_in - T) / (a q_in + (1 - a) T).

A leaf sends q = 0 and a hub's T underflows, so both are held above floors. These lie far below
rounding error, and far enough above the denormal range that no product reaches it.
"""

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.lanes import WIDTH, fill, load, maximum, store
from cavitycover.messages.layout import Layout

# The floors on q must be negligible beside e^-y.
MAX_Y, MAX_SINGLE_PRECISION_Y = 100.0, 10.0


@helper
def floors(q: np.ndarray) -> tuple[float, float]:
    """The least q and the least product: near its square, so that T / q stays negligible."""
    return (1e-12, 1e-25) if q.itemsize == 4 else (1e-90, 1e-200)


@helper
def _product(q: np.ndarray, start: int, stop: int):  # type: ignore[no-untyped-def]  # Lanes
    product, least = fill(q, 1.0), fill(q, floors(q)[1])
    for row in range(start, stop, WIDTH):
        product = maximum(product * load(q, row), least)
    return product


@helper
def _send(q: np.ndarray, start: int, stop: int, penalty: float, outgoing: np.ndarray) -> None:
    """Eq. 32 for every message that leaves one block."""
    a, least = fill(q, penalty), fill(q, floors(q)[0])
    product = _product(q, start, stop)
    weighted = fill(q, 1.0 - penalty) * product
    for row in range(start, stop, WIDTH):
        incoming = load(q, row)
        survey = a * (incoming - product) / (a * incoming + weighted)
        store(outgoing, row - start, maximum(survey, least))


@helper
def _send_beliefs(q: np.ndarray, start: int, stop: int, a, outgoing: np.ndarray) -> None:  # type: ignore[no-untyped-def]
    """In belief propagation, q_out = a q_in / (a q_in + T), with each vertex's own a."""
    product, least = _product(q, start, stop), fill(q, floors(q)[0])
    for row in range(start, stop, WIDTH):
        weighted = a * load(q, row)
        store(outgoing, row - start, maximum(weighted / (weighted + product), least))


@kernel
def iterate(
    layout: Layout,
    q: np.ndarray,
    y: float,
    max_sweeps: int,
    tolerance: float,
    own_a: np.ndarray | None,
) -> tuple[int, bool]:
    """Sweep until no message moves by `tolerance`. Returns (sweeps, whether that happened).

    With an `own_a` for each column, the messages are beliefs. Numba compiles each case apart.
    """
    starts, reverse, spare = layout.starts, layout.reverse, len(layout.reverse)
    longest = 0
    for block in range(len(starts) - 1):
        longest = max(longest, starts[block + 1] - starts[block])
    outgoing = np.empty(longest, q.dtype)
    penalty = np.exp(-y)
    for sweep in range(max_sweeps):
        settled = tolerance > 0
        for block in range(len(starts) - 1):
            start, stop = starts[block], starts[block + 1]
            if own_a is None:
                _send(q, start, stop, penalty, outgoing)
            else:
                _send_beliefs(q, start, stop, load(own_a, block * WIDTH), outgoing)
            # One large change decides the sweep, so the comparison is usually over at once.
            if settled:
                for k in range(stop - start):
                    slot = reverse[start + k]
                    if slot != spare and abs(outgoing[k] - q[slot]) >= tolerance:
                        settled = False
                        break
            for row in range(0, stop - start, WIDTH):
                for lane in range(WIDTH):
                    q[reverse[np.uint64(start + row + lane)]] = outgoing[np.uint64(row + lane)]
        if settled:
            return sweep + 1, True
    return max_sweeps, False


@kernel
def column_marginals(
    layout: Layout, q: np.ndarray, y: float, never: np.ndarray, joker: np.ndarray
) -> None:
    """Eq. 29: fill in pi^(0) and pi^(*) for each column."""
    a, one = fill(q, np.exp(-y)), fill(q, 1.0)
    for block in range(len(layout.starts) - 1):
        start, stop = layout.starts[block], layout.starts[block + 1]
        product, odds = _product(q, start, stop), fill(q, 0.0)
        for row in range(start, stop, WIDTH):
            odds = odds + (one - load(q, row)) / load(q, row)
        norm = a + (one - a) * product
        store(never, block * WIDTH, product / norm)
        store(joker, block * WIDTH, product * odds * a / norm)


@kernel
def column_products(layout: Layout, q: np.ndarray) -> np.ndarray:
    products = np.empty(len(layout.vertex), q.dtype)
    for block in range(len(layout.starts) - 1):
        store(products, block * WIDTH, _product(q, layout.starts[block], layout.starts[block + 1]))
    return products
