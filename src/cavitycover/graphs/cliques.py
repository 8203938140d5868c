"""Split a graph's edges into cliques, greedily."""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.graphs.graph import Adjacency, twins


class Cliques(NamedTuple):
    """Clique k is members[starts[k]:starts[k + 1]]. Each edge lies in exactly one."""

    starts: np.ndarray
    members: np.ndarray


def split_into_cliques(graph: Adjacency, work: int) -> Cliques:
    """After looking at about `work` list entries, the remaining edges stay lone ones."""
    graph = graph.sorted()
    # A hub goes first, so that only its neighbours' shorter lists are searched.
    return _split(graph, twins(graph), np.argsort(-graph.degrees(), kind="stable"), work)


@helper
def _links(graph: Adjacency, free: np.ndarray, u: int, mark: np.ndarray, stamp: int) -> int:
    """How many marked vertices a free edge joins to u."""
    count = 0
    for k in range(graph.offsets[u], graph.offsets[u + 1]):
        count += free[k] and mark[graph.neighbours[k]] == stamp
    return count


@helper
def _grow(
    graph: Adjacency,
    free: np.ndarray,
    clique: np.ndarray,
    candidates: np.ndarray,
    mark: np.ndarray,
    stamp: int,
) -> tuple[int, int]:
    """Extend an edge by its best linked marked candidates, in turn. Returns size and work."""
    size, count, work = 2, len(candidates), 0
    while count:
        best, most = candidates[0], -1
        for u in candidates[:count]:
            links = _links(graph, free, u, mark, stamp)
            work += graph.offsets[u + 1] - graph.offsets[u]
            if links > most:
                best, most = u, links
            if most == count - 1:
                break
        clique[size], size, stamp, count = best, size + 1, stamp + 1, 0
        for k in range(graph.offsets[best], graph.offsets[best + 1]):
            if free[k] and mark[graph.neighbours[k]] == stamp - 1:
                mark[graph.neighbours[k]], candidates[count] = stamp, graph.neighbours[k]
                count += 1
    return size, work


@kernel
def _split(graph: Adjacency, twin: np.ndarray, order: np.ndarray, work: int) -> Cliques:
    offsets, neighbours, n = graph.offsets, graph.neighbours, len(order)
    free, starts = np.ones(len(neighbours), np.bool_), np.zeros(len(neighbours) // 2 + 1, np.int64)
    members, candidates = np.empty(len(neighbours), np.uint32), np.empty(n, np.uint32)
    entry_at, mark, stamp, count = np.full(n, -1, np.int64), np.zeros(n, np.int64), 0, 0
    for v in order:
        for k in range(offsets[v], offsets[v + 1]):
            entry_at[neighbours[k]] = k
        for k in range(offsets[v], offsets[v + 1]):
            if not free[k]:
                continue
            clique, u, found, stamp = members[starts[count] :], neighbours[k], 0, stamp + 1
            clique[0], clique[1] = v, u
            for j in range(offsets[u], offsets[u + 1] if work > 0 else 0):
                entry = entry_at[neighbours[j]]
                if offsets[v] <= entry < offsets[v + 1] and free[j] and free[entry]:
                    mark[neighbours[j]], candidates[found] = stamp, neighbours[j]
                    found += 1
            size, spent = _grow(graph, free, clique, candidates[:found], mark, stamp)
            work, stamp = work - spent - (offsets[u + 1] - offsets[u]), stamp + size
            for w in clique[:size]:
                mark[w] = stamp
                if w != v:
                    free[entry_at[w]] = free[twin[entry_at[w]]] = False
            for w in clique[1 : size if size > 2 else 1]:
                for j in range(offsets[w], offsets[w + 1]):
                    free[j] &= mark[neighbours[j]] != stamp
            starts[count + 1], count = starts[count] + size, count + 1
    return Cliques(starts[: count + 1], members[: starts[count]])
