"""Iterated local search on the independent set, after Andrade, Resende and Werneck (2012).

The chosen vertices are those outside the cover. A vertex's blockers are its chosen neighbours, and
its tightness is their number.

A step forces one vertex into the set, and throws out its blockers. It then makes every trade that
has become profitable: one vertex for two, and with weights also several for one. A step that loses
is undone, unless the temperature lets it stand.

Numba compiles the kernels apart for `weights` of None, which stands for weights of 1.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.random import random_bits, scale, uniform
from cavitycover.compiled.stack import clear, height, new_stack, pop, push, push_if
from cavitycover.graphs.adjacency import Adjacency, degree_of
from cavitycover.graphs.instance import Instance

Weights = np.ndarray | None
_NO_VERTEX = -1
_WORST_GAIN = -(2**62)
_HALF_WORD = np.uint64(32)
_LOW_HALF = np.uint64(0xFFFFFFFF)
# The vertex to force in is the best of this many draws. More find cheaper moves, and explore less.
# It is a constant so that their loop is unrolled, which saves 5% of the search.
_DRAWS = 4

# The entries of `_State.counters`.
_SET_WEIGHT = 0  # of the chosen vertices
_WORK = 1  # done in this call
_WINDOW_START = 2  # vertices are drawn from a window, which moves on by one with each step
_WINDOW_SIZE = 3


class SwapTuning(NamedTuple):
    """Where a step is drawn, and how far it may go."""

    # Up to this many vertices, every other step takes any vertex, so that hubs get their turn too.
    largest_to_take_any: int = 10_000
    # Draws come from a window that creeps along the vertices. A narrow one stays in the cache, and
    # a wide one mixes better. It spans this many typical gaps between neighbours' numbers, as
    # measured on about this many vertices, and at least this many vertices.
    window_gaps: int = 16
    window_samples: int = 1000
    least_window: int = 8000
    # Moves that a step can undo; more need more memory. A longer step is kept, whatever it gained.
    longest_step: int = 4096
    # A step may run on until this many slices' work is done, so that it is rarely cut in the
    # middle.
    step_overrun: int = 2
    # A loss of this many temperatures would be kept once in 500 million times, so no number is
    # drawn.
    hopeless_loss: int = 20
    # The work that a step and a move cost beyond their entries. These keep slices equal in time.
    step_work: int = 20
    move_work: int = 4


TUNING = SwapTuning()


class _State(NamedTuple):
    chosen: np.ndarray  # for each vertex
    blockers: np.ndarray  # the sum of its blockers' tokens; see `_token`
    blockers_weight: np.ndarray  # the sum of their weights; empty with no weights
    loose: np.ndarray  # a stack of the vertices that have lost a blocker, and may be worth taking
    is_loose: np.ndarray
    moves: np.ndarray  # a stack of the vertices that this step has flipped
    counters: np.ndarray
    tuning: SwapTuning


class SwapSearch:
    """One walk through the covers of a graph, which has sorted lists and no isolated vertex."""

    def __init__(
        self, instance: Instance, covered: np.ndarray, rng: np.ndarray, window_start: int = 0
    ) -> None:
        graph = instance.graph
        self._graph = graph
        self._weights = instance.weights if instance.weighted else None
        self._rng = rng
        self._state = _State(
            chosen=np.zeros(graph.n, bool),
            blockers=np.zeros(graph.n, np.uint64),
            blockers_weight=np.zeros(graph.n if instance.weighted else 0, np.int64),
            loose=new_stack(graph.n),
            is_loose=np.zeros(graph.n, bool),
            moves=new_stack(TUNING.longest_step),
            counters=np.array([0, 0, window_start, _window_size(graph)]),
            tuning=TUNING,
        )
        self.adopt(covered)
        _loosen_all(self._weights, self._state)

    def current_cover(self) -> np.ndarray:
        """Return a copy of the cover at which the walk stands."""
        return ~self._state.chosen

    def adopt(self, covered: np.ndarray) -> None:
        """Move the walk to another cover."""
        differing = np.flatnonzero(self._state.chosen == covered)
        _flip_all(self._graph, self._weights, self._state, differing)

    def run(self, steps: int, work: int, temperature: float) -> int:
        """Walk on until either limit, and return the steps taken."""
        return _search(self._graph, self._weights, self._state, steps, work, self._rng, temperature)


def _window_size(graph: Adjacency) -> int:
    """Return a number of consecutive vertices that holds most of its own members' neighbours."""
    sampled = np.arange(0, graph.n, graph.n // TUNING.window_samples + 1)
    first_neighbours = graph.neighbours[graph.offsets[sampled]]
    typical_gap = abs(first_neighbours - sampled).mean()
    return min(max(TUNING.least_window, int(TUNING.window_gaps * typical_gap)), graph.n)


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
    """Take steps until either limit, and return their number."""
    counters = state.counters
    counters[_WORK] = 0
    _climb(graph, weights, state, _NO_VERTEX, work)
    taken = 0
    while taken < steps and counters[_WORK] < work:
        taken += 1
        counters[_WORK] += state.tuning.step_work
        v = _vertex_to_force(weights, state, taken, rng)
        if v == _NO_VERTEX:
            continue
        weight_before = counters[_SET_WEIGHT]
        clear(state.moves)
        _force(graph, weights, state, v)
        _climb(graph, weights, state, v, state.tuning.step_overrun * work)

        loss = weight_before - counters[_SET_WEIGHT]
        can_undo = height(state.moves) < state.tuning.longest_step
        if loss > 0 and can_undo and not _accepts(state, loss, temperature, rng):
            while height(state.moves) > 0:
                _flip(graph, weights, state, signed(pop(state.moves)), False)
    return taken


@helper
def _vertex_to_force(weights: Weights, state: _State, step: int, rng: np.ndarray) -> int:
    """Move the window on, draw from it, and return the vertex that displaces least, if any."""
    n = len(state.chosen)
    counters = state.counters
    next_start = counters[_WINDOW_START] + 1
    counters[_WINDOW_START] = next_start if next_start < n else 0
    takes_any = n <= state.tuning.largest_to_take_any and step % 2 == 1
    best = _NO_VERTEX
    best_gain = _WORST_GAIN
    for _ in range(1 if takes_any else _DRAWS):
        v = counters[_WINDOW_START] + signed(scale(random_bits(rng), counters[_WINDOW_SIZE]))
        # Products stand for branches here, which would often be mispredicted.
        v -= n * (v >= n)  # the window wraps around
        gain = _gain(weights, state, v)
        is_best = (gain > best_gain) & ~state.chosen[v]
        best += is_best * (v - best)
        best_gain += is_best * (gain - best_gain)
    return best


@helper
def _accepts(state: _State, loss: int, temperature: float, rng: np.ndarray) -> bool:
    """Draw by Metropolis's rule whether a step that loses may stand."""
    has_a_chance = loss < state.tuning.hopeless_loss * temperature
    return has_a_chance and uniform(rng) < np.exp(-loss / temperature)


@helper
def _climb(graph: Adjacency, weights: Weights, state: _State, pinned: int, work: int) -> None:
    """Make profitable trades until none is left. None of them may throw out the vertex `pinned`."""
    while height(state.loose) > 0 and state.counters[_WORK] < work:
        v = signed(pop(state.loose))
        state.is_loose[v] = False
        tightness = _tightness(state, v)
        blocker = _sole_blocker(state, v)
        if state.chosen[v] or (tightness == 1 and blocker == pinned):
            continue
        if _gain(weights, state, v) > 0:
            if tightness <= 1 or not _adjacent(graph, v, pinned):
                _force(graph, weights, state, v)
        elif tightness == 1:
            companion = _companion(graph, weights, state, v, blocker)
            if companion != _NO_VERTEX:
                _move(graph, weights, state, blocker)
                _move(graph, weights, state, companion)
                _move(graph, weights, state, v)


@helper
def _companion(graph: Adjacency, weights: Weights, state: _State, v: int, blocker: int) -> int:
    """Return a vertex that could replace `blocker` together with v, at a profit, if there is one.

    It must have no other blocker, and must not be v's neighbour.
    """
    shortfall = -_gain(weights, state, v)
    state.counters[_WORK] += degree_of(graph, blocker)
    # Both lists are sorted, so one cursor on v's list serves all the candidates.
    cursor = graph.offsets[v]
    end = graph.offsets[v + 1]
    for k in range(np.uint64(graph.offsets[blocker]), np.uint64(graph.offsets[blocker + 1])):
        u = graph.neighbours[k]
        is_candidate = _tightness(state, u) == 1 and u != v
        if is_candidate and (weights is None or _weight(weights, u) > shortfall):
            while cursor < end and graph.neighbours[cursor] < u:
                cursor += 1
            if cursor == end or graph.neighbours[cursor] != u:
                return signed(u)
    return _NO_VERTEX


@helper
def _force(graph: Adjacency, weights: Weights, state: _State, v: int) -> None:
    """Take v into the set, and throw its blockers out.

    In that order, the tightness of a neighbour that v shares with a blocker does not dip in
    between. So fewer vertices are loosened for nothing.
    """
    _move(graph, weights, state, v)
    k = graph.offsets[v]
    while _tightness(state, v) > 1:
        if state.chosen[graph.neighbours[k]]:
            _move(graph, weights, state, signed(graph.neighbours[k]))
        k += 1
    if _tightness(state, v) == 1:
        _move(graph, weights, state, _sole_blocker(state, v))


@helper
def _move(graph: Adjacency, weights: Weights, state: _State, v: int) -> None:
    """Flip v as part of a step, which may have to be undone."""
    _flip(graph, weights, state, v, True)
    if height(state.moves) < state.tuning.longest_step:
        push(state.moves, v)


@helper
def _flip(graph: Adjacency, weights: Weights, state: _State, v: int, loosens: bool) -> None:
    """Take v into the set, or out of it. If it `loosens`, note the neighbours that it frees."""
    joins = not state.chosen[v]
    weight_change = _weight(weights, v) if joins else -_weight(weights, v)
    token_change = _token(v) if joins else -_token(v)
    state.chosen[v] = joins
    state.counters[_SET_WEIGHT] += weight_change
    state.counters[_WORK] += state.tuning.move_work + degree_of(graph, v)
    entries = range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + 1]))
    for k in entries:
        u = graph.neighbours[k]
        state.blockers[u] += token_change
        if weights is not None:
            state.blockers_weight[u] += weight_change
    if loosens and not joins:
        for k in entries:
            _loosen(weights, state, graph.neighbours[k])


@helper
def _loosen(weights: Weights, state: _State, v: int) -> None:
    """Note v for `_climb`, if it could be part of a profitable trade."""
    may_pay = (_tightness(state, v) <= 1) | (_gain(weights, state, v) > 0)
    push_if(state.loose, v, may_pay & ~state.is_loose[v])
    state.is_loose[v] |= may_pay


@helper
def _token(v: int) -> np.uint64:
    """Return a word with v in its high half, and 1 in its low half.

    A sum of tokens then counts the vertices, and names the vertex if there is just one. So a single
    addition keeps both up to date. The high half may overflow, which subtraction undoes.
    """
    return (np.uint64(v) << _HALF_WORD) + np.uint64(1)


@helper
def _tightness(state: _State, v: int) -> int:
    return signed(state.blockers[v] & _LOW_HALF)


@helper
def _sole_blocker(state: _State, v: int) -> int:
    """Return v's blocker. The result means nothing unless v has exactly one."""
    return signed(state.blockers[v] >> _HALF_WORD)


@helper
def _gain(weights: Weights, state: _State, v: int) -> int:
    """Return what the set would gain by taking v in place of its blockers."""
    return 1 - _tightness(state, v) if weights is None else weights[v] - state.blockers_weight[v]


@helper
def _weight(weights: Weights, v: int) -> int:
    return 1 if weights is None else weights[v]


@helper
def _adjacent(graph: Adjacency, v: int, u: int) -> bool:
    found = False  # with no early exit, the loop vectorises
    for k in range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + 1])):
        found |= graph.neighbours[k] == u
    return found


@kernel
def _flip_all(graph: Adjacency, weights: Weights, state: _State, vertices: np.ndarray) -> None:
    for v in vertices:
        _flip(graph, weights, state, v, False)


@kernel
def _loosen_all(weights: Weights, state: _State) -> None:
    for v in range(len(state.chosen)):
        _loosen(weights, state, v)
