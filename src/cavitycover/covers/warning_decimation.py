"""The seven steps of Sec. IV A: build a cover from warnings."""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.random import permutation
from cavitycover.graphs.graph import Adjacency
from cavitycover.messages.warnings import (
    WarningField,
    cover_estimate,
    random_field,
    rule,
    set_warning,
    settle,
    vertex_states,
)

# Odd cycles have no fixed point. A vertex that has changed its warnings this often since the last
# decimation step keeps them as they are.
_MAX_CHANGES = 50


class WarningCover(NamedTuple):
    covered: np.ndarray
    first_estimate: float
    first_converged: bool


class _Remaining(NamedTuple):
    """The decimated graph, and the stack of vertices whose warnings may be out of date."""

    offsets: np.ndarray
    outgoing: np.ndarray  # the messages that each vertex sends, grouped by `offsets`
    alive: np.ndarray
    stack: np.ndarray  # its last entry is its height
    stacked: np.ndarray


def decimate_warnings(graph: Adjacency, rng: np.ndarray, max_sweeps: int = 1000) -> WarningCover:
    field = random_field(graph.edges(), graph.n, rng)  # step 1
    _, converged = settle(field, max_sweeps, 1.0, rng)  # step 2
    estimate = cover_estimate(vertex_states(field))
    return WarningCover(_decimate(field, graph.offsets, _joker_order(graph, rng)), estimate, converged)


def _joker_order(graph: Adjacency, rng: np.ndarray) -> np.ndarray:
    """Step 6 leaves the choice open. Low degrees go first: on an odd cycle a vertex can look like
    a joker and yet be in every minimum cover, and those tend to have more neighbours.
    """
    order = permutation(graph.n, rng)
    degrees = graph.degrees().clip(max=255).astype(np.uint8)  # one byte, so NumPy sorts by radix
    return order[np.argsort(degrees[order], kind="stable")]


@helper
def _disturb(rest: _Remaining, v: int) -> None:
    if rest.alive[v] and not rest.stacked[v]:
        rest.stacked[v] = True
        rest.stack[rest.stack[-1]] = v
        rest.stack[-1] += 1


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


@helper
def _refresh(field: WarningField, rest: _Remaining, v: int) -> int:
    changes = 0
    for k in range(rest.offsets[v], rest.offsets[v + 1]):
        changes += _send(field, rest, rest.outgoing[k], rule(field, rest.outgoing[k]))
    return changes


@kernel
def _decimate(field: WarningField, offsets: np.ndarray, order: np.ndarray) -> np.ndarray:
    n = len(offsets) - 1
    outgoing, end = np.empty(len(field.ends), np.int64), offsets.copy()
    for message, sender in enumerate(field.ends):
        outgoing[end[sender]] = message
        end[sender] += 1
    covered = np.zeros(n, np.bool_)
    rest = _Remaining(offsets, outgoing, ~covered, np.zeros(n + 1, np.int64), covered.copy())
    for v in order:
        _disturb(rest, v)
    visited, last_step, changes = np.empty(n, np.int64), np.full(n, -1), np.zeros(n, np.int64)
    step, next_joker = 0, 0
    while next_joker < n:
        # Step 2, for the disturbed warnings only. Depth first, a wrong warning runs down a chain
        # once, where sweeps would move it one edge at a time.
        n_visited = 0
        while rest.stack[-1] > 0:
            rest.stack[-1] -= 1
            v = rest.stack[rest.stack[-1]]
            rest.stacked[v] = False
            if last_step[v] != step:
                last_step[v], changes[v], visited[n_visited] = step, 0, v
                n_visited += 1
            if rest.alive[v] and changes[v] < _MAX_CHANGES:
                changes[v] += _refresh(field, rest, v) > 0
        step += 1
        for v in visited[:n_visited]:  # steps 3 and 4
            if rest.alive[v] and field.received[v] > 1:
                covered[v] = True
                _delete(field, rest, v)
        # At a fixed point step 4 disturbs nothing. Otherwise the warnings get another try.
        while next_joker < n and rest.stack[-1] == 0:
            v = order[next_joker]
            next_joker += 1
            if rest.alive[v]:  # step 6, or step 5 if no neighbour is left
                _delete(field, rest, v)
                for k in range(offsets[v], offsets[v + 1]):
                    neighbour = field.ends[outgoing[k] ^ 1]
                    if rest.alive[neighbour]:
                        covered[neighbour] = True
                        _delete(field, rest, neighbour)
    return covered
