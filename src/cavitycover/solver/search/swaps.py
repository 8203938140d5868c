"""Iterated local search on the independent set, after Andrade, Resende and Werneck (2012).

A step forces one vertex into the set, then makes every trade that has become profitable: one vertex
for two, and with weights also several for one. A step that loses is undone, unless the temperature
lets it stand. Numba compiles the kernels apart for `weights` of None.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.random import random_bits, scale, uniform
from cavitycover.compiled.stack import height, new_stack, pop, push
from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.instance import Instance

SMALL = 10_000  # vertices; up to here, seconds are enough to go over the graph very many times
_LONGEST_STEP = 4096  # moves; a step that runs longer is kept, whatever it gained
# The vertex to force is the best of a few draws, from a span that creeps along the graph, in cache.
_DRAWS, _LEAST_SPAN = 4, 8000
Weights = np.ndarray | None


class _State(NamedTuple):
    chosen: np.ndarray  # the independent set
    tightness: np.ndarray  # the number of chosen neighbours
    blockers: np.ndarray  # their XOR, which names the one if there is just one
    load: np.ndarray  # their weight; empty with no weights
    loose: np.ndarray  # a stack of vertices that may now be worth taking
    is_loose: np.ndarray
    moves: np.ndarray  # a stack of this step's moves
    counters: np.ndarray


_WEIGHT, _WORK, _PLACE, _SPAN = range(4)


class Swaps:
    def __init__(
        self, instance: Instance, covered: np.ndarray, rng: np.ndarray, place: int = 0
    ) -> None:
        """The graph has sorted lists and no isolated vertex. Steps begin near `place`."""
        self._graph, self._rng, n = instance.graph, rng, instance.graph.n
        self._weights = instance.weights if instance.weighted else None
        counts = (
            np.zeros(n, np.int32),
            np.zeros(n, np.int32),
            np.zeros(n * instance.weighted, np.int64),
        )
        sampled = np.arange(0, n, n // 1000 + 1)
        gaps = abs(self._graph.neighbours[self._graph.offsets[sampled]] - sampled)
        span = min(max(_LEAST_SPAN, int(16 * gaps.mean())), n)
        stacks = new_stack(n), np.zeros(n, bool), new_stack(_LONGEST_STEP)
        self._state = _State(np.zeros(n, bool), *counts, *stacks, np.array([0, 0, place, span]))
        self.adopt(covered, climb=True)

    @property
    def covered(self) -> np.ndarray:
        return ~self._state.chosen

    def adopt(self, covered: np.ndarray, climb: bool = False) -> None:
        changed = np.flatnonzero(self._state.chosen == covered)
        _adopt(self._graph, self._weights, self._state, changed, climb)

    def run(self, steps: int, work: int, temperature: float) -> int:
        """Returns the steps taken."""
        return _search(self._graph, self._weights, self._state, steps, work, self._rng, temperature)


@helper
def _weight(weights: Weights, v: int) -> int:
    return 1 if weights is None else weights[v]


@helper
def _gain(weights: Weights, state: _State, v: int) -> int:
    """From taking v in place of its chosen neighbours."""
    return 1 - state.tightness[v] if weights is None else weights[v] - state.load[v]


@helper
def _loosen(weights: Weights, state: _State, v: int) -> None:
    if (state.tightness[v] <= 1 or _gain(weights, state, v) > 0) and not state.is_loose[v]:
        state.is_loose[v] = True
        push(state.loose, v)


@helper
def _flip(graph: Adjacency, weights: Weights, state: _State, v: int, watch: bool) -> None:
    change = -1 if state.chosen[v] else 1
    state.chosen[v], weight = change > 0, change * _weight(weights, v)
    state.counters[_WEIGHT] += weight
    state.counters[_WORK] += 4 + graph.offsets[v + 1] - graph.offsets[v]
    for k in range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + 1])):
        u = graph.neighbours[k]
        state.tightness[u] += change
        state.blockers[u] ^= v
        if weights is not None:
            state.load[u] += weight
        if watch and change < 0:
            _loosen(weights, state, u)


@helper
def _move(graph: Adjacency, weights: Weights, state: _State, v: int) -> None:
    _flip(graph, weights, state, v, True)
    if height(state.moves) < _LONGEST_STEP:
        push(state.moves, v)


@helper
def _force(graph: Adjacency, weights: Weights, state: _State, v: int) -> None:
    k = graph.offsets[v]
    while state.tightness[v] > 1:
        if state.chosen[graph.neighbours[k]]:
            _move(graph, weights, state, signed(graph.neighbours[k]))
        k += 1
    if state.tightness[v] == 1:
        _move(graph, weights, state, signed(state.blockers[v]))
    _move(graph, weights, state, v)


@helper
def _companion(graph: Adjacency, weights: Weights, state: _State, v: int, blocker: int) -> int:
    """A vertex that only `blocker` keeps out, and that outweighs it together with v; or -1."""
    cursor, end, lack = graph.offsets[v], graph.offsets[v + 1], -_gain(weights, state, v)
    state.counters[_WORK] += graph.offsets[blocker + 1] - graph.offsets[blocker]
    for k in range(np.uint64(graph.offsets[blocker]), np.uint64(graph.offsets[blocker + 1])):
        u = graph.neighbours[k]
        if state.tightness[u] == 1 and u != v and (weights is None or _weight(weights, u) > lack):
            while cursor < end and graph.neighbours[cursor] < u:
                cursor += 1
            if cursor == end or graph.neighbours[cursor] != u:
                return signed(u)
    return -1


@helper
def _touches(graph: Adjacency, v: int, pinned: int) -> bool:
    found = False
    for k in range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + 1])):
        found |= graph.neighbours[k] == pinned
    return found


@helper
def _climb(graph: Adjacency, weights: Weights, state: _State, pinned: int, work: int) -> None:
    """Trade until no trade gains. The vertex `pinned` stays."""
    while height(state.loose) > 0 and state.counters[_WORK] < work:
        v = signed(pop(state.loose))
        state.is_loose[v] = False
        tightness, blocker = state.tightness[v], signed(state.blockers[v])
        if state.chosen[v] or (tightness == 1 and blocker == pinned):
            continue
        if _gain(weights, state, v) > 0:
            if tightness <= 1 or not _touches(graph, v, pinned):
                _force(graph, weights, state, v)
        elif tightness == 1:
            companion = _companion(graph, weights, state, v, blocker)
            if companion >= 0:
                _move(graph, weights, state, blocker)
                _move(graph, weights, state, companion)
                _move(graph, weights, state, v)


@kernel
def _adopt(
    graph: Adjacency, weights: Weights, state: _State, changed: np.ndarray, climb: bool
) -> None:
    for v in changed:
        _flip(graph, weights, state, v, False)
    for v in range(len(state.chosen) * climb):
        _loosen(weights, state, v)


@kernel
def _search(
    graph: Adjacency,
    weights: Weights,
    state: _State,
    steps: int,
    work: int,
    rng: np.ndarray,
    temperature: float,
) -> int:
    n, counters, moves = len(state.chosen), state.counters, state.moves
    counters[_WORK], taken, span = 0, 0, counters[_SPAN]
    _climb(graph, weights, state, -1, work)
    while taken < steps and counters[_WORK] < work:
        taken += 1
        counters[_WORK] += 20
        counters[_PLACE] = counters[_PLACE] + 1 if counters[_PLACE] + 1 < n else 0
        forced, best = -1, -(2**62)
        # Favour a vertex that displaces little. A small graph has time to try turning hubs too.
        for _ in range(1 if n <= SMALL and taken % 2 else _DRAWS):
            v = counters[_PLACE] + signed(scale(random_bits(rng), span))
            v -= n * (v >= n)
            if not state.chosen[v] and _gain(weights, state, v) > best:
                forced, best = v, _gain(weights, state, v)
        if forced < 0:
            continue
        before, moves[_LONGEST_STEP] = counters[_WEIGHT], 0
        _force(graph, weights, state, forced)
        _climb(graph, weights, state, forced, 2 * work)
        loss = before - counters[_WEIGHT]
        if (
            loss > 0
            and height(moves) < _LONGEST_STEP
            and not (loss < 20 * temperature and uniform(rng) < np.exp(-loss / temperature))
        ):
            while height(moves) > 0:
                _flip(graph, weights, state, signed(pop(moves)), False)
    return taken
