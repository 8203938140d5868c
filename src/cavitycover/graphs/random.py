"""Random graphs: the paper's G(N, M), and those with other degrees, correlations or cliques."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from cavitycover.base.arguments import real_number, whole_number
from cavitycover.base.errors import InputError
from cavitycover.base.seeds import generator, stream
from cavitycover.compiled.interrupts import interruptible, interruptible_if_large
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.prefetch import prefetch
from cavitycover.compiled.random import below, scale, scramble
from cavitycover.graphs.adjacency import adjacency_of
from cavitycover.graphs.assortative import assortative_graph
from cavitycover.graphs.configuration import draw_degrees, edges_with_degrees
from cavitycover.graphs.degrees import checked_assortativity, checked_clique_size, checked_law
from cavitycover.graphs.graph import (
    MAX_COMPLEMENT_VERTICES,
    MAX_EDGES,
    MAX_VERTICES,
    Graph,
    build_graph,
)

# With fewer non-edges than this for each edge, most draws would hit an edge that is taken.
_NEARLY_COMPLETE = 1 / 8
_EMPTY_SLOT = 0  # of the hash set; it would be the key of a self-loop
_HASH_SET_FILLING = 0.5
# Pairs are drawn in batches, so that their slots, with the next few, can be fetched ahead.
_DRAWN_AT_ONCE = 2000
_SLOTS_AHEAD = 32
_USUAL_PROBES = 4


def random_graph(
    n: int,
    c: float | None = None,
    seed: int = 0,
    *,
    degrees: Mapping[int, float] | None = None,
    clique_size: int = 2,
    assortativity: float = 0.0,
) -> Graph:
    """Draw a uniformly random simple graph with n vertices and M = round(c n / 2) edges.

    It takes O(n + M) time and memory.

    Parameters
    ----------
    n : the number of vertices.
    c : the mean degree, at most n - 1.
    seed : the same seed gives the same graph.
    degrees : in place of c, each degree's share of the vertices. Shares need not add up to 1.
    clique_size : k, for a graph made of round(c n / (k (k - 1))) random cliques of k vertices.
    assortativity : r from 0 to 1, the correlation between the degrees at the two ends of an edge.
        Each vertex keeps the degree that it has at r = 0 with the same seed.

    Raises
    ------
    ValueError
        If there is no such graph, as when a long tail has too few vertices of each degree for r.
    """
    size = checked_clique_size(c, degrees, clique_size)
    r = checked_assortativity(assortativity, size)
    n = whole_number("n", n, 0, MAX_VERTICES)
    if degrees is not None:
        return _with_degrees(n, degrees, r, seed)
    c = real_number("the mean degree c", c, 0, max(n - 1, 0))
    m = edge_count(n, c)
    _check_edge_count(m)
    return interruptible_if_large(_with_mean_degree, n + 2 * m)(n, c, size, r, seed)


@interruptible
def _with_degrees(n: int, degrees: Mapping[int, float], r: float, seed: int) -> Graph:
    rng = stream(seed, "graph")
    sequence = draw_degrees(n, *checked_law(degrees), generator(seed, "degrees"))
    _check_edge_count(sequence.sum() // 2)
    if r > 0:
        return assortative_graph(sequence, r, generator(seed, "pools"), rng)
    return build_graph(edges_with_degrees(sequence, rng), n)


def _with_mean_degree(n: int, c: float, clique_size: int, r: float, seed: int) -> Graph:
    rng = stream(seed, "graph")
    if clique_size > 2:
        return _clique_graph(n, c, clique_size, rng)
    graph = _uniform_graph(n, edge_count(n, c), rng)
    if r > 0:
        return assortative_graph(graph.adjacency.degrees(), r, generator(seed, "pools"), rng)
    return graph


def edge_count(n: int, c: float) -> int:
    """Return M, the number of edges that gives n vertices the mean degree c."""
    return round(c * n / 2)


class EdgeBuffer(NamedTuple):
    """The room in which edges are drawn."""

    edges: np.ndarray
    taken: np.ndarray  # their keys, in a hash set with open addressing


def edge_buffer(m: int) -> EdgeBuffer:
    """Return room for m edges."""
    n_slots = 1 + int(m / _HASH_SET_FILLING)
    return EdgeBuffer(np.empty((m, 2), np.uint32), np.empty(n_slots, np.int64))


def random_edges(n: int, m: int, rng: np.ndarray) -> np.ndarray:
    """Draw m distinct edges among n vertices, as an (m, 2) array."""
    buffer = edge_buffer(m)
    draw_edges(n, buffer, rng)
    return buffer.edges


@kernel
def draw_edges(n: int, buffer: EdgeBuffer, rng: np.ndarray) -> None:
    """Fill the buffer with distinct edges. A pair that is already taken is drawn again."""
    edges, taken = buffer
    taken[:] = _EMPTY_SLOT
    pairs = np.empty((_DRAWN_AT_ONCE, 2), np.int64)
    slots = np.empty(_DRAWN_AT_ONCE, np.int64)
    found = 0
    while found < len(edges):
        n_drawn = min(_DRAWN_AT_ONCE, len(edges) - found)
        for k in range(n_drawn):
            u, v = below(rng, n), below(rng, n)
            pairs[k, 0], pairs[k, 1] = u, v
            slots[k] = scale(scramble(np.uint64(min(u, v) * n + max(u, v))), len(taken))
        for k in range(n_drawn):
            ahead = slots[min(k + _SLOTS_AHEAD, n_drawn - 1)]
            prefetch(taken, ahead)
            prefetch(taken, ahead + _USUAL_PROBES)
            u, v = pairs[k, 0], pairs[k, 1]
            if u != v and _add_key(taken, slots[k], min(u, v) * n + max(u, v)):
                edges[found, 0], edges[found, 1] = u, v
                found += 1


@helper
def _add_key(taken: np.ndarray, slot: int, key: int) -> bool:
    """Put a key into the first free slot from that one. Return False if it is there already."""
    while taken[slot] != _EMPTY_SLOT:
        if taken[slot] == key:
            return False
        slot = slot + 1 if slot + 1 < len(taken) else 0
    taken[slot] = key
    return True


def _check_edge_count(m: int) -> None:
    if m > MAX_EDGES:
        raise InputError(f"the graph would have {m:,} edges; the limit is {MAX_EDGES:,}")


def _uniform_graph(n: int, m: int, rng: np.ndarray) -> Graph:
    non_edges = n * (n - 1) // 2 - m
    if non_edges < _NEARLY_COMPLETE * m and n <= MAX_COMPLEMENT_VERTICES:
        return build_graph(random_edges(n, non_edges, rng), n).complement()
    return build_graph(random_edges(n, m, rng), n)


def _clique_graph(n: int, c: float, size: int, rng: np.ndarray) -> Graph:
    """Draw a graph of random cliques. The few edges that two of them share count once."""
    if size > n:
        raise InputError(f"a clique of {size} needs more than {n} vertices")
    count = round(c * n / (size * (size - 1)))
    cliques = _random_sets(n, count, size, rng)
    pairs_of_places = np.column_stack(np.triu_indices(size, 1))
    edges = cliques[:, pairs_of_places].reshape(-1, 2)
    return Graph(adjacency_of(edges, n), self_loops=np.empty(0, np.int64))


@kernel
def _random_sets(n: int, count: int, size: int, rng: np.ndarray) -> np.ndarray:
    """Draw `count` sets of `size` distinct vertices, one in each row."""
    sets = np.empty((count, size), np.uint32)
    last_row_with = np.full(n, -1, np.int64)
    for row in range(count):
        for place in range(size):
            v = below(rng, n)
            while last_row_with[v] == row:
                v = below(rng, n)
            sets[row, place] = v
            last_row_with[v] = row
    return sets
