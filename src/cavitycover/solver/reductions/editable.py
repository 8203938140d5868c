"""A graph that loses vertices and gains edges, as the reduction rules need it.

All lists of neighbours lie in one pool. A vertex that is decided is not taken out of its
neighbours' lists at once: a list is tidied when it is next read. A list that outgrows its room
moves to the pool's end.

The graph also keeps track of the vertices at which a rule may have come to apply.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.prefetch import prefetch
from cavitycover.compiled.stack import height, pop, push, stack_of
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.look_ahead import prefetch_entry
from cavitycover.graphs.states import UNDECIDED, all_undecided

NO_VERTEX = -1
_THIN_DEGREE = 2  # up to this degree a vertex is thin, and its rules are cheap
_USUAL_LENGTH = 10  # of a list, which often reaches into a second cache line

# The entries of `Editable.counters`.
WORK = 0  # done in this call
_POOL_USED = 1
_QUEUE_HEAD = 2
_QUEUE_TAIL = 3
_STAMP = 4


class PoolTuning(NamedTuple):
    """The size of the pool."""

    # Room for the lists that rules lengthen: this many times the graph's entries, and a few more.
    # When it is used up, rules that add edges stop, which bounds the memory and the graph's
    # density.
    growth: int = 3
    slack: int = 1000


TUNING = PoolTuning()


class Editable(NamedTuple):
    """The list of v is pool[start[v] : start[v] + length[v]]."""

    pool: np.ndarray
    start: np.ndarray
    length: np.ndarray  # of each list, with the decided vertices that it still names
    capacity: np.ndarray  # the length that it can reach without moving
    degree: np.ndarray  # the number of undecided neighbours
    status: np.ndarray
    thin: np.ndarray  # a stack of the vertices that have become thin
    is_in_thin: np.ndarray
    queue: np.ndarray  # a ring of the vertices whose neighbourhood has changed
    is_in_queue: np.ndarray
    counters: np.ndarray


def make_editable(graph: Adjacency) -> Editable:
    """Return a copy of the graph that can be edited, with every vertex waiting to be tried."""
    # Pages of the pool that are never written cost nothing.
    pool = np.empty(TUNING.growth * graph.n_entries + TUNING.slack, np.uint32)
    pool[: graph.n_entries] = graph.neighbours
    degree = graph.degrees().astype(np.int32)
    is_thin = degree <= _THIN_DEGREE
    counters = np.zeros(5, np.int64)
    counters[_POOL_USED] = graph.n_entries
    counters[_QUEUE_TAIL] = graph.n
    return Editable(
        pool=pool,
        start=graph.offsets[:-1].copy(),
        length=degree.copy(),
        capacity=degree.copy(),
        degree=degree,
        status=all_undecided(graph.n),
        thin=stack_of(np.flatnonzero(is_thin), capacity=graph.n),
        is_in_thin=is_thin,
        queue=np.arange(graph.n, dtype=np.int32),
        is_in_queue=np.ones(graph.n, bool),
        counters=counters,
    )


@helper
def tidy_list(graph: Editable, v: int) -> range:
    """Drop the decided vertices from v's list, and return the places of the rest in the pool.

    Those places hold until v's list is tidied again, or grows.
    """
    if graph.length[v] > graph.degree[v]:
        _drop_decided(graph, v)
    graph.counters[WORK] += graph.length[v]
    return range(graph.start[v], graph.start[v] + graph.length[v])


@helper
def half_tidy_list(graph: Editable, v: int) -> range:
    """Do as `tidy_list` does, but let up to half stay decided, so a glance at a hub is cheap."""
    if graph.length[v] > 2 * graph.degree[v]:
        _drop_decided(graph, v)
    return range(graph.start[v], graph.start[v] + graph.length[v])


@helper
def prefetch_lists(graph: Editable, places: range) -> None:
    """Start to fetch the lists of the vertices at these places in the pool, all at once."""
    for k in range(places.start, places.stop):
        u = graph.pool[k]
        prefetch(graph.length, u)
        prefetch(graph.degree, u)
        prefetch(graph.pool, graph.start[u])
        prefetch(graph.pool, graph.start[u] + _USUAL_LENGTH)


@helper
def _drop_decided(graph: Editable, v: int) -> None:
    start = graph.start[v]
    kept = 0
    for k in range(start, start + graph.length[v]):
        graph.pool[start + kept] = graph.pool[k]
        kept += graph.status[graph.pool[k]] == UNDECIDED
    graph.counters[WORK] += graph.length[v]
    graph.length[v] = kept


@helper
def adjacent(graph: Editable, a: int, b: int) -> bool:
    """Return whether an edge joins two undecided vertices. The search counts as work."""
    if graph.length[a] > graph.length[b]:  # search the shorter list
        a, b = b, a
    graph.counters[WORK] += graph.length[a]
    found = False
    for k in range(graph.start[a], graph.start[a] + graph.length[a]):
        found |= graph.pool[k] == b
    return found


@helper
def missing_edge(graph: Editable, places: range, ignored: int) -> tuple[int, int]:
    """Return two vertices at these places in the pool that no edge joins, neither one `ignored`.

    Both are NO_VERTEX if there are no such two, so that the vertices form a clique.
    """
    for i in range(places.start, places.stop):
        for j in range(places.start, i):
            a, b = signed(graph.pool[i]), signed(graph.pool[j])
            if ignored not in (a, b) and not adjacent(graph, a, b):
                return a, b
    return NO_VERTEX, NO_VERTEX


@helper
def new_stamp(graph: Editable) -> int:
    """Issue a number that no earlier call gave. Marking vertices with it needs no clearing."""
    graph.counters[_STAMP] += 1
    return graph.counters[_STAMP]


@helper
def wake(graph: Editable, v: int) -> None:
    """Have the rules tried on v again."""
    if graph.degree[v] <= _THIN_DEGREE and not graph.is_in_thin[v]:
        graph.is_in_thin[v] = True
        push(graph.thin, v)
    if not graph.is_in_queue[v]:
        graph.is_in_queue[v] = True
        graph.queue[graph.counters[_QUEUE_TAIL] % len(graph.queue)] = v
        graph.counters[_QUEUE_TAIL] += 1


@helper
def pop_waiting(graph: Editable) -> tuple[int, bool]:
    """Take the next vertex to try, or NO_VERTEX, and say whether it was waiting as a thin one.

    Thin vertices go first. Each comes again later through the queue, for the costly rules.
    """
    counters = graph.counters
    counters[WORK] += 1
    if height(graph.thin) > 0:
        v = signed(pop(graph.thin))
        graph.is_in_thin[v] = False
        return v, True
    if counters[_QUEUE_HEAD] == counters[_QUEUE_TAIL]:
        return NO_VERTEX, False
    v = signed(graph.queue[counters[_QUEUE_HEAD] % len(graph.queue)])
    counters[_QUEUE_HEAD] += 1
    graph.is_in_queue[v] = False
    return v, False


@helper
def decide(graph: Editable, v: int, status: int) -> None:
    """Give v its status, which takes it out of the graph, and wake its neighbours."""
    graph.status[v] = status
    for k in tidy_list(graph, v):
        graph.degree[graph.pool[k]] -= 1
        wake(graph, graph.pool[k])


@helper
def room_to_grow(graph: Editable, v: int, more: int) -> int:
    """Return the most of the pool that v's list can take up while it gains `more` entries."""
    final_length = graph.length[v] + more
    if final_length <= graph.capacity[v]:
        return 0
    return 4 * (final_length + 1)  # its last room is at most double, and the earlier ones halve


@helper
def has_room(graph: Editable, room: int) -> bool:
    """Return whether that much of the pool is free."""
    return graph.counters[_POOL_USED] + room <= len(graph.pool)


@helper
def add_edge(graph: Editable, a: int, b: int) -> None:
    """Join two vertices that are not yet adjacent, and wake them. Check `has_room` first."""
    _append(graph, a, b)
    _append(graph, b, a)


@helper
def _append(graph: Editable, v: int, u: int) -> None:
    """Add u to the list of v. The caller has made sure that the pool has room."""
    length = graph.length[v]
    if length == graph.capacity[v]:  # move the list to the pool's end, with twice the room
        new_start = graph.counters[_POOL_USED]
        for k in range(length):
            graph.pool[new_start + k] = graph.pool[graph.start[v] + k]
        graph.start[v] = new_start
        graph.capacity[v] = 2 * length + 1
        graph.counters[_POOL_USED] += graph.capacity[v]
    graph.pool[graph.start[v] + length] = u
    graph.length[v] += 1
    graph.degree[v] += 1
    wake(graph, v)


@kernel
def undecided_part(graph: Editable) -> Adjacency:
    """Return the graph on the undecided vertices, renumbered in their order."""
    new_number = np.full(len(graph.status), NO_VERTEX, np.int32)
    n = 0
    n_entries = 0
    for v, status in enumerate(graph.status):
        if status == UNDECIDED:
            new_number[v] = n
            n += 1
            n_entries += graph.degree[v]

    offsets = np.zeros(n + 1, np.int64)
    neighbours = np.empty(n_entries + 1, np.uint32)
    size = 0
    for v, number in enumerate(new_number):
        if number != NO_VERTEX:
            for k in range(graph.start[v], graph.start[v] + graph.length[v]):
                prefetch_entry(graph.pool, k, new_number)
                u = new_number[graph.pool[k]]
                neighbours[size] = u
                size += u != NO_VERTEX
            offsets[number + 1] = size
    return Adjacency(offsets, neighbours[:size])
