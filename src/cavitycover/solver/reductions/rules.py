"""Rules that shrink a graph and keep a minimum cover, and their undoing.

Unconfined vertices and funnels are from Xiao and Nagamochi (2013). The first rule includes
domination, and the second includes degree-2 folding.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.stack import height, new_stack, push
from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.instance import Instance
from cavitycover.solver.reductions.editable import (
    COVERED,
    POOL_USED,
    STAMP,
    UNCOVERED,
    UNDECIDED,
    WORK,
    WORK_PER_CALL,
    Editable,
    Reduction,
    adjacent,
    append,
    decide,
    entries,
    make_editable,
    neighbours,
    next_vertex,
    room_to_grow,
    what_remains,
)

LEAVES, FOLDS, DOMINATION, UNCONFINED, FUNNELS = 1, 2, 4, 8, 16
ALL_RULES = 31
_MAX_FUNNEL_DEGREE, _MAX_CONFINING_SET = 8, 24


class _Scratch(NamedTuple):
    seen: np.ndarray  # equals the current stamp on N[S]
    ties: np.ndarray  # for those, the number of neighbours in S
    border: np.ndarray  # a stack: N(S)
    funnels: np.ndarray  # a stack, with a run of (clique ..., its size, u, v) for each


def reduce(
    graph: Adjacency, rules: int = ALL_RULES, go_on: Callable[[], bool] = lambda: True
) -> Reduction:
    """Apply `rules` until none fits, or `go_on` says no. Isolated vertices always go."""
    editable, n = make_editable(graph), graph.n
    funnels = new_stack(n // 2 * (_MAX_FUNNEL_DEGREE + 2))
    scratch = _Scratch(np.zeros(n, np.int64), np.zeros(n, np.int32), new_stack(n), funnels)
    while not _apply_rules(editable, scratch, rules, WORK_PER_CALL) and go_on():
        pass
    left = Adjacency(*what_remains(editable)) if editable.status.any() else graph
    offset, undo = np.count_nonzero(editable.status == COVERED), funnels[: funnels[-1]].copy()
    return Reduction(
        Instance.unweighted(left), editable.status, int(offset), partial(_undo_funnels, undo)
    )


@kernel
def _apply_rules(graph: Editable, scratch: _Scratch, rules: int, work: int) -> bool:
    """Returns whether nothing is left to try."""
    graph.counters[WORK] = 0
    while graph.counters[WORK] < work:
        v, thin = next_vertex(graph)
        if v < 0:
            return True
        if graph.status[v] != UNDECIDED:
            continue
        degree, largest_set = graph.degree[v], _MAX_CONFINING_SET if rules & UNCONFINED else 1
        if degree == 0:
            graph.status[v] = UNCOVERED
        elif degree == 1 and rules & LEAVES:
            decide(graph, graph.pool[neighbours(graph, v).start], COVERED)
        elif (
            not thin
            and rules & (DOMINATION | UNCONFINED)
            and _unconfined(graph, scratch, v, largest_set)
        ):
            decide(graph, v, COVERED)
        elif (degree == 2 and rules & FOLDS) or (
            2 < degree <= _MAX_FUNNEL_DEGREE and rules & FUNNELS
        ):
            mouth = _mouth_of_funnel(graph, v)
            if mouth >= 0:
                _collapse_funnel(graph, scratch.funnels, v, mouth)
    return False


@helper
def _unconfined(graph: Editable, scratch: _Scratch, v: int, largest_set: int) -> bool:
    """Whether some minimum cover holds v.

    Suppose none does, and grow a set S that every one must leave out. A vertex with a single
    neighbour in S could trade places with it, unless a neighbour outside N[S] is uncovered too.
    If it has one such neighbour, that joins S; if none, the supposition fails.
    """
    graph.counters[STAMP] += 1
    stamp, joining = graph.counters[STAMP], signed(v)
    scratch.border[len(scratch.border) - 1] = 0
    for _ in range(largest_set):
        scratch.seen[joining] = stamp
        for k in neighbours(graph, joining):
            u = graph.pool[k]
            if scratch.seen[u] != stamp:
                scratch.seen[u], scratch.ties[u] = stamp, 0
                push(scratch.border, u)
            scratch.ties[u] += 1
        joining = -1
        for place in range(height(scratch.border)):
            u = scratch.border[place]
            if scratch.ties[u] != 1:
                continue
            outside, last = 0, -1
            for k in entries(graph, u):
                w = graph.pool[k]
                graph.counters[WORK] += 1
                if scratch.seen[w] != stamp and graph.status[w] == UNDECIDED:
                    outside, last = outside + 1, signed(w)
                    if outside == 2:
                        break
            if outside == 0:
                return True
            if outside == 1:
                joining = last
        if joining < 0:
            break
    return False


@helper
def _missing_edge(graph: Editable, places: range, ignored: int) -> tuple[int, int]:
    for i in range(places.start, places.stop):
        for j in range(places.start, i):
            a, b = signed(graph.pool[i]), signed(graph.pool[j])
            if ignored not in (a, b) and not adjacent(graph, a, b):
                return a, b
    return -1, -1


@helper
def _mouth_of_funnel(graph: Editable, v: int) -> int:
    """A neighbour u of v such that the others form a clique, or -1."""
    around = neighbours(graph, v)
    a, b = _missing_edge(graph, around, -1)
    if a < 0:
        return signed(graph.pool[around.start])
    if graph.degree[a] > graph.degree[b]:  # the mouth's edges are copied, so fewer is cheaper
        a, b = b, a
    for mouth in (a, b):
        if _missing_edge(graph, around, mouth)[0] < 0:
            return mouth
    return -1


@helper
def _collapse_funnel(graph: Editable, funnels: np.ndarray, v: int, mouth: int) -> None:
    """Some minimum cover holds just one of v and its mouth, and so all their common neighbours.

    It then holds all other neighbours of one of the two: join those two sets, and drop the pair.
    """
    pool, room = graph.pool, 0
    for near, far in ((signed(v), mouth), (mouth, signed(v))):
        for k in neighbours(graph, near):
            room += room_to_grow(graph, pool[k], graph.degree[far])
    if graph.counters[POOL_USED] + room > len(pool):
        return
    for k in neighbours(graph, v):
        if pool[k] != mouth and adjacent(graph, signed(pool[k]), mouth):
            decide(graph, pool[k], COVERED)
    decide(graph, v, COVERED)
    decide(graph, mouth, UNCOVERED)
    size = 0
    for k in entries(graph, v):
        a = pool[k]
        if graph.status[a] == UNDECIDED:
            push(funnels, a)
            size += 1
            for j in entries(graph, mouth):
                b = pool[j]
                if graph.status[b] == UNDECIDED and not adjacent(graph, a, b):
                    append(graph, a, b)
                    append(graph, b, a)
    push(funnels, size)
    push(funnels, mouth)
    push(funnels, v)


@kernel
def _undo_funnels(funnels: np.ndarray, covered: np.ndarray) -> None:
    end = len(funnels)
    while end > 0:
        size, mouth, v = funnels[end - 3], funnels[end - 2], funnels[end - 1]
        end -= size + 3
        clique_covered = True
        for k in range(end, end + size):
            clique_covered &= covered[funnels[k]]
        covered[mouth], covered[v] = clique_covered, not clique_covered
