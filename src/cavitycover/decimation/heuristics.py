"""The local algorithms that the paper compares against, each in linear time."""

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.random import below, permutation
from cavitycover.graphs.graph import Adjacency


def leaf_removal(graph: Adjacency, rng: np.ndarray) -> tuple[np.ndarray, int]:
    """Sec. IV E. Returns what is covered, and the core's size. With no core, it is minimal."""
    return _remove_by_degree(graph, 1, rng)


def generalised_leaf_removal(graph: Adjacency, rng: np.ndarray) -> np.ndarray:
    """Sec. V D: uncover a random vertex of least degree, cover its neighbours, and repeat."""
    return _remove_by_degree(graph, graph.n, rng)[0]


def gazmuri(graph: Adjacency, rng: np.ndarray) -> np.ndarray:
    """Sec. V D: uncover a random vertex, cover its neighbours, and repeat."""
    return cover_in_order(graph, permutation(graph.n, rng))


def cover_in_order(graph: Adjacency, order: np.ndarray) -> np.ndarray:
    return complete_cover(graph, np.zeros(graph.n, bool), order)


def by_degree(graph: Adjacency) -> np.ndarray:
    return np.argsort(graph.degrees().clip(max=2**16 - 1).astype(np.uint16), kind="stable")


@kernel
def complete_cover(graph: Adjacency, covered: np.ndarray, order: np.ndarray) -> np.ndarray:
    """In place: leave each vertex out in turn, unless it is covered by then."""
    for v in order:
        if not covered[v]:
            for k in range(graph.offsets[v], graph.offsets[v + 1]):
                covered[graph.neighbours[k]] = True
    return covered


@helper
def _demote(
    v: int, degree: np.ndarray, order: np.ndarray, place: np.ndarray, first: np.ndarray
) -> None:
    """Move v one bucket down, by trading places with the first vertex of its bucket."""
    border = first[degree[v]]
    other = order[border]
    order[place[v]], order[border] = other, v
    place[other], place[v] = place[v], border
    first[degree[v]] += 1
    degree[v] -= 1


@kernel
def _remove_by_degree(graph: Adjacency, largest: int, rng: np.ndarray) -> tuple[np.ndarray, int]:
    """Stops once every remaining degree exceeds `largest`.

    `order` keeps the vertices sorted by degree; bucket d starts at first[d].
    """
    offsets, neighbours = graph.offsets, graph.neighbours
    n = len(offsets) - 1
    degree, order, place = np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32)
    first = np.zeros(n + 2, np.int32)
    for v in range(n):
        degree[v] = offsets[v + 1] - offsets[v]
        place[v] = first[degree[v] + 1]
        first[degree[v] + 1] += 1
    for d in range(n + 1):
        first[d + 1] += first[d]
    for v in range(n):
        place[v] += first[degree[v]]
        order[place[v]] = v
    covered = np.zeros(n, np.bool_)
    while first[1] < n:
        least = degree[order[first[1]]]
        if least > largest:
            break
        chosen = order[first[least] + below(rng, first[least + 1] - first[least])]
        for k in range(offsets[chosen], offsets[chosen + 1]):
            u = neighbours[k]
            if degree[u] > 0:
                covered[u] = True
                for j in range(offsets[u], offsets[u + 1]):
                    if degree[neighbours[j]] > 0:
                        _demote(neighbours[j], degree, order, place, first)
                        _demote(u, degree, order, place, first)
    return covered, n - first[1]
