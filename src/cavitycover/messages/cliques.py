"""Survey propagation between vertices and cliques. For a clique of two it is Eq. 32.

A clique warns each member with the chance eta, and the message is held as q = 1 - eta. A vertex
keeps the product T of the q from all its cliques, and P = T / q is that product without one of
them. With a = e^-y, and R the product of 1 - P over a clique's other members,

    q = a R / (a R + 1 - R).
"""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.cliques import Cliques

LEAST_Q = 1e-30  # a leaf would send 0, and T is divided by q


@kernel
def iterate_cliques(
    cliques: Cliques,
    q: np.ndarray,
    products: np.ndarray,
    y: float,
    max_sweeps: int,
    tolerance: float,
) -> bool:
    """Update clique by clique, and return whether a sweep came to move no q by `tolerance`.

    `q` has a message for each place in `cliques.members`, and `products` has T for each vertex.
    Both change in place.
    """
    members = cliques.members
    a = np.exp(-y)
    cavity = np.empty(len(products))  # P, for each member of the current clique
    from_earlier = np.empty(len(products))  # the part of R from the members before each
    for _ in range(max_sweeps):
        products[:] = 1.0  # anew, as a hub's product can underflow
        for place, v in enumerate(members):
            products[v] *= q[place]
        largest_change = 0.0
        for clique in range(len(cliques.starts) - 1):
            start = np.uint64(cliques.starts[clique])
            size = cliques.starts[clique + 1] - cliques.starts[clique]
            running = 1.0
            for k in range(np.uint64(size)):
                cavity[k] = min(products[members[start + k]] / q[start + k], 1.0)
                from_earlier[k] = running
                running *= 1 - cavity[k]
            from_later = 1.0
            for backwards in range(size - 1, -1, -1):
                j = np.uint64(backwards)
                others = from_earlier[j] * from_later  # R
                from_later *= 1 - cavity[j]
                new = max(a * others / (a * others + (1 - others)), LEAST_Q)
                largest_change = max(largest_change, abs(new - q[start + j]))
                q[start + j] = new
                products[members[start + j]] = cavity[j] * new
        if largest_change < tolerance:
            return True
    return False
