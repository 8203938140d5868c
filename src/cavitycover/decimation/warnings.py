"""The seven steps of Sec. IV A: build a cover from warnings."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.random import permutation
from cavitycover.compiled.stack import height, new_stack, pop, push
from cavitycover.decimation.heuristics import by_degree, complete_cover
from cavitycover.graphs.graph import Adjacency
from cavitycover.messages.warnings import (
    WarningField,
    rule,
    set_warning,
)

# Odd cycles have no fixed point. A vertex that has changed its warnings this often since the last
# decimation step keeps them as they are.
_MAX_CHANGES = 50
_VISITS_PER_CALL = 20_000


class _Remaining(NamedTuple):
    """The decimated graph, and the stack of vertices whose warnings may be out of date."""

    offsets: np.ndarray
    outgoing: np.ndarray  # the messages that each vertex sends, grouped by `offsets`
    alive: np.ndarray
    degree: np.ndarray
    stack: np.ndarray
    stacked: np.ndarray
    leaves: np.ndarray  # a stack too
    jokers: np.ndarray  # and all vertices, in a random order
    visited: np.ndarray  # and those refreshed since the last decimation step
    changes: np.ndarray  # for those, one more than the times that their warnings changed


def decimate_warnings(
    graph: Adjacency,
    settled: WarningField,
    rng: np.ndarray,
    leaves_first: bool = True,
    go_on: Callable[[], bool] = lambda: True,
) -> np.ndarray:
    """Steps 3 to 7, from the warnings that `random_field` and `settle` give in steps 1 and 2.

    Step 6 leaves the choice of joker open: a leaf if there is one, or else any at random.
    Warnings are blind to odd cycles, so a vertex can look like a joker and yet be in every
    minimum cover. A leaf cannot. Once `go_on` says no, the rest is covered greedily.
    """
    field = WarningField(settled.ends, settled.warning.copy(), settled.received.copy())
    rest = _whole_graph(field, graph.offsets, permutation(graph.n, rng))
    covered = np.zeros(graph.n, bool)
    while go_on():
        if _decimate(field, rest, covered, leaves_first):
            return covered
    return complete_cover(graph, covered, by_degree(graph))


@helper
def _disturb(rest: _Remaining, v: int) -> None:
    if rest.alive[v] and not rest.stacked[v]:
        rest.stacked[v] = True
        push(rest.stack, v)


@helper
def _send(field: WarningField, rest: _Remaining, message: int, value: int) -> int:
    """Only sums of 0, 1 and 2 tell on the receiver's own warnings, so a hub is rarely woken."""
    receiver = field.ends[message ^ 1]
    before = field.received[receiver]
    changed = set_warning(field, message, value)
    if changed and min(before, field.received[receiver]) < 2:
        _disturb(rest, receiver)
    return changed


@helper
def _delete(field: WarningField, rest: _Remaining, v: int) -> None:
    rest.alive[v] = False
    for k in range(rest.offsets[v], rest.offsets[v + 1]):
        _send(field, rest, rest.outgoing[k], 0)
        neighbour = field.ends[rest.outgoing[k] ^ 1]
        rest.degree[neighbour] -= 1
        if rest.degree[neighbour] == 1:
            push(rest.leaves, neighbour)


@helper
def _refresh(field: WarningField, rest: _Remaining, v: int) -> int:
    changes = 0
    for k in range(rest.offsets[v], rest.offsets[v + 1]):
        changes += _send(field, rest, rest.outgoing[k], rule(field, rest.outgoing[k]))
    return changes


@kernel
def _whole_graph(field: WarningField, offsets: np.ndarray, order: np.ndarray) -> _Remaining:
    n = len(offsets) - 1
    outgoing, end = np.empty(len(field.ends), np.int64), offsets.copy()
    for message, sender in enumerate(field.ends):
        outgoing[end[sender]] = message
        end[sender] += 1
    rest = _Remaining(
        offsets,
        outgoing,
        alive=np.ones(n, np.bool_),
        degree=offsets[1:] - offsets[:-1],
        stack=new_stack(n),
        stacked=np.zeros(n, np.bool_),
        leaves=new_stack(n),
        jokers=new_stack(n),
        visited=new_stack(n),
        changes=np.zeros(n, np.uint8),
    )
    for v in order:
        _disturb(rest, v)
        push(rest.jokers, v)
        if rest.degree[v] == 1:
            push(rest.leaves, v)
    return rest


@kernel
def _decimate(
    field: WarningField, rest: _Remaining, covered: np.ndarray, leaves_first: bool
) -> bool:
    """Returns whether the cover is complete, or else pauses after some visits."""
    for _ in range(_VISITS_PER_CALL):
        # Step 2, for the disturbed warnings only. Depth first, a wrong warning runs down a chain
        # once, where sweeps would move it one edge at a time.
        if height(rest.stack) > 0:
            v = pop(rest.stack)
            rest.stacked[v] = False
            if rest.changes[v] == 0:
                rest.changes[v] = 1
                push(rest.visited, v)
            if rest.alive[v] and rest.changes[v] <= _MAX_CHANGES:
                rest.changes[v] += _refresh(field, rest, v) > 0
        elif height(rest.visited) > 0:
            # Steps 3 and 4. At a fixed point they disturb nothing; otherwise step 2 comes again.
            while height(rest.visited) > 0:
                v = pop(rest.visited)
                rest.changes[v] = 0
                if rest.alive[v] and field.received[v] > 1:
                    covered[v] = True
                    _delete(field, rest, v)
        elif height(rest.jokers) > 0:
            v = pop(rest.leaves if leaves_first and height(rest.leaves) > 0 else rest.jokers)
            if rest.alive[v]:  # step 6, or step 5 if no neighbour is left
                _delete(field, rest, v)
                for k in range(rest.offsets[v], rest.offsets[v + 1]):
                    neighbour = field.ends[rest.outgoing[k] ^ 1]
                    if rest.alive[neighbour]:
                        covered[neighbour] = True
                        _delete(field, rest, neighbour)
        else:
            return True
    return False
