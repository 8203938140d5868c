"""Split a graph's edges into cliques, or find one large clique, greedily.

An edge is unused until a clique takes it. Each unused edge in turn starts a clique, which grows for
as long as some candidate is joined to all of its members by unused edges.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.graphs.adjacency import Adjacency, degree_of, twins

_NO_LIMIT = 2**62
# In a nearly complete graph, comparing the candidates of one clique takes cubic time. So after this
# much work, a clique grows by whichever comes first.
_MOST_WORK_PER_CLIQUE = 100_000_000
_WORK_PER_CALL = 10_000_000  # between two looks at the clock

# The entries of `_Scratch.counters`.
_PLACE = 0  # of the current vertex in the order
_N_CLIQUES = 1
_STAMP = 2
_WORK_LEFT = 3


class Cliques(NamedTuple):
    """Clique k is members[starts[k] : starts[k + 1]]. Each edge lies in exactly one."""

    starts: np.ndarray
    members: np.ndarray


class _Scratch(NamedTuple):
    unused: np.ndarray  # for each entry, whether no clique holds its edge yet
    twin: np.ndarray  # for each entry
    entry_to: np.ndarray  # for each neighbour of the current vertex, its entry in that one's list
    candidates: np.ndarray  # the vertices that could join the current clique
    mark: np.ndarray  # a set of vertices: those that hold the latest stamp, so it needs no clearing
    counters: np.ndarray


def split_into_cliques(
    graph: Adjacency, work: int = _NO_LIMIT, keep_going: Callable[[], bool] = lambda: True
) -> Cliques:
    """Return cliques that hold every edge once.

    After looking at about `work` entries, or once `keep_going` says no, it leaves each remaining
    edge as a clique of two.
    """
    graph = graph.sorted()
    scratch = _Scratch(
        unused=np.ones(graph.n_entries, bool),
        twin=twins(graph),
        entry_to=np.full(graph.n, -1, np.int64),
        candidates=np.empty(graph.n, np.uint32),
        mark=np.zeros(graph.n, np.int64),
        counters=np.array([0, 0, 0, work]),
    )
    room = Cliques(
        np.zeros(graph.n_entries // 2 + 1, np.int64), np.empty(graph.n_entries, np.uint32)
    )
    # A hub goes first, so that only its neighbours' shorter lists are searched.
    by_falling_degree = np.argsort(-graph.degrees(), kind="stable")
    while not _split(graph, scratch, by_falling_degree, room):
        if not keep_going():
            scratch.counters[_WORK_LEFT] = 0
    starts = room.starts[: scratch.counters[_N_CLIQUES] + 1]
    return Cliques(starts, room.members[: starts[-1]])


@kernel
def _split(graph: Adjacency, scratch: _Scratch, order: np.ndarray, cliques: Cliques) -> bool:
    """Go on for a while, and grow a clique from each unused edge. Return whether none is left."""
    counters = scratch.counters
    work_at_pause = counters[_WORK_LEFT] - _WORK_PER_CALL
    while counters[_PLACE] < len(order):
        v = order[counters[_PLACE]]
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            scratch.entry_to[graph.neighbours[k]] = k
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            if scratch.unused[k]:
                _add_clique(graph, scratch, v, graph.neighbours[k], cliques)
                if counters[_WORK_LEFT] < work_at_pause:
                    return False
        counters[_PLACE] += 1
    return True


@helper
def _add_clique(graph: Adjacency, scratch: _Scratch, v: int, u: int, cliques: Cliques) -> None:
    """Grow a clique from the edge between v and u. With no work left, it stays an edge."""
    counters = scratch.counters
    start = cliques.starts[counters[_N_CLIQUES]]
    clique = cliques.members[start:]
    clique[0] = v
    clique[1] = u
    stamp = counters[_STAMP] + 1
    n_candidates = 0
    if counters[_WORK_LEFT] > 0:
        n_candidates = _list_candidates(graph, scratch, v, u, stamp)
        counters[_WORK_LEFT] -= degree_of(graph, u)
    size, spent = _grow(graph, scratch, clique, n_candidates, stamp)
    counters[_WORK_LEFT] -= spent
    counters[_STAMP] = stamp + size  # beyond all the stamps that growing has used
    _use_edges(graph, scratch, clique[:size], counters[_STAMP])
    counters[_N_CLIQUES] += 1
    cliques.starts[counters[_N_CLIQUES]] = start + size


@helper
def _list_candidates(graph: Adjacency, scratch: _Scratch, v: int, u: int, stamp: int) -> int:
    """List and mark the vertices that unused edges join to both v and u. Return their number."""
    count = 0
    for k in range(graph.offsets[u], graph.offsets[u + 1]):
        w = graph.neighbours[k]
        entry = scratch.entry_to[w]
        is_neighbour_of_v = graph.offsets[v] <= entry < graph.offsets[v + 1]
        if is_neighbour_of_v and scratch.unused[k] and scratch.unused[entry]:
            scratch.mark[w] = stamp
            scratch.candidates[count] = w
            count += 1
    return count


@helper
def _grow(
    graph: Adjacency, scratch: _Scratch, clique: np.ndarray, n_candidates: int, stamp: int
) -> tuple[int, int]:
    """Extend an edge to a clique, always by the candidate that keeps the most others.

    Return the clique's size, and the number of entries looked at.
    """
    size = 2
    work = 0
    while n_candidates:
        best = scratch.candidates[0]
        most_links = -1
        for u in scratch.candidates[:n_candidates]:
            links = _links_to_marked(graph, scratch, u, stamp)
            work += degree_of(graph, u)
            if links > most_links:
                best = u
                most_links = links
            if most_links == n_candidates - 1 or work > _MOST_WORK_PER_CLIQUE:
                break
        clique[size] = best
        size += 1

        # The candidates that remain are those joined to the new member.
        n_candidates = 0
        for k in range(graph.offsets[best], graph.offsets[best + 1]):
            w = graph.neighbours[k]
            if scratch.unused[k] and scratch.mark[w] == stamp:
                scratch.mark[w] = stamp + 1
                scratch.candidates[n_candidates] = w
                n_candidates += 1
        stamp += 1
    return size, work


@helper
def _links_to_marked(graph: Adjacency, scratch: _Scratch, u: int, stamp: int) -> int:
    """Return how many marked vertices an unused edge joins to u."""
    count = 0
    for k in range(graph.offsets[u], graph.offsets[u + 1]):
        count += scratch.unused[k] and scratch.mark[graph.neighbours[k]] == stamp
    return count


@helper
def _use_edges(graph: Adjacency, scratch: _Scratch, clique: np.ndarray, stamp: int) -> None:
    """Record that the clique's edges are taken. Its first member is the current vertex."""
    for w in clique[1:]:
        scratch.mark[w] = stamp
        entry = scratch.entry_to[w]
        scratch.unused[entry] = False
        scratch.unused[scratch.twin[entry]] = False
    if len(clique) > 2:
        for w in clique[1:]:
            for k in range(graph.offsets[w], graph.offsets[w + 1]):
                scratch.unused[k] &= scratch.mark[graph.neighbours[k]] != stamp


@kernel
def clique_at_a_hub(graph: Adjacency) -> np.ndarray:
    """Return a clique that is grown by always taking the vertex of the highest degree that fits."""
    degrees = graph.offsets[1:] - graph.offsets[:-1]
    fitting = np.arange(len(degrees))
    n_members_around = np.zeros(len(degrees), np.int32)
    clique = [0][:0]
    while len(fitting):
        v = fitting[degrees[fitting].argmax()]
        clique.append(v)
        n_members_around[graph.neighbours[graph.offsets[v] : graph.offsets[v + 1]]] += 1
        fitting = fitting[n_members_around[fitting] == len(clique)]
    return np.array(clique)
