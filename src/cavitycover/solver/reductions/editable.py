"""A graph that loses vertices and gains edges, as the reductions need it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.stack import height, new_stack, pop, push
from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.instance import Instance

UNDECIDED, COVERED, UNCOVERED = 0, 1, 2
# The entries of `Editable.counters`.
POOL_USED, QUEUE_HEAD, QUEUE_TAIL, WORK, STAMP = range(5)
WORK_PER_CALL = 500_000


class Reduction(NamedTuple):
    """A smaller instance, and the way back from its covers."""

    instance: Instance  # on the undecided vertices, in their order
    status: np.ndarray
    offset: int  # what `lift` adds to the weight of a lightest cover; to others it may add less
    undo: Callable[[np.ndarray], None]  # settles the vertices whose state depends on others

    def lift(self, covered: np.ndarray) -> np.ndarray:
        whole = self.status == COVERED
        whole[self.status == UNDECIDED] = covered
        self.undo(whole)
        return whole


class Editable(NamedTuple):
    """v's list is pool[start[v]:][:length[v]]. It may still name vertices that are decided."""

    pool: np.ndarray
    start: np.ndarray
    length: np.ndarray
    capacity: np.ndarray
    degree: np.ndarray
    status: np.ndarray
    thin: np.ndarray  # a stack of vertices whose degree fell to 2 or less
    is_thin: np.ndarray
    queue: np.ndarray  # a ring of vertices whose neighbourhood changed
    is_queued: np.ndarray
    counters: np.ndarray


def make_editable(graph: Adjacency) -> Editable:
    n, used = graph.n, len(graph.neighbours)
    pool = np.empty(3 * used + 1000, np.uint32)  # pages that are never written cost nothing
    pool[:used] = graph.neighbours
    degree = graph.degrees().astype(np.int32)
    thin, first = new_stack(n), np.flatnonzero(degree <= 2)
    thin[: len(first)], thin[-1] = first, len(first)
    lists = (pool, graph.offsets[:-1].copy(), degree.copy(), degree.copy(), degree)
    waiting = (thin, degree <= 2, np.arange(n, dtype=np.int32), np.ones(n, bool))
    return Editable(*lists, np.zeros(n, np.int8), *waiting, np.array([used, 0, n, 0, 0]))


@helper
def _drop_decided(graph: Editable, v: int) -> None:
    start, kept = graph.start[v], 0
    for k in range(start, start + graph.length[v]):
        graph.pool[start + kept] = graph.pool[k]
        kept += graph.status[graph.pool[k]] == UNDECIDED
    graph.counters[WORK] += graph.length[v]
    graph.length[v] = kept


@helper
def neighbours(graph: Editable, v: int) -> range:
    """Where in the pool the undecided neighbours are, until v's list is asked for again."""
    if graph.length[v] > graph.degree[v]:
        _drop_decided(graph, v)
    graph.counters[WORK] += graph.length[v]
    return range(graph.start[v], graph.start[v] + graph.length[v])


@helper
def entries(graph: Editable, v: int) -> range:
    """Like `neighbours`, but up to half may be decided: a glance at a hub stays cheap."""
    if graph.length[v] > 2 * graph.degree[v]:
        _drop_decided(graph, v)
    return range(graph.start[v], graph.start[v] + graph.length[v])


@helper
def adjacent(graph: Editable, a: int, b: int) -> bool:
    if graph.length[a] > graph.length[b]:
        a, b = b, a
    graph.counters[WORK] += graph.length[a]
    found = False
    for k in range(graph.start[a], graph.start[a] + graph.length[a]):
        found |= graph.pool[k] == b
    return found


@helper
def touch(graph: Editable, v: int) -> None:
    if graph.degree[v] <= 2 and not graph.is_thin[v]:
        graph.is_thin[v] = True
        push(graph.thin, v)
    if not graph.is_queued[v]:
        graph.is_queued[v] = True
        graph.queue[graph.counters[QUEUE_TAIL] % len(graph.queue)] = v
        graph.counters[QUEUE_TAIL] += 1


@helper
def next_vertex(graph: Editable) -> tuple[int, bool]:
    """A vertex to try, or -1, and whether it is a thin one. Their rules are cheap, and go first."""
    counters = graph.counters
    counters[WORK] += 1
    if height(graph.thin) > 0:
        v = signed(pop(graph.thin))
        graph.is_thin[v] = False
        return v, True
    if counters[QUEUE_HEAD] == counters[QUEUE_TAIL]:
        return -1, False
    v = signed(graph.queue[counters[QUEUE_HEAD] % len(graph.queue)])
    counters[QUEUE_HEAD] += 1
    graph.is_queued[v] = False
    return v, False


@helper
def decide(graph: Editable, v: int, status: int) -> None:
    graph.status[v] = status
    for k in neighbours(graph, v):
        graph.degree[graph.pool[k]] -= 1
        touch(graph, graph.pool[k])


@helper
def room_to_grow(graph: Editable, v: int, more: int) -> int:
    """An upper bound on the pool that v's list takes up while it gains `more` entries."""
    return 0 if graph.length[v] + more <= graph.capacity[v] else 4 * (graph.length[v] + more + 1)


@helper
def append(graph: Editable, v: int, u: int) -> None:
    """Half of a new edge. A full list moves to the pool's end, and doubles."""
    length = graph.length[v]
    if length == graph.capacity[v]:
        target = graph.counters[POOL_USED]
        for k in range(length):
            graph.pool[target + k] = graph.pool[graph.start[v] + k]
        graph.start[v], graph.capacity[v] = target, 2 * length + 1
        graph.counters[POOL_USED] += graph.capacity[v]
    graph.pool[graph.start[v] + length] = u
    graph.length[v] += 1
    graph.degree[v] += 1
    touch(graph, v)


@kernel
def what_remains(graph: Editable) -> tuple[np.ndarray, np.ndarray]:
    """The lists of the undecided vertices, renumbered in their order."""
    renamed, count, total = np.empty(len(graph.status), np.int32), 0, 0
    for v, status in enumerate(graph.status):
        renamed[v] = count if status == UNDECIDED else -1
        count += status == UNDECIDED
        total += graph.degree[v] * (status == UNDECIDED)
    offsets, lists, size = np.zeros(count + 1, np.int64), np.empty(total + 1, np.uint32), 0
    for v, name in enumerate(renamed):
        if name >= 0:
            for k in range(graph.start[v], graph.start[v] + graph.length[v]):
                lists[size] = renamed[graph.pool[k]]
                size += renamed[graph.pool[k]] >= 0
            offsets[name + 1] = size
    return offsets, lists[:size]
