"""The local algorithms that the paper compares against, each in linear time.

Each of them leaves one vertex uncovered, covers its neighbours, and repeats. They differ in how
they choose that vertex.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.random import below, permutation
from cavitycover.graphs.adjacency import Adjacency, degree_of
from cavitycover.graphs.look_ahead import prefetch_visits


class _Buckets(NamedTuple):
    """The vertices, kept sorted by their number of uncovered edges."""

    degree: np.ndarray  # that number, for each vertex
    order: np.ndarray  # the vertices, by rising degree
    place: np.ndarray  # of each vertex in `order`
    first: np.ndarray  # for each degree, the place at which its vertices start


def leaf_removal(graph: Adjacency, rng: np.ndarray) -> tuple[np.ndarray, int]:
    """Choose leaves for as long as there are any (Sec. IV E).

    Return the covered vertices, and the size of the core, which is what remains. With no core,
    those vertices are a minimum cover.
    """
    return _remove_by_degree(graph, 1, rng)


def generalised_leaf_removal(graph: Adjacency, rng: np.ndarray) -> np.ndarray:
    """Return the cover from always choosing a random vertex of least degree (Sec. V D)."""
    covered, _ = _remove_by_degree(graph, graph.n, rng)
    return covered


def gazmuri(graph: Adjacency, rng: np.ndarray) -> np.ndarray:
    """Return the cover from choosing vertices at random (Sec. V D)."""
    return cover_in_order(graph, permutation(graph.n, rng))


def cover_in_order(graph: Adjacency, order: np.ndarray) -> np.ndarray:
    """Return the cover from choosing vertices in the given order."""
    return complete_cover(graph, np.zeros(graph.n, bool), order)


def by_degree(graph: Adjacency) -> np.ndarray:
    """Return the vertices by rising degree. Degrees beyond 16 bits count as equal."""
    # NumPy sorts 16-bit integers in linear time.
    degrees = graph.degrees().clip(max=np.iinfo(np.uint16).max).astype(np.uint16)
    return np.argsort(degrees, kind="stable")


@kernel
def complete_cover(graph: Adjacency, covered: np.ndarray, order: np.ndarray) -> np.ndarray:
    """Extend `covered` to a cover, in place, and return it.

    Each vertex in `order` that is not covered by its turn stays out, and its neighbours go in.
    """
    for place, v in enumerate(order):
        prefetch_visits(graph, order, place, len(order), covered)
        if not covered[v]:
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                covered[graph.neighbours[k]] = True
    return covered


@kernel
def _sorted_by_degree(graph: Adjacency) -> _Buckets:
    """Fill the buckets by a counting sort."""
    n = len(graph.offsets) - 1
    degree = np.empty(n, np.int32)
    order = np.empty(n, np.int32)
    place = np.empty(n, np.int32)
    first = np.zeros(n + 2, np.int32)
    for v in range(n):
        degree[v] = degree_of(graph, v)
        place[v] = first[degree[v] + 1]  # so far, within its bucket
        first[degree[v] + 1] += 1
    for d in range(n + 1):
        first[d + 1] += first[d]
    for v in range(n):
        place[v] += first[degree[v]]
        order[place[v]] = v
    return _Buckets(degree, order, place, first)


@helper
def _lower_degree(buckets: _Buckets, v: int) -> None:
    """Move v one bucket down: it trades places with its bucket's first, and the border moves."""
    border = buckets.first[buckets.degree[v]]
    other = buckets.order[border]
    old_place = buckets.place[v]
    buckets.order[old_place] = other
    buckets.place[other] = old_place
    buckets.order[border] = v
    buckets.place[v] = border
    buckets.first[buckets.degree[v]] += 1
    buckets.degree[v] -= 1


@kernel
def _remove_by_degree(graph: Adjacency, max_degree: int, rng: np.ndarray) -> tuple[np.ndarray, int]:
    """Choose random vertices of least degree, until that exceeds `max_degree` or no edge is left.

    Return the covered vertices, and the number of vertices that still have an uncovered edge.
    """
    n = len(graph.offsets) - 1
    buckets = _sorted_by_degree(graph)
    first = buckets.first
    covered = np.zeros(n, np.bool_)
    while first[1] < n:
        least = buckets.degree[buckets.order[first[1]]]
        if least > max_degree:
            break
        v = buckets.order[first[least] + below(rng, first[least + 1] - first[least])]
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[k]
            if buckets.degree[u] > 0:
                covered[u] = True
                for j in range(graph.offsets[u], graph.offsets[u + 1]):
                    w = graph.neighbours[j]
                    if buckets.degree[w] > 0:
                        _lower_degree(buckets, w)
                        _lower_degree(buckets, u)
    return covered, n - first[1]
