"""Random graphs: G(N, M), with a law of degrees, or made of cliques."""

from collections.abc import Mapping

import numpy as np

from cavitycover.base.degrees import checked_ensemble, checked_law
from cavitycover.base.errors import InputError, real_number, whole_number
from cavitycover.base.seeds import generator, stream
from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below, scramble
from cavitycover.graphs.configuration import draw_degrees, edges_with_degrees
from cavitycover.graphs.graph import MAX_EDGES, MAX_VERTICES, Graph, adjacency_of, build_graph


def random_graph(
    n: int,
    c: float | None = None,
    seed: int = 0,
    *,
    degrees: Mapping[int, float] | None = None,
    clique_size: int = 2,
) -> Graph:
    """A uniformly random simple graph with n vertices and M = round(c n / 2) edges.

    Takes O(n + M) time and memory. The mean degree c can be at most n - 1.

    Parameters
    ----------
    degrees : in place of c, each degree's share of the vertices. Shares need not add up to 1.
    clique_size : k, for a graph made of round(c n / (k (k - 1))) random cliques of k vertices.
    """
    size = checked_ensemble(c, degrees, clique_size)
    n = whole_number("n", n, 0, MAX_VERTICES)
    rng = stream(seed, "graph")
    if degrees is not None:
        drawn = draw_degrees(n, *checked_law(degrees), generator(seed, "degrees"))
        _check_edges(drawn.sum() // 2)
        return build_graph(edges_with_degrees(drawn, rng), n)
    c = real_number("the mean degree c", c, 0, max(n - 1, 0))
    _check_edges(m := edge_count(n, c))
    if size > 2:
        return _clique_graph(n, round(c * n / (size * (size - 1))), size, rng)
    absent = n * (n - 1) // 2 - m
    if absent < m / 8 and n <= 20_000:  # rejection would stall, so draw the non-edges
        return build_graph(random_edges(n, absent, rng), n).complement()
    return build_graph(random_edges(n, m, rng), n)


def _check_edges(m: int) -> None:
    if m > MAX_EDGES:
        raise InputError(f"the graph would have {m:,} edges; the limit is {MAX_EDGES:,}")


def _clique_graph(n: int, count: int, size: int, rng: np.ndarray) -> Graph:
    """The few edges that two cliques share count once."""
    if size > n:
        raise InputError(f"a clique of {size} needs more than {n} vertices")
    pairs = _random_sets(n, count, size, rng)[:, np.column_stack(np.triu_indices(size, 1))]
    return Graph(adjacency_of(pairs.reshape(-1, 2), n), np.empty(0, np.int64))


@kernel
def _random_sets(n: int, count: int, size: int, rng: np.ndarray) -> np.ndarray:
    sets, last_in = np.empty((count, size), np.uint32), np.full(n, -1, np.int64)
    for row in range(count):
        for place in range(size):
            v = below(rng, n)
            while last_in[v] == row:
                v = below(rng, n)
            sets[row, place], last_in[v] = v, row
    return sets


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
