"""WP decimation: the seven steps of Sec. IV A, which build a cover from warnings.

1. Draw random warnings.
2. Iterate Eq. 10 to a fixed point.
3. Find each vertex's state by Eq. 8.
4. Cover the vertices that are always covered, and delete them.
5. Delete the vertices that are never covered.
6. Leave one joker uncovered, cover its neighbours, and delete them all.
7. If edges are left, go back to step 2.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.random import permutation
from cavitycover.compiled.stack import height, new_stack, pop, push
from cavitycover.decimation.heuristics import by_degree, complete_cover
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.states import ALWAYS_COVERED
from cavitycover.messages.warnings import WarningField, set_warning, warning_rule

# Odd cycles have no fixed point. A vertex that has changed its warnings this often since the last
# decimation step keeps them as they are.
_MAX_CHANGES = 50
_ENTRIES_PER_CALL = 200_000  # that the moves visit between two looks at the clock


class _Remaining(NamedTuple):
    """The part of the graph that is not yet deleted, and the vertices that wait for a step."""

    offsets: np.ndarray  # v sends the messages outgoing[offsets[v] : offsets[v + 1]]
    outgoing: np.ndarray
    alive: np.ndarray  # whether a vertex is not yet deleted
    degree: np.ndarray  # its number of living neighbours
    disturbed: np.ndarray  # a stack of the vertices whose warnings may be out of date
    is_disturbed: np.ndarray
    visited: np.ndarray  # a stack of those that step 2 has looked at since step 4 last ran
    changes: np.ndarray  # for those, one more than the times that their warnings changed; else 0
    leaves: np.ndarray  # a stack of the vertices that have had one neighbour left
    unchosen: np.ndarray  # a stack of all vertices, in a random order, for step 6 to choose from


def decimate_warnings(
    graph: Adjacency,
    settled: WarningField,
    rng: np.ndarray,
    leaves_first: bool = True,
    keep_going: Callable[[], bool] = lambda: True,
) -> np.ndarray:
    """Return the cover of steps 3 to 7, from the `settled` warnings of steps 1 and 2.

    Step 6 does not say which joker to choose. With `leaves_first` it is a leaf if there is one,
    and otherwise it is any at random. Warnings are blind to odd cycles, so a vertex can look like
    a joker and yet be in every minimum cover. A leaf cannot.

    Once `keep_going` says no, the rest is covered greedily.
    """
    field = settled.copy()
    rest = _whole_graph(field, graph.offsets, permutation(graph.n, rng))
    covered = np.zeros(graph.n, bool)
    moves = 1 + _ENTRIES_PER_CALL * graph.n // max(graph.size, 1)
    while keep_going():
        finished = _decimate(field, rest, covered, leaves_first, moves)
        if finished:
            return covered
    return complete_cover(graph, covered, by_degree(graph))


@kernel
def _whole_graph(field: WarningField, offsets: np.ndarray, order: np.ndarray) -> _Remaining:
    """Return the state before any step, in which every vertex counts as disturbed."""
    n = len(offsets) - 1
    outgoing = np.empty(len(field.ends), np.int64)
    next_entry = offsets.copy()
    for message, sender in enumerate(field.ends):
        outgoing[next_entry[sender]] = message
        next_entry[sender] += 1
    rest = _Remaining(
        offsets,
        outgoing,
        alive=np.ones(n, np.bool_),
        degree=offsets[1:] - offsets[:-1],
        disturbed=new_stack(n),
        is_disturbed=np.zeros(n, np.bool_),
        visited=new_stack(n),
        changes=np.zeros(n, np.uint8),
        leaves=new_stack(n),
        unchosen=new_stack(n),
    )
    for v in order:
        _disturb(rest, v)
        push(rest.unchosen, v)
        if rest.degree[v] == 1:
            push(rest.leaves, v)
    return rest


@kernel
def _decimate(
    field: WarningField, rest: _Remaining, covered: np.ndarray, leaves_first: bool, moves: int
) -> bool:
    """Make up to that many moves, and return whether the cover is complete."""
    for _ in range(moves):
        if height(rest.disturbed) > 0:
            _update_warnings(field, rest, pop(rest.disturbed))
        elif height(rest.visited) > 0:
            _cover_the_warned(field, rest, covered)
        elif leaves_first and height(rest.leaves) > 0:
            _leave_uncovered(field, rest, covered, pop(rest.leaves))
        elif height(rest.unchosen) > 0:
            _leave_uncovered(field, rest, covered, pop(rest.unchosen))
        else:
            return True
    return False


@helper
def _update_warnings(field: WarningField, rest: _Remaining, v: int) -> None:
    """Do step 2 for one disturbed vertex.

    The stack makes this depth first. A wrong warning then runs down a chain at once, where sweeps
    would move it one edge at a time.
    """
    rest.is_disturbed[v] = False
    if rest.changes[v] == 0:
        rest.changes[v] = 1
        push(rest.visited, v)
    if rest.alive[v] and rest.changes[v] <= _MAX_CHANGES:
        changed = 0
        for k in range(rest.offsets[v], rest.offsets[v + 1]):
            message = rest.outgoing[k]
            changed += _send(field, rest, message, warning_rule(field, message))
        rest.changes[v] += changed > 0


@helper
def _cover_the_warned(field: WarningField, rest: _Remaining, covered: np.ndarray) -> None:
    """Do steps 3 and 4. At a fixed point they disturb nothing; otherwise step 2 comes again."""
    while height(rest.visited) > 0:
        v = pop(rest.visited)
        rest.changes[v] = 0
        if rest.alive[v] and field.received[v] >= ALWAYS_COVERED:
            covered[v] = True
            _delete(field, rest, v)


@helper
def _leave_uncovered(field: WarningField, rest: _Remaining, covered: np.ndarray, v: int) -> None:
    """Do step 6 for v, which is step 5 if it has no neighbour left."""
    if not rest.alive[v]:
        return
    _delete(field, rest, v)
    for k in range(rest.offsets[v], rest.offsets[v + 1]):
        neighbour = field.ends[rest.outgoing[k] ^ 1]
        if rest.alive[neighbour]:
            covered[neighbour] = True
            _delete(field, rest, neighbour)


@helper
def _delete(field: WarningField, rest: _Remaining, v: int) -> None:
    """Take v out of the graph, with the warnings that it sends."""
    rest.alive[v] = False
    for k in range(rest.offsets[v], rest.offsets[v + 1]):
        _send(field, rest, rest.outgoing[k], 0)
        neighbour = field.ends[rest.outgoing[k] ^ 1]
        rest.degree[neighbour] -= 1
        if rest.degree[neighbour] == 1:
            push(rest.leaves, neighbour)


@helper
def _send(field: WarningField, rest: _Remaining, message: int, value: int) -> int:
    """Set a message, and disturb its receiver if need be. Return 1 if that was a change.

    A vertex with two warnings or more sends none, whatever their number. So a hub is rarely woken.
    """
    receiver = field.ends[message ^ 1]
    before = field.received[receiver]
    changed = set_warning(field, message, value)
    if changed and min(before, field.received[receiver]) < ALWAYS_COVERED:
        _disturb(rest, receiver)
    return changed


@helper
def _disturb(rest: _Remaining, v: int) -> None:
    if rest.alive[v] and not rest.is_disturbed[v]:
        rest.is_disturbed[v] = True
        push(rest.disturbed, v)
