"""Iterated local search on the independent set, after Andrade, Resende and Werneck (2012).

A step forces one vertex into the set, then trades one vertex for two wherever that has become
possible. Only the neighbourhood is touched, and a step that loses is nearly always undone.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.random import random_bits, scale, uniform
from cavitycover.compiled.stack import height, new_stack, pop, push
from cavitycover.graphs.graph import Adjacency

_LONGEST_STEP = 4096  # moves; a step that runs longer is kept, whatever it gained
_DRAWS = 4
# The chance that a step which loses one vertex is kept. It cools from the first to the second,
# over cycles that double in length.
_WARM, _COLD, _FIRST_CYCLE = 0.005, 0.0002, 8


class _State(NamedTuple):
    chosen: np.ndarray  # the independent set
    tightness: np.ndarray  # the number of chosen neighbours
    blockers: np.ndarray  # their XOR, which names the one if there is just one
    loose: np.ndarray  # a stack of vertices whose tightness fell to 1 or 0
    is_loose: np.ndarray
    moves: np.ndarray  # a stack of this step's moves
    counters: np.ndarray


_SIZE, _WORK = range(2)


class SwapSearch:
    def __init__(self, graph: Adjacency, covered: np.ndarray, rng: np.ndarray) -> None:
        """`graph` has sorted lists. Each cycle starts from what `covered` holds by then."""
        self._graph, self._rng, n = graph, rng, graph.n
        counts = (np.zeros(n, np.int32), np.zeros(n, np.int32))
        stacks = (new_stack(n), np.zeros(n, bool), new_stack(_LONGEST_STEP))
        self._state = _State(np.zeros(n, bool), *counts, *stacks, np.zeros(2, np.int64))
        self._best, self._cycle, self._slice = covered, _FIRST_CYCLE, 0

    def run(self, steps: int, work: int) -> tuple[int, np.ndarray]:
        """Returns the steps taken, and the current cover."""
        if self._slice == 0:
            _adopt(self._graph, self._state, self._best)
        keep = _WARM * (_COLD / _WARM) ** (self._slice / self._cycle)
        self._slice += 1
        if self._slice == self._cycle:
            self._cycle, self._slice = 2 * self._cycle, 0
        return _search(self._graph, self._state, steps, work, self._rng, keep), ~self._state.chosen


@helper
def _loosen(state: _State, v: int) -> None:
    if state.tightness[v] <= 1 and not state.is_loose[v]:
        state.is_loose[v] = True
        push(state.loose, v)


@helper
def _flip(graph: Adjacency, state: _State, v: int, watch: bool) -> None:
    change = -1 if state.chosen[v] else 1
    state.chosen[v] = change > 0
    state.counters[_SIZE] += change
    state.counters[_WORK] += 4 + graph.offsets[v + 1] - graph.offsets[v]
    for k in range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + 1])):
        u = graph.neighbours[k]
        state.tightness[u] += change
        state.blockers[u] ^= v
        if watch and change < 0:
            _loosen(state, u)


@helper
def _move(graph: Adjacency, state: _State, v: int) -> None:
    _flip(graph, state, v, True)
    if height(state.moves) < _LONGEST_STEP:
        push(state.moves, v)


@helper
def _companion(graph: Adjacency, state: _State, v: int, blocker: int) -> int:
    """Another vertex that only `blocker` keeps out, and that is not adjacent to v; or -1."""
    cursor, end = graph.offsets[v], graph.offsets[v + 1]
    state.counters[_WORK] += graph.offsets[blocker + 1] - graph.offsets[blocker]
    for k in range(np.uint64(graph.offsets[blocker]), np.uint64(graph.offsets[blocker + 1])):
        u = graph.neighbours[k]
        if state.tightness[u] == 1 and u != v:
            while cursor < end and graph.neighbours[cursor] < u:
                cursor += 1
            if cursor == end or graph.neighbours[cursor] != u:
                return signed(u)
    return -1


@helper
def _climb(graph: Adjacency, state: _State, pinned: int, work: int) -> None:
    """Take in free vertices, and swap one for two, until neither is possible."""
    while height(state.loose) > 0 and state.counters[_WORK] < work:
        v = signed(pop(state.loose))
        state.is_loose[v] = False
        if state.chosen[v] or state.tightness[v] > 1:
            continue
        if state.tightness[v] == 1:
            blocker = signed(state.blockers[v])
            companion = -1 if blocker == pinned else _companion(graph, state, v, blocker)
            if companion < 0:
                continue
            _move(graph, state, blocker)
            _move(graph, state, companion)
        _move(graph, state, v)


@kernel
def _adopt(graph: Adjacency, state: _State, covered: np.ndarray) -> None:
    fresh = state.counters[_SIZE] == 0
    for v in range(len(covered)):
        if state.chosen[v] == covered[v]:
            _flip(graph, state, v, not fresh)
    for v in range(len(covered) * fresh):
        _loosen(state, v)


@kernel
def _search(
    graph: Adjacency, state: _State, steps: int, work: int, rng: np.ndarray, keep: float
) -> int:
    n, counters, moves = len(state.chosen), state.counters, state.moves
    counters[_WORK], taken = 0, 0
    _climb(graph, state, -1, work)
    while taken < steps and counters[_WORK] < work:
        taken += 1
        counters[_WORK] += 20
        forced, least = 0, n
        for _ in range(_DRAWS):  # favour a vertex that displaces few
            v = signed(scale(random_bits(rng), n))
            if 0 < state.tightness[v] < least:
                forced, least = v, state.tightness[v]
        if least == n:
            continue
        before, moves[_LONGEST_STEP] = counters[_SIZE], 0
        k = graph.offsets[forced]
        while state.tightness[forced] > 1:
            if state.chosen[graph.neighbours[k]]:
                _move(graph, state, signed(graph.neighbours[k]))
            k += 1
        _move(graph, state, signed(state.blockers[forced]))
        _move(graph, state, forced)
        _climb(graph, state, forced, 2 * work)
        loss = before - counters[_SIZE]
        if loss > 0 and height(moves) < _LONGEST_STEP and not (loss == 1 and uniform(rng) < keep):
            while height(moves) > 0:
                _flip(graph, state, signed(pop(moves)), False)
    return taken
