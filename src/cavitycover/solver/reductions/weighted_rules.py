"""The reduction rules that hold with weights, and their undoing.

They are easiest to see for the independent set, which holds the uncovered vertices, and is to be
as heavy as it can.

- A heavy vertex weighs as much as all its neighbours together. It is taken into the set.
- A simplicial vertex is one whose neighbours form a clique; see `_transfer`.
- A vee is a vertex with two neighbours that are not adjacent; see `_fold_vee`.
- An outweighed vertex could always be replaced by a neighbour; see `_cover_outweighed`.

They follow Lamm, Schulz, Strash, Williger and Zhang (2019), and Gu, Zheng, Cai and Peng (2021).
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.stack import contents, push
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.states import COVERED, UNCOVERED, UNDECIDED
from cavitycover.solver.reductions.editable import (
    NO_VERTEX,
    WORK,
    Editable,
    add_edge,
    adjacent,
    decide,
    has_room,
    make_editable,
    missing_edge,
    new_stamp,
    pop_waiting,
    prefetch_lists,
    room_to_grow,
    tidy_list,
    undecided_part,
    wake,
)
from cavitycover.solver.reductions.records import end_record, new_records, record_before
from cavitycover.solver.reductions.reduction import Reduction

# A set of rules is a sum of these bits.
HEAVY = 1
SIMPLICIAL = 2
VEES = 4
OUTWEIGHED = 8
ALL_RULES = HEAVY | SIMPLICIAL | VEES | OUTWEIGHED


class WeightedRuleTuning(NamedTuple):
    """How far the rules look."""

    # Each rule stops at a degree beyond which it costs much and rarely applies. These are for a
    # simplicial vertex, one whose list is copied or woken, one that may outweigh a neighbour, and
    # that neighbour.
    max_simplicial_degree: int = 8
    max_copied_degree: int = 32
    max_outweighing_degree: int = 16
    max_outweighed_degree: int = 64
    # The rules' work between two looks at the clock: a few milliseconds.
    work_per_call: int = 500_000


TUNING = WeightedRuleTuning()


class _Scratch(NamedTuple):
    weights: np.ndarray  # as the rules have lowered them
    mark: np.ndarray  # a set of vertices: those that hold the current stamp
    deferred: np.ndarray  # a record for each such vertex, with its rule as the detail
    tuning: WeightedRuleTuning


def reduce_weighted(
    instance: Instance, rules: int = ALL_RULES, keep_going: Callable[[], bool] = lambda: True
) -> Reduction:
    """Apply `rules` until none fits, or `keep_going` says no. Isolated vertices always go."""
    n = instance.graph.n
    editable = make_editable(instance.graph)
    scratch = _Scratch(
        weights=instance.weights.copy(),
        mark=np.zeros(n, np.int64),
        deferred=new_records(n, most_neighbours=TUNING.max_simplicial_degree),
        tuning=TUNING,
    )
    finished = _apply_rules(editable, scratch, rules)
    while not finished and keep_going():
        finished = _apply_rules(editable, scratch, rules)

    status = editable.status
    weights = scratch.weights
    # An uncovered vertex keeps, as its weight, just what it adds to the independent set.
    offset = instance.weights.sum() - weights[status != COVERED].sum()
    return Reduction(
        remainder=Instance(undecided_part(editable), weights[status == UNDECIDED], weighted=True),
        status=status,
        offset=int(offset),
        undo=partial(_settle_deferred, contents(scratch.deferred)),
    )


@kernel
def _apply_rules(graph: Editable, scratch: _Scratch, rules: int) -> bool:
    """Try the rules on waiting vertices for a while. Return whether none is left waiting."""
    weights = scratch.weights
    tuning = scratch.tuning
    graph.counters[WORK] = 0
    while graph.counters[WORK] < tuning.work_per_call:
        v, as_thin = pop_waiting(graph)
        if v == NO_VERTEX:
            return True
        if graph.status[v] != UNDECIDED:
            continue
        around = tidy_list(graph, v)
        degree = graph.degree[v]
        weight_around = 0
        for k in around:
            weight_around += weights[graph.pool[k]]

        if degree == 0 or (rules & HEAVY and weights[v] >= weight_around):
            decide(graph, v, UNCOVERED)
            for k in around:
                decide(graph, graph.pool[k], COVERED)
        elif weights[v] == 0:
            decide(graph, v, COVERED)
        elif degree <= tuning.max_simplicial_degree and _is_clique(graph, around):
            if rules & SIMPLICIAL:
                _transfer(graph, scratch, v, around)
        elif degree == 2:
            if rules & VEES and weights[v] < weight_around:
                a, b = signed(graph.pool[around.start]), signed(graph.pool[around.start + 1])
                _fold_vee(graph, scratch, v, a, b)
        elif rules & OUTWEIGHED and not as_thin and degree <= tuning.max_outweighing_degree:
            _cover_outweighed(graph, scratch, v, weight_around)
    return False


@helper
def _is_clique(graph: Editable, places: range) -> bool:
    return missing_edge(graph, places, NO_VERTEX)[0] == NO_VERTEX


@helper
def _transfer(graph: Editable, scratch: _Scratch, v: int, around: range) -> None:
    """Take a simplicial vertex into the set for now, and charge each neighbour its weight.

    At most one of them can be in the set, and that one then displaces v.
    """
    for k in range(around.start, around.stop):
        push(scratch.deferred, graph.pool[k])
    _defer(graph, scratch, v, around.stop - around.start, SIMPLICIAL)
    for k in range(around.start, around.stop):
        _charge(graph, scratch, signed(graph.pool[k]), scratch.weights[v])


@helper
def _fold_vee(graph: Editable, scratch: _Scratch, v: int, a: int, b: int) -> None:
    """Take v into the set for now, if it weighs as much as one of its two neighbours.

    Call that one a. It is worth taking only together with b, and so it gains b's neighbours.
    Taking b displaces v, so b is charged v's weight. If b cannot pay all of that, a pays the rest.
    """
    weights = scratch.weights
    pool = graph.pool
    # If either could be a, let b be the one with fewer edges to copy.
    if weights[a] > weights[v] or (weights[b] <= weights[v] and graph.degree[b] > graph.degree[a]):
        a, b = b, a
    if weights[a] > weights[v] or graph.degree[b] > scratch.tuning.max_copied_degree:
        return
    room = room_to_grow(graph, a, graph.degree[b])
    for k in tidy_list(graph, b):
        room += room_to_grow(graph, pool[k], 1)
    if not has_room(graph, room):
        return

    push(scratch.deferred, a)
    push(scratch.deferred, b)
    _defer(graph, scratch, v, 2, VEES)
    for k in tidy_list(graph, b):
        if not adjacent(graph, a, signed(pool[k])):
            add_edge(graph, a, signed(pool[k]))
    weights[a] -= max(weights[v] - weights[b], 0)
    _charge(graph, scratch, b, weights[v])


@helper
def _cover_outweighed(graph: Editable, scratch: _Scratch, v: int, weight_around: int) -> None:
    """Cover a neighbour u, if v weighs as much as u and all that could join u in displacing v.

    Those are the neighbours of v that are not adjacent to u.
    """
    weights = scratch.weights
    stamp = new_stamp(graph)
    around = tidy_list(graph, v)
    prefetch_lists(graph, around)
    for k in around:
        scratch.mark[graph.pool[k]] = stamp
    for k in around:
        u = graph.pool[k]
        if weights[u] <= weights[v] and graph.degree[u] <= scratch.tuning.max_outweighed_degree:
            weight_beside_both = 0
            for j in tidy_list(graph, u):
                if scratch.mark[graph.pool[j]] == stamp:
                    weight_beside_both += weights[graph.pool[j]]
            if weights[v] >= weight_around - weight_beside_both:
                decide(graph, u, COVERED)
                return


@helper
def _defer(graph: Editable, scratch: _Scratch, v: int, n_neighbours: int, rule: int) -> None:
    """Take v out of the graph, and end its record. Its neighbours have just been pushed."""
    decide(graph, v, UNCOVERED)
    end_record(scratch.deferred, v, rule, n_neighbours)


@helper
def _charge(graph: Editable, scratch: _Scratch, u: int, amount: int) -> None:
    """Lower u's weight. With none left, it is not worth taking, and is covered."""
    weights = scratch.weights
    if weights[u] <= amount:
        decide(graph, u, COVERED)
        return
    weights[u] -= amount
    if graph.degree[u] <= scratch.tuning.max_copied_degree:  # a hub would wake too many
        for k in tidy_list(graph, u):
            wake(graph, graph.pool[k])


@kernel
def _settle_deferred(deferred: np.ndarray, covered: np.ndarray) -> None:
    """Settle each deferred vertex, last first: it stays in the set unless a neighbour is there."""
    end = len(deferred)
    while end > 0:
        v, rule, around = record_before(deferred, end)
        end = around.start
        if rule == VEES:
            a, b = deferred[around.start], deferred[around.start + 1]
            if not covered[a]:  # a has stood for both
                covered[b] = False
        covered[v] = False
        for k in around:
            covered[v] |= not covered[deferred[k]]
