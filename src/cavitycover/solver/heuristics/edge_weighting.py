"""Local search with weights on the edges, after NuMVC (Cai, Su, Luo and Sattar, 2013).

The search holds a set that is one vertex smaller than the best cover that it has seen, so some
edges are open: they have no end in the set. Each step drops the vertex that is missed least, takes
in an end of a random open edge, and adds weight to the edges that are still open. An edge that
stays open thus comes to outweigh whatever keeps it so.

A vertex's score is the weight of the edges that no other vertex of the set covers. It is what
dropping the vertex would open, or what taking it in would close.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.random import random_bits, scale
from cavitycover.graphs.adjacency import Adjacency, degree_of, twins

# One integer ranks a vertex, and the vertex of least rank is the one to drop:
#
#     bit 62           set if the vertex is outside the set
#     bits 36 to 61    its score
#     bits 0 to 35     its stamp: the time of its last move, and in the lowest bits its number
#
# So a tie goes to the vertex that has waited longest, and a rank tells whose it is.
_OUTSIDE = 1 << 62
_SCORE_UNIT = 1 << 36
_STAMP = _SCORE_UNIT - 1
_MAX_SCORE = (1 << 26) - 1
MAX_DEGREE = _MAX_SCORE // 16  # a hub's score must still hold weights of 16 on all its edges

# The entries of `_State.counters`.
_N_OPEN = 0  # edges
_TIME = 1  # the steps so far, in ticks
_TOTAL_WEIGHT = 2  # of all edges
_HEAVIEST = 3  # edge's weight
_LAST_ADDED = 4  # vertex


class WeightingTuning(NamedTuple):
    """How the search finds the vertex to drop, and when its weights fade."""

    # A block has 2 to this power vertices. Finding the vertex to drop scans all blocks' floors, and
    # often a block.
    block_bits: int = 6
    # If n^2 is below this many times the entries, scanning every vertex costs no more than a move.
    scan_all_below: int = 24
    # Weights fade when their mean reaches half the number of vertices, or this if it is more. Light
    # weights make the search restless, and heavy ones hold it to old troubles. They keep this many
    # tenths.
    least_mean_weight_to_fade: int = 2000
    tenths_kept_in_fading: int = 3
    # The work that a step and each uncovered edge cost, and the vertices that vector instructions
    # copy or scan for one unit of work. These keep slices equal in time.
    step_work: int = 30
    open_edge_work: int = 4
    copied_per_work: int = 16
    ranks_scanned_per_work: int = 32
    floors_scanned_per_work: int = 2


TUNING = WeightingTuning()


class _State(NamedTuple):
    rank: np.ndarray  # for each vertex, and then _OUTSIDE up to the end of the last block
    floor: np.ndarray  # for each block of vertices, or empty on dense graphs; see `_least_missed`
    may_return: np.ndarray  # whether a neighbour has moved since the vertex left the set
    weight: np.ndarray  # for each entry
    twin: np.ndarray  # for each entry
    open_edges: np.ndarray  # the lower entry of each open edge
    open_place: np.ndarray  # for such an entry, its place in `open_edges`
    counters: np.ndarray
    tick: int  # what a step adds to the time: a power of two, above every vertex's number
    tuning: WeightingTuning


class WeightingSearch:
    """One search from a cover of a graph, which has sorted lists and degrees up to MAX_DEGREE.

    All weights fade whenever one of them reaches `heaviest`.
    """

    def __init__(
        self, graph: Adjacency, covered: np.ndarray, rng: np.ndarray, heaviest: int = _MAX_SCORE
    ) -> None:
        self._graph = graph
        self._rng = rng
        self._heaviest = min(heaviest, _MAX_SCORE // int(graph.degrees().max()))
        n_edges = graph.n_entries // 2
        block_size = 1 << TUNING.block_bits
        n_blocks = -(-graph.n // block_size)  # rounded up
        rank = np.arange(n_blocks * block_size) | _OUTSIDE
        rank[: graph.n][covered] ^= _OUTSIDE
        scans_all = graph.n**2 < TUNING.scan_all_below * graph.n_entries
        self._state = _State(
            rank=rank,
            floor=np.zeros(0 if scans_all else n_blocks, np.int64),
            may_return=np.ones(graph.n, bool),
            weight=np.ones(graph.n_entries, np.int32),
            twin=twins(graph),
            open_edges=np.empty(n_edges, np.uint32),
            open_place=np.empty(graph.n_entries, np.uint32),
            counters=np.zeros(5, np.int64),
            tick=1 << (len(rank) - 1).bit_length(),
            tuning=TUNING,
        )
        self._state.counters[_TOTAL_WEIGHT] = n_edges
        self._state.counters[_HEAVIEST] = 1
        _rescore(graph, self._state)

    def run(self, steps: int, work: int) -> tuple[int, np.ndarray]:
        """Search on until either limit. Return the steps taken, and a cover.

        That is the last cover met on the way, or else the current set with its open edges closed.
        """
        return _search(self._graph, self._state, self._heaviest, steps, work, self._rng)


@kernel
def _search(
    graph: Adjacency, state: _State, heaviest: int, steps: int, work: int, rng: np.ndarray
) -> tuple[int, np.ndarray]:
    """Carry out `WeightingSearch.run`."""
    counters = state.counters
    tuning = state.tuning
    n = len(state.may_return)
    n_edges = len(state.open_edges)
    total_to_fade = max(n // 2, tuning.least_mean_weight_to_fade) * n_edges
    if len(state.floor) > 0:
        step_work = tuning.step_work + len(state.floor) // tuning.floors_scanned_per_work
    else:
        step_work = tuning.step_work + n // tuning.ranks_scanned_per_work

    last_cover = np.empty(n, np.bool_)
    has_met_a_cover = False
    taken = 0
    while taken < steps and work > 0:
        taken += 1
        if counters[_TIME] + state.tick > _STAMP:
            _halve_all_times(state)
        counters[_TIME] += state.tick
        if counters[_N_OPEN] == 0:  # the set is a cover: keep it, and try for a smaller one
            _copy_the_set(state, last_cover)
            has_met_a_cover = True
            work -= n // tuning.copied_per_work
            work -= _drop(graph, state, _least_missed(state))
            continue

        leaving = _least_missed_but(state, counters[_LAST_ADDED])
        if leaving < 0:  # a set of one vertex or none, which leaves no exchange to make
            taken = steps
            break
        work -= _drop(graph, state, leaving)
        entry = state.open_edges[scale(random_bits(rng), counters[_N_OPEN])]
        joining = _better_end(graph, state, entry)
        counters[_LAST_ADDED] = joining
        work -= _add(graph, state, joining)
        work -= step_work + tuning.open_edge_work * counters[_N_OPEN]

        _weigh_open_edges(graph, state)
        if counters[_TOTAL_WEIGHT] > total_to_fade or counters[_HEAVIEST] >= heaviest:
            _fade(graph, state)
            work -= len(state.weight)
    return taken, last_cover if has_met_a_cover else _completed(graph, state)


@helper
def _least_missed_but(state: _State, spared: int) -> int:
    """Return the vertex of least rank in the set, apart from `spared`, or -1 if there is none."""
    true_rank = state.rank[spared]
    state.rank[spared] = true_rank | _OUTSIDE
    v = _least_missed(state)
    is_in_set = state.rank[v] < _OUTSIDE
    state.rank[spared] = true_rank
    _lower_floor(state, spared)
    return v if is_in_set else -1


@helper
def _least_missed(state: _State) -> int:
    """Return the vertex of least rank.

    A block's floor is a rank that one of its vertices has had, and none of them has a lower one
    now. It is not raised when that rank rises. So the lowest floor is tried, and corrected, until
    one proves true.
    """
    if len(state.floor) == 0:
        return _vertex_of(state, _least(state.rank, 0, len(state.rank)))
    while True:
        lowest_floor = _least(state.floor, 0, len(state.floor))
        v = _vertex_of(state, lowest_floor)
        if state.rank[v] == lowest_floor:
            return v
        block = v >> state.tuning.block_bits
        state.floor[block] = _least_in(state, block)


@helper
def _vertex_of(state: _State, rank: int) -> int:
    """Return the vertex whose number is in the rank's lowest bits."""
    return rank & (state.tick - 1)


@helper
def _least_in(state: _State, block: int) -> int:
    bits = state.tuning.block_bits
    return _least(state.rank, block << bits, (block + 1) << bits)


@helper
def _least(values: np.ndarray, start: int, stop: int) -> int:
    least = signed(2**63 - 1)
    for k in range(np.uint64(start), np.uint64(stop)):
        least = min(least, values[k])
    return least


@helper
def _lower_floor(state: _State, v: int) -> None:
    """Keep the floor of v's block at or below v's rank."""
    if len(state.floor) > 0:
        block = np.uint64(v) >> np.uint64(state.tuning.block_bits)
        state.floor[block] = min(state.floor[block], state.rank[v])


@helper
def _drop(graph: Adjacency, state: _State, v: int) -> int:
    """Take v out of the set, which opens its edges to other outsiders. Return the work done."""
    rank = state.rank
    counters = state.counters
    rank[v] = (rank[v] & ~_STAMP) | _OUTSIDE | counters[_TIME] | v
    state.may_return[v] = False
    for k in range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + 1])):
        u = graph.neighbours[k]
        rank[u] += state.weight[k] * _SCORE_UNIT
        if rank[u] >= _OUTSIDE:
            state.may_return[u] = True
            entry = min(np.uint32(k), state.twin[k])
            state.open_edges[counters[_N_OPEN]] = entry
            state.open_place[entry] = counters[_N_OPEN]
            counters[_N_OPEN] += 1
    return degree_of(graph, v)


@helper
def _add(graph: Adjacency, state: _State, v: int) -> int:
    """Take v into the set, which closes its open edges. Return the work done."""
    rank = state.rank
    counters = state.counters
    rank[v] = (rank[v] & ~(_STAMP | _OUTSIDE)) | counters[_TIME] | v
    for k in range(np.uint64(graph.offsets[v]), np.uint64(graph.offsets[v + 1])):
        u = graph.neighbours[k]
        rank[u] -= state.weight[k] * _SCORE_UNIT
        if rank[u] >= _OUTSIDE:
            state.may_return[u] = True
            # The last of the open edges takes this one's place in the list.
            counters[_N_OPEN] -= 1
            place = state.open_place[min(np.uint32(k), state.twin[k])]
            last = state.open_edges[counters[_N_OPEN]]
            state.open_edges[place] = last
            state.open_place[last] = place
        else:
            _lower_floor(state, u)
    _lower_floor(state, v)
    return degree_of(graph, v)


@helper
def _better_end(graph: Adjacency, state: _State, entry: int) -> int:
    """Return the end of an open edge that has the higher score, or else has waited longer.

    An end whose return would only undo its own last move gives way to the other.
    """
    u, v = graph.neighbours[entry], graph.neighbours[state.twin[entry]]
    if state.may_return[u] != state.may_return[v]:
        return u if state.may_return[u] else v
    # Inverting the stamps makes the earlier one count for more.
    return u if (state.rank[u] ^ _STAMP) > (state.rank[v] ^ _STAMP) else v


@helper
def _weigh_open_edges(graph: Adjacency, state: _State) -> None:
    """Add 1 to the weight of each open edge, and so to the scores of both its ends."""
    counters = state.counters
    counters[_TOTAL_WEIGHT] += counters[_N_OPEN]
    for place in range(counters[_N_OPEN]):
        entry = state.open_edges[place]
        for k in (entry, state.twin[entry]):
            state.weight[k] += 1
            state.rank[graph.neighbours[k]] += _SCORE_UNIT
        counters[_HEAVIEST] = max(counters[_HEAVIEST], state.weight[entry])


@kernel
def _fade(graph: Adjacency, state: _State) -> None:
    """Scale all weights down, so that old troubles are forgotten."""
    total = 0
    for k, weight in enumerate(state.weight):
        state.weight[k] = _faded(state, weight)
        total += state.weight[k]
    state.counters[_TOTAL_WEIGHT] = total // 2  # each edge has two entries
    state.counters[_HEAVIEST] = _faded(state, state.counters[_HEAVIEST])
    _rescore(graph, state)


@helper
def _faded(state: _State, weight: int) -> int:
    return max(weight * state.tuning.tenths_kept_in_fading // 10, 1)


@kernel
def _rescore(graph: Adjacency, state: _State) -> None:
    """Compute every score anew from the weights."""
    for v in range(len(state.may_return)):
        score = 0
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            score += state.weight[k] * (state.rank[graph.neighbours[k]] >= _OUTSIDE)
        state.rank[v] = (state.rank[v] & (_OUTSIDE | _STAMP)) | (score * _SCORE_UNIT)
    _reset_floors(state)


@kernel
def _halve_all_times(state: _State) -> None:
    """Make room in the stamps for more steps. Two moves may come to tie, but never swap."""
    time_bits = _STAMP & -state.tick
    for v, rank in enumerate(state.rank):
        state.rank[v] = (rank & ~time_bits) | (((rank & time_bits) // 2) & time_bits)
    state.counters[_TIME] = (state.counters[_TIME] // 2) & time_bits
    _reset_floors(state)


@helper
def _reset_floors(state: _State) -> None:
    for block in range(len(state.floor)):
        state.floor[block] = _least_in(state, block)


@helper
def _copy_the_set(state: _State, covered: np.ndarray) -> None:
    for v in range(len(covered)):
        covered[v] = state.rank[v] < _OUTSIDE


@kernel
def _completed(graph: Adjacency, state: _State) -> np.ndarray:
    """Return the set, made into a cover by adding one end of each open edge."""
    covered = np.empty(len(state.may_return), np.bool_)
    _copy_the_set(state, covered)
    for entry in state.open_edges[: state.counters[_N_OPEN]]:
        u, v = graph.neighbours[entry], graph.neighbours[state.twin[entry]]
        covered[u] |= not covered[v]
    return covered
