"""The reduction rules for graphs with no weights, and their undoing.

- An isolated vertex stays uncovered, and the neighbour of a leaf is covered.
- A vertex dominates a neighbour if it is joined to all that one's other neighbours. It is covered.
- An unconfined vertex is covered. This generalises domination; see `_is_unconfined`.
- A vertex v is a funnel if all its neighbours but one, the mouth, form a clique. The two are taken
  out, and which of them is covered is settled afterwards. At degree 2 this is called a fold.

Unconfined vertices and funnels are from Xiao and Nagamochi (2013).
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.stack import clear, contents, height, new_stack, push
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.states import COVERED, UNCOVERED, UNDECIDED
from cavitycover.solver.reductions.editable import (
    NO_VERTEX,
    WORK,
    Editable,
    add_edge,
    adjacent,
    decide,
    half_tidy_list,
    has_room,
    make_editable,
    missing_edge,
    new_stamp,
    pop_waiting,
    prefetch_lists,
    room_to_grow,
    tidy_list,
    undecided_part,
)
from cavitycover.solver.reductions.records import end_record, new_records, record_before
from cavitycover.solver.reductions.reduction import Reduction

# A set of rules is a sum of these bits.
LEAVES = 1
FOLDS = 2
DOMINATION = 4
UNCONFINED = 8
FUNNELS = 16
ALL_RULES = LEAVES | FOLDS | DOMINATION | UNCONFINED | FUNNELS


class RuleTuning(NamedTuple):
    """How far the rules look."""

    # Each rule stops at a size beyond which it costs much and rarely applies.
    max_funnel_degree: int = 8
    max_confining_set: int = 24
    # The rules' work between two looks at the clock: a few milliseconds.
    work_per_call: int = 500_000


TUNING = RuleTuning()


class _Scratch(NamedTuple):
    """The first three arrays describe the set S of `_is_unconfined`."""

    mark: np.ndarray  # holds the current stamp on S and on its neighbours
    links_to_set: np.ndarray  # for those neighbours, how many vertices of S they are joined to
    border: np.ndarray  # a stack of those neighbours
    funnels: np.ndarray  # a record for each, with its clique, and its mouth as the detail


def reduce_unweighted(
    graph: Adjacency, rules: int = ALL_RULES, keep_going: Callable[[], bool] = lambda: True
) -> Reduction:
    """Apply `rules` until none fits, or `keep_going` says no. Isolated vertices always go."""
    editable = make_editable(graph)
    most_funnels = graph.n // 2  # each takes two vertices
    scratch = _Scratch(
        mark=np.zeros(graph.n, np.int64),
        links_to_set=np.zeros(graph.n, np.int32),
        border=new_stack(graph.n),
        funnels=new_records(most_funnels, most_neighbours=TUNING.max_funnel_degree - 1),
    )
    finished = _apply_rules(editable, scratch, rules, TUNING)
    while not finished and keep_going():
        finished = _apply_rules(editable, scratch, rules, TUNING)

    status = editable.status
    remainder = graph if (status == UNDECIDED).all() else undecided_part(editable)
    return Reduction(
        remainder=Instance.unweighted(remainder),
        status=status,
        offset=int(np.count_nonzero(status == COVERED)),
        undo=partial(_undo_funnels, contents(scratch.funnels)),
    )


@kernel
def _apply_rules(graph: Editable, scratch: _Scratch, rules: int, tuning: RuleTuning) -> bool:
    """Try the rules on waiting vertices for a while. Return whether none is left waiting."""
    tries_confining = rules & (DOMINATION | UNCONFINED) != 0
    largest_set = tuning.max_confining_set if rules & UNCONFINED else 1
    graph.counters[WORK] = 0
    while graph.counters[WORK] < tuning.work_per_call:
        v, as_thin = pop_waiting(graph)
        if v == NO_VERTEX:
            return True
        if graph.status[v] != UNDECIDED:
            continue
        degree = graph.degree[v]
        if degree == 0:
            graph.status[v] = UNCOVERED
        elif degree == 1 and rules & LEAVES:
            decide(graph, graph.pool[tidy_list(graph, v).start], COVERED)
        elif tries_confining and not as_thin and _is_unconfined(graph, scratch, v, largest_set):
            decide(graph, v, COVERED)
        elif _tries_funnel(rules, degree, tuning):
            mouth = _mouth_of_funnel(graph, v)
            if mouth != NO_VERTEX:
                _collapse_funnel(graph, scratch.funnels, v, mouth)
    return False


@helper
def _tries_funnel(rules: int, degree: int, tuning: RuleTuning) -> bool:
    if degree == 2:
        return rules & FOLDS != 0
    return 2 < degree <= tuning.max_funnel_degree and rules & FUNNELS != 0


@helper
def _is_unconfined(graph: Editable, scratch: _Scratch, v: int, largest_set: int) -> bool:
    """Return whether the following argument shows that some minimum cover holds v.

    Suppose that none does, and grow a set S, starting from v, that all of them must leave out.
    A vertex u with a single neighbour in S could trade places with that neighbour, unless u has
    another uncovered neighbour, which must lie beyond S and its border. If u has just one neighbour
    out there, that one joins S. If it has none, the supposition fails.

    With S held to one vertex, this is the test for domination.
    """
    stamp = new_stamp(graph)
    clear(scratch.border)
    joining = signed(v)
    for _ in range(largest_set):
        scratch.mark[joining] = stamp
        around = tidy_list(graph, joining)
        prefetch_lists(graph, around)
        for k in around:
            u = graph.pool[k]
            if scratch.mark[u] != stamp:
                scratch.mark[u] = stamp
                scratch.links_to_set[u] = 0
                push(scratch.border, u)
            scratch.links_to_set[u] += 1

        joining = NO_VERTEX
        for place in range(height(scratch.border)):
            u = scratch.border[place]
            if scratch.links_to_set[u] == 1:
                count, neighbour = _unmarked_neighbours(graph, scratch.mark, u, stamp)
                if count == 0:
                    return True
                if count == 1:
                    joining = neighbour
        if joining == NO_VERTEX:
            break
    return False


@helper
def _unmarked_neighbours(graph: Editable, mark: np.ndarray, u: int, stamp: int) -> tuple[int, int]:
    """Return how many of u's neighbours lack the stamp, counted up to two, and one of them."""
    count = 0
    found = NO_VERTEX
    for k in half_tidy_list(graph, u):
        w = graph.pool[k]
        graph.counters[WORK] += 1
        if mark[w] != stamp and graph.status[w] == UNDECIDED:
            count += 1
            found = signed(w)
            if count == 2:
                break
    return count, found


@helper
def _mouth_of_funnel(graph: Editable, v: int) -> int:
    """Return a neighbour of v without which the others form a clique, or NO_VERTEX."""
    around = tidy_list(graph, v)
    a, b = missing_edge(graph, around, NO_VERTEX)
    if a == NO_VERTEX:
        return signed(graph.pool[around.start])
    # The mouth must be one of these two. Its edges will be copied, so fewer is cheaper.
    if graph.degree[a] > graph.degree[b]:
        a, b = b, a
    for mouth in (a, b):
        if missing_edge(graph, around, mouth)[0] == NO_VERTEX:
            return mouth
    return NO_VERTEX


@helper
def _collapse_funnel(graph: Editable, funnels: np.ndarray, v: int, mouth: int) -> None:
    """Take a funnel and its mouth out of the graph, if the pool has room for the new edges.

    Some minimum cover holds just one of the two, and so all their common neighbours. It also holds
    either all the other neighbours of v, or all those of the mouth. Joining each of the first to
    each of the second says exactly that.
    """
    pool = graph.pool
    room = 0
    for k in tidy_list(graph, v):
        room += room_to_grow(graph, pool[k], graph.degree[mouth])
    for k in tidy_list(graph, mouth):
        room += room_to_grow(graph, pool[k], graph.degree[v])
    if not has_room(graph, room):
        return

    for k in tidy_list(graph, v):
        if pool[k] != mouth and adjacent(graph, signed(pool[k]), mouth):
            decide(graph, pool[k], COVERED)
    # One of the two counts towards the offset. `_undo_funnels` settles which it really is.
    decide(graph, v, COVERED)
    decide(graph, mouth, UNCOVERED)

    clique_size = 0
    for k in half_tidy_list(graph, v):
        a = pool[k]
        if graph.status[a] == UNDECIDED:
            push(funnels, a)
            clique_size += 1
            for j in half_tidy_list(graph, mouth):
                b = pool[j]
                if graph.status[b] == UNDECIDED and not adjacent(graph, a, b):
                    add_edge(graph, a, b)
    end_record(funnels, v, mouth, clique_size)


@kernel
def _undo_funnels(funnels: np.ndarray, covered: np.ndarray) -> None:
    """Settle each funnel, last first: it stays out if its whole clique is covered."""
    end = len(funnels)
    while end > 0:
        v, mouth, clique = record_before(funnels, end)
        end = clique.start
        clique_is_covered = True
        for k in clique:
            clique_is_covered &= covered[funnels[k]]
        covered[v] = not clique_is_covered
        covered[mouth] = clique_is_covered
