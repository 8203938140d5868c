"""Edge-weighting local search, after NuMVC (Cai, Su, Luo and Sattar, 2013).

It keeps a set one smaller than the best cover it has seen. Each step drops the vertex that is
missed least, takes in an end of a random uncovered edge, and adds weight to the edges still open.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.random import random_bits, scale
from cavitycover.graphs.graph import Adjacency, twins

# One integer ranks a vertex. From the top: a flag for "outside the set"; the weight of the edges
# that no other vertex covers; and the time of its last move, so that ties go to the oldest.
_OUTSIDE, _SCORE, _AGE = 1 << 62, 1 << 36, (1 << 36) - 1
_MAX_SCORE = (1 << 26) - 1
MAX_DEGREE = _MAX_SCORE // 16
_BLOCK = 64
_LIGHT_WEIGHT, _LIGHT_SLICES = 20, 20
_LEAST_MEAN_TO_FORGET = 2000  # light weights make the search restless
_OPEN, _CLOCK, _TOTAL_WEIGHT, _HEAVIEST, _LAST_ADDED = range(5)


class _State(NamedTuple):
    rank: np.ndarray
    floor: np.ndarray  # at most the least rank in each block of vertices; empty on dense graphs
    changed: np.ndarray  # whether a neighbour has moved since the vertex left the set
    weight: np.ndarray  # for each entry of the neighbour lists
    twin: np.ndarray  # the entry of the same edge at its other end
    open_edges: np.ndarray  # one entry of each uncovered edge
    open_place: np.ndarray  # its inverse, at the lower of an edge's two entries
    counters: np.ndarray


class WeightingSearch:
    def __init__(
        self, graph: Adjacency, covered: np.ndarray, rng: np.ndarray, heaviest: int = _MAX_SCORE
    ) -> None:
        """`graph` has sorted lists, and degrees up to MAX_DEGREE. Weights fade at `heaviest`."""
        self._graph, self._rng = graph, rng
        entries, blocks = len(graph.neighbours), -(-graph.n // _BLOCK)
        rank = np.full(blocks * _BLOCK, _OUTSIDE)
        rank[: graph.n][covered] = 0
        dense = graph.n**2 < 24 * entries  # scanning every rank then costs no more than a move
        self._heaviest = min(heaviest, _MAX_SCORE // int(graph.degrees().max()))
        self._state = _State(
            rank,
            np.zeros(0 if dense else blocks, np.int64),
            np.ones(graph.n, bool),
            np.ones(entries, np.int32),
            twins(graph),
            np.empty(entries // 2, np.uint32),
            np.empty(entries, np.uint32),
            np.array([0, 0, entries // 2, 1, 0]),
        )
        _rescore(graph, self._state)

    def run(self, steps: int, work: int) -> tuple[int, np.ndarray]:
        """Returns the steps taken, and a cover: the last one met, or the current set completed."""
        return _search(self._graph, self._state, self._heaviest, steps, work, self._rng)


class RestartedWeighting:
    """Starts again from what `best` holds by then, whenever it is stuck well behind that."""

    def __init__(self, graph: Adjacency, best: np.ndarray, rng: np.ndarray) -> None:
        self._graph, self._best, self._rng, self._slices = graph, best, rng, 0
        self._search: WeightingSearch | None = None

    def run(self, steps: int, work: int) -> tuple[int, np.ndarray]:
        if self._search is None:
            self._search = WeightingSearch(self._graph, self._best, self._rng)
            self._size, self._idle = np.count_nonzero(self._best), 0
        taken, found = self._search.run(steps, work)
        size, self._slices = np.count_nonzero(found), self._slices + 1
        self._size, self._idle = min(size, self._size), 0 if size < self._size else self._idle + 1
        if self._idle > 10 + self._slices // 4 and self._size > np.count_nonzero(self._best) + 1:
            self._search = None
        return taken, found


class LightWeighting:
    """Short runs from what `best` holds, with weights that fade early. They stay near it."""

    def __init__(self, graph: Adjacency, best: np.ndarray, rng: np.ndarray) -> None:
        self._graph, self._best, self._rng, self._slices = graph, best, rng, 0

    def run(self, steps: int, work: int) -> tuple[int, np.ndarray]:
        if self._slices % _LIGHT_SLICES == 0:
            self._search = WeightingSearch(self._graph, self._best, self._rng, _LIGHT_WEIGHT)
        self._slices += 1
        return self._search.run(steps, work)


@kernel
def _rescore(graph: Adjacency, state: _State) -> None:
    for v in range(len(state.changed)):
        score = 0
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            score += state.weight[k] * (state.rank[graph.neighbours[k]] >= _OUTSIDE)
        state.rank[v] = state.rank[v] & (_OUTSIDE | _AGE) | score * _SCORE
    for block in range(len(state.floor)):
        state.floor[block] = 0


@helper
def _least(values: np.ndarray, start: int, stop: int) -> int:
    least = np.int64(2**63 - 1)
    for k in range(np.uint64(start), np.uint64(stop)):
        least = min(least, values[k])
    return least  # type: ignore[return-value]


@helper
def _find(values: np.ndarray, start: int, stop: int, wanted: int) -> int:
    """The last place of `wanted`. With no early exit, the loop vectorises."""
    found = np.uint64(0)
    for k in range(np.uint64(start), np.uint64(stop)):
        found = max(found, np.uint64(k) if values[k] == wanted else np.uint64(0))
    return signed(found)


@helper
def _least_missed(state: _State) -> int:
    rank, floor = state.rank, state.floor
    if len(floor) == 0:
        return _find(rank, 0, len(rank), _least(rank, 0, len(rank)))
    while True:
        hoped = _least(floor, 0, len(floor))
        block = _find(floor, 0, len(floor), hoped)
        floor[block] = _least(rank, block * _BLOCK, (block + 1) * _BLOCK)
        if floor[block] == hoped:
            return _find(rank, block * _BLOCK, (block + 1) * _BLOCK, hoped)


@helper
def _lower_floor(state: _State, v: int) -> None:
    if len(state.floor) > 0:
        block = np.uint64(v) // np.uint64(_BLOCK)
        state.floor[block] = min(state.floor[block], state.rank[v])


@helper
def _drop(graph: Adjacency, state: _State, v: int) -> int:
    rank, counters = state.rank, state.counters
    rank[v] = rank[v] & ~_AGE | _OUTSIDE | counters[_CLOCK] & _AGE
    state.changed[v] = False
    for k in range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + 1])):
        u = graph.neighbours[k]
        rank[u] += state.weight[k] * _SCORE
        if rank[u] >= _OUTSIDE:
            state.changed[u] = True
            state.open_edges[counters[_OPEN]] = entry = min(np.uint32(k), state.twin[k])
            state.open_place[entry] = counters[_OPEN]
            counters[_OPEN] += 1
    return graph.offsets[v + 1] - graph.offsets[v]


@helper
def _add(graph: Adjacency, state: _State, v: int) -> int:
    rank, counters = state.rank, state.counters
    rank[v] = rank[v] & ~(_AGE | _OUTSIDE) | counters[_CLOCK] & _AGE
    for k in range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + 1])):
        u = graph.neighbours[k]
        rank[u] -= state.weight[k] * _SCORE
        if rank[u] >= _OUTSIDE:
            state.changed[u] = True
            counters[_OPEN] -= 1
            place = state.open_place[min(np.uint32(k), state.twin[k])]
            state.open_edges[place] = last = state.open_edges[counters[_OPEN]]
            state.open_place[last] = place
        else:
            _lower_floor(state, u)
    _lower_floor(state, v)
    return graph.offsets[v + 1] - graph.offsets[v]


@helper
def _better_end(graph: Adjacency, state: _State, entry: int) -> int:
    """The end that covers more weight, or else the older, unless it would only undo its move."""
    u, v = graph.neighbours[entry], graph.neighbours[state.twin[entry]]
    if state.changed[u] != state.changed[v]:
        return u if state.changed[u] else v
    return u if state.rank[u] ^ _AGE > state.rank[v] ^ _AGE else v


@helper
def _weigh_open_edges(graph: Adjacency, state: _State) -> None:
    counters = state.counters
    counters[_TOTAL_WEIGHT] += counters[_OPEN]
    for place in range(counters[_OPEN]):
        entry = state.open_edges[place]
        for k in (entry, state.twin[entry]):
            state.weight[k] += 1
            state.rank[graph.neighbours[k]] += _SCORE
        counters[_HEAVIEST] = max(counters[_HEAVIEST], state.weight[entry])


@kernel
def _forget(graph: Adjacency, state: _State) -> None:
    total = 0
    for k, weight in enumerate(state.weight):
        state.weight[k] = max(weight * 3 // 10, 1)
        total += state.weight[k]
    state.counters[_TOTAL_WEIGHT] = total // 2
    state.counters[_HEAVIEST] = max(state.counters[_HEAVIEST] * 3 // 10, 1)
    _rescore(graph, state)


@kernel
def _search(
    graph: Adjacency, state: _State, heaviest: int, steps: int, work: int, rng: np.ndarray
) -> tuple[int, np.ndarray]:
    rank, counters, n = state.rank, state.counters, len(state.changed)
    overhead = 30 + (len(state.floor) if len(state.floor) else n // 4) // 2
    forget_at = max(n // 2, _LEAST_MEAN_TO_FORGET) * (len(state.weight) // 2)
    covered, met, taken = np.empty(n, np.bool_), False, 0
    while taken < steps and work > 0:
        taken += 1
        counters[_CLOCK] += 1
        if counters[_OPEN] == 0:
            for v in range(n):
                covered[v] = rank[v] < _OUTSIDE
            met = True
            work -= n // 16 + _drop(graph, state, _least_missed(state))
            continue
        tabu = counters[_LAST_ADDED]
        tabu_rank, rank[tabu] = rank[tabu], rank[tabu] | _OUTSIDE
        leaving = _least_missed(state)
        exhausted = rank[leaving] >= _OUTSIDE
        rank[tabu] = tabu_rank
        _lower_floor(state, tabu)
        if exhausted:  # a set of one vertex or none, which leaves no exchange to make
            return steps, _completed(graph, state) if not met else covered
        work -= _drop(graph, state, leaving)
        entry = state.open_edges[scale(random_bits(rng), counters[_OPEN])]
        counters[_LAST_ADDED] = joining = _better_end(graph, state, entry)
        work -= _add(graph, state, joining) + overhead + 4 * counters[_OPEN]
        _weigh_open_edges(graph, state)
        if counters[_TOTAL_WEIGHT] > forget_at or counters[_HEAVIEST] >= heaviest:
            _forget(graph, state)
            work -= len(state.weight)
    return taken, covered if met else _completed(graph, state)


@kernel
def _completed(graph: Adjacency, state: _State) -> np.ndarray:
    covered = np.empty(len(state.changed), np.bool_)
    for v in range(len(covered)):
        covered[v] = state.rank[v] < _OUTSIDE
    for entry in state.open_edges[: state.counters[_OPEN]]:
        covered[graph.neighbours[entry]] |= not covered[graph.neighbours[state.twin[entry]]]
    return covered
