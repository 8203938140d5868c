"""Random graphs G(N, M)."""

import numpy as np

from cavitycover.base.errors import InputError, real_number, whole_number
from cavitycover.base.seeds import stream
from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below, scramble
from cavitycover.graphs.graph import MAX_EDGES, MAX_VERTICES, Graph, build_graph


def random_graph(n: int, c: float, seed: int = 0) -> Graph:
    """A uniformly random simple graph with n vertices and M = round(c n / 2) edges.

    Takes O(n + M) time and memory. The mean degree c can be at most n - 1.
    """
    n = whole_number("n", n, 0, MAX_VERTICES)
    c = real_number("the mean degree c", c, 0, max(n - 1, 0))
    m = edge_count(n, c)
    if m > MAX_EDGES:
        raise InputError(f"n = {n} and c = {c} give more than the limit of {MAX_EDGES:,} edges")
    rng = stream(seed, "graph")
    absent = n * (n - 1) // 2 - m
    if absent < m / 8 and n <= 20_000:  # rejection would stall, so draw the non-edges
        return build_graph(random_edges(n, absent, rng), n).complement()
    return build_graph(random_edges(n, m, rng), n)


def edge_count(n: int, c: float) -> int:
    return round(c * n / 2)


@kernel
def random_edges(n: int, m: int, rng: np.ndarray) -> np.ndarray:
    """m distinct pairs, by rejection against an open-addressing hash set."""
    capacity = 4
    while capacity < 3 * m // 2:
        capacity *= 2
    taken = np.zeros(capacity, np.int64)
    edges = np.empty((m, 2), np.uint32)
    found = 0
    while found < m:
        u, v = below(rng, n), below(rng, n)
        if u == v:
            continue
        key = min(u, v) * n + max(u, v)
        slot = np.int64(scramble(np.uint64(key))) & (capacity - 1)
        while taken[slot] != 0 and taken[slot] != key:
            slot = (slot + 1) & (capacity - 1)
        if taken[slot] == 0:
            taken[slot] = key
            edges[found, 0], edges[found, 1] = u, v
            found += 1
    return edges
