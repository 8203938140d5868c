"""The rules that hold with weights. In their terms, an uncovered vertex is in the independent set.

They follow Lamm, Schulz, Strash, Williger and Zhang (2019), and Gu, Zheng, Cai and Peng (2021).
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.stack import new_stack, push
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
    make_editable,
    neighbours,
    next_vertex,
    room_to_grow,
    touch,
    what_remains,
)

HEAVY, SIMPLICIAL, VEES, OUTWEIGHED = 1, 2, 4, 8
ALL_RULES = 15
_MAX_CLIQUE, _MAX_COPIED, _MAX_COMPARED = 8, 32, 16


class _Scratch(NamedTuple):
    weights: np.ndarray
    seen: np.ndarray
    deferred: (
        np.ndarray
    )  # a stack, with a run of (neighbours ..., their number, is a vee, v) for each


def reduce_weighted(
    instance: Instance, rules: int = ALL_RULES, go_on: Callable[[], bool] = lambda: True
) -> Reduction:
    editable, n = make_editable(instance.graph), instance.graph.n
    scratch = _Scratch(
        instance.weights.copy(), np.zeros(n, np.int64), new_stack(n * (_MAX_CLIQUE + 3))
    )
    while not _apply_rules(editable, scratch, rules, WORK_PER_CALL) and go_on():
        pass
    status, deferred = editable.status, scratch.deferred[: scratch.deferred[-1]].copy()
    left = Instance(Adjacency(*what_remains(editable)), scratch.weights[status == UNDECIDED], True)
    # Each rule keeps in `weights` what a decided vertex adds to the independent set.
    offset = instance.weights.sum() - scratch.weights[status != COVERED].sum()
    return Reduction(left, status, int(offset), partial(_undo, deferred))


@kernel
def _apply_rules(graph: Editable, scratch: _Scratch, rules: int, work: int) -> bool:
    """Returns whether nothing is left to try."""
    weights, graph.counters[WORK] = scratch.weights, 0
    while graph.counters[WORK] < work:
        v, thin = next_vertex(graph)
        if v < 0:
            return True
        if graph.status[v] != UNDECIDED:
            continue
        around, degree, rivals = neighbours(graph, v), graph.degree[v], 0
        for k in around:
            rivals += weights[graph.pool[k]]
        if degree == 0 or (rules & HEAVY and weights[v] >= rivals):
            decide(graph, v, UNCOVERED)
            for k in around:
                decide(graph, graph.pool[k], COVERED)
        elif weights[v] == 0:
            decide(graph, v, COVERED)
        elif degree <= _MAX_CLIQUE and _is_clique(graph, around):
            if rules & SIMPLICIAL:
                _transfer(graph, scratch, v, around)
        elif degree == 2:
            if rules & VEES and weights[v] < rivals:
                _fold_vee(
                    graph,
                    scratch,
                    v,
                    signed(graph.pool[around.start]),
                    signed(graph.pool[around.start + 1]),
                )
        elif rules & OUTWEIGHED and not thin and degree <= _MAX_COMPARED:
            _cover_outweighed(graph, scratch, v, rivals)
    return False


@helper
def _is_clique(graph: Editable, places: range) -> bool:
    for i in range(places.start, places.stop):
        for j in range(places.start, i):
            if not adjacent(graph, signed(graph.pool[i]), signed(graph.pool[j])):
                return False
    return True


@helper
def _defer(graph: Editable, scratch: _Scratch, v: int, count: int, is_vee: int) -> None:
    """v will be uncovered if the `count` vertices last pushed are all covered."""
    decide(graph, v, UNCOVERED)
    for item in (signed(count), signed(is_vee), signed(v)):
        push(scratch.deferred, item)


@helper
def _lighten(graph: Editable, weights: np.ndarray, u: int, amount: int) -> None:
    if weights[u] <= amount:
        decide(graph, u, COVERED)
        return
    weights[u] -= amount
    if graph.degree[u] <= _MAX_COPIED:  # a hub's neighbours are not worth waking each time
        for k in neighbours(graph, u):
            touch(graph, graph.pool[k])


@helper
def _transfer(graph: Editable, scratch: _Scratch, v: int, around: range) -> None:
    """v's neighbours form a clique: take v for granted, and charge whichever would displace it."""
    for k in range(around.start, around.stop):
        push(scratch.deferred, graph.pool[k])
    _defer(graph, scratch, v, around.stop - around.start, 0)
    for k in range(around.start, around.stop):
        _lighten(graph, scratch.weights, signed(graph.pool[k]), scratch.weights[v])


@helper
def _fold_vee(graph: Editable, scratch: _Scratch, v: int, a: int, b: int) -> None:
    """v weighs at least as much as a, which is therefore worth taking only together with b.

    So a gains b's neighbours, and b is charged for v. If b cannot pay, a pays the rest.
    """
    weights, pool = scratch.weights, graph.pool
    if weights[a] > weights[v] or (weights[b] <= weights[v] and graph.degree[b] > graph.degree[a]):
        a, b = b, a
    if weights[a] > weights[v] or graph.degree[b] > _MAX_COPIED:
        return
    room = room_to_grow(graph, a, graph.degree[b])
    for k in neighbours(graph, b):
        room += room_to_grow(graph, pool[k], 1)
    if graph.counters[POOL_USED] + room > len(pool):
        return
    push(scratch.deferred, a)
    push(scratch.deferred, b)
    _defer(graph, scratch, v, 2, 1)
    for k in neighbours(graph, b):
        if not adjacent(graph, a, signed(pool[k])):
            append(graph, a, pool[k])
            append(graph, pool[k], a)
    weights[a] -= max(weights[v] - weights[b], 0)
    _lighten(graph, weights, b, weights[v])


@helper
def _cover_outweighed(graph: Editable, scratch: _Scratch, v: int, rivals: int) -> None:
    """Cover a neighbour u if v weighs as much as u and all that could join u in displacing v."""
    graph.counters[STAMP] += 1
    around = neighbours(graph, v)
    for k in around:
        scratch.seen[graph.pool[k]] = graph.counters[STAMP]
    for k in around:
        u, excluded = graph.pool[k], 0
        if scratch.weights[u] <= scratch.weights[v] and graph.degree[u] <= 4 * _MAX_COMPARED:
            for j in neighbours(graph, u):
                if scratch.seen[graph.pool[j]] == graph.counters[STAMP]:
                    excluded += scratch.weights[graph.pool[j]]
            if scratch.weights[v] >= rivals - excluded:
                decide(graph, u, COVERED)
                return


@kernel
def _undo(deferred: np.ndarray, covered: np.ndarray) -> None:
    end = len(deferred)
    while end > 0:
        count, is_vee, v = deferred[end - 3], deferred[end - 2], deferred[end - 1]
        end -= count + 3
        if is_vee and not covered[deferred[end]]:
            covered[deferred[end + 1]] = False
        covered[v] = False
        for k in range(end, end + count):
            covered[v] |= not covered[deferred[k]]
