"""Survey propagation between vertices and cliques. For a lone edge it is Eq. 32.

A clique sends each member q = 1 - eta, and a vertex keeps the product T of its q. With P = T / q
for each member, and R = prod(1 - P) over the other members, q = a R / (a R + 1 - R), a = e^-y.
"""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.cliques import Cliques

LEAST_Q = 1e-30  # a leaf sends 0, which T is divided by


@kernel
def iterate_cliques(
    cliques: Cliques,
    q: np.ndarray,
    products: np.ndarray,
    y: float,
    max_sweeps: int,
    tolerance: float,
) -> bool:
    """Update clique by clique, with `products` as T. Returns whether no q moves by `tolerance`."""
    starts, members, a = cliques.starts, cliques.members, np.exp(-y)
    cavity, before = np.empty(len(products)), np.empty(len(products))
    for _ in range(max_sweeps):
        products[:] = 1.0  # anew, as a hub's product can underflow
        for entry, v in enumerate(members):
            products[v] *= q[entry]
        change = 0.0
        for clique in range(len(starts) - 1):
            start, size, running = (
                np.uint64(starts[clique]),
                starts[clique + 1] - starts[clique],
                1.0,
            )
            for k in range(np.uint64(size)):
                cavity[k] = min(products[members[start + k]] / q[start + k], 1.0)
                before[k] = running
                running *= 1 - cavity[k]
            running = 1.0
            for back in range(size - 1, -1, -1):
                k = np.uint64(back)  # type: ignore[assignment]
                others = before[k] * running
                running *= 1 - cavity[k]
                new = max(a * others / (a * others + (1 - others)), LEAST_Q)
                change = max(change, abs(new - q[start + k]))
                q[start + k], products[members[start + k]] = new, cavity[k] * new
        if change < tolerance:
            return True
    return False
