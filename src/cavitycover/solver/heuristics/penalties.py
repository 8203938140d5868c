"""Local search for an independent set, with penalties on vertices, after Pullan and Hoos (2006).

A search that follows the set's size is led away from a set whose vertices have unusually many
neighbours. This one goes by penalties alone, which fall on the vertices that it often takes, and so
all vertices get their turn. A lighter vertex gets larger penalties, and so fewer turns.

A round starts from one vertex, and takes each vertex at most once. A move adds a vertex that has no
neighbour in the set, or else swaps in one that has just one. The round ends if there is neither, or
if the swaps have replaced the whole set with which they began. That last set is then penalised.

A set of vertices is a table of bit sets here, one for each block of `CAPACITY` vertices.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.bitset import (
    CAPACITY,
    Bitset,
    count,
    empty,
    is_empty,
    load,
    new_table,
    only,
    store,
)
from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.random import random_bits, scale, uniform
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms

_NO_VERTEX = -1

# The entries of `_State.counters`.
_LAST_TAKEN = 0  # vertex
_DELAY = 1  # the rounds from one easing of the penalties to the next
_ROUNDS_TO_WAIT = 2  # until the next


class PenaltyTuning(NamedTuple):
    """The engine's turns, and how quickly its penalties fade."""

    # Its share of the turns. With weights it gets fewer, since annealed swaps then often win.
    share: float = 0.55
    share_weighted: float = 0.3
    # Penalties fade at the rate that leaves one on this share of the vertices. Fewer would let the
    # search return to its favourites, and more would wipe out the differences.
    penalised_share: float = 0.75
    # Below this quantile of the weights, a fine grows with this power of 1 / weight, up to this
    # limit. More of any of them finds heavy sets sooner, and hidden ones later.
    heavy_quantile: float = 0.75
    fine_exponent: float = 3
    largest_fine: int = 50
    # The work of a move, and what each block adds to that. These keep slices equal in time.
    move_work: int = 40
    block_work: int = 20


TUNING = PenaltyTuning()


class _State(NamedTuple):
    adjacent: np.ndarray  # for each vertex in turn, the set of its neighbours
    weights: np.ndarray
    fines: np.ndarray  # for each vertex, what ending a round in the set adds to its penalty
    penalties: np.ndarray  # for each vertex
    members: np.ndarray  # of the independent set, in no order
    everyone: np.ndarray  # the set of all vertices
    unpenalised: np.ndarray  # the set of those whose penalty is 0
    unused: np.ndarray  # of those that this round has not taken
    once: np.ndarray  # of those with at least one neighbour among the members
    twice: np.ndarray  # of those with at least two
    candidates: np.ndarray  # of those that the next move may take
    counters: np.ndarray
    tuning: PenaltyTuning


class PenalisedSearch:
    """An `Engine` whose step is one move."""

    @staticmethod
    def suits(component: Component) -> bool:
        return component.has_small_sets

    @staticmethod
    def terms(component: Component) -> Terms:
        share = TUNING.share_weighted if component.instance.weighted else TUNING.share
        return Terms(share, copy_per_thread=True, is_one_kernel=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._best = component.best
        self._rng = resources.rng
        weights = component.instance.weights
        self._state = _new_state(component.graph, weights, _fines(weights), TUNING)

    def run(self, steps: int, work: int) -> Outcome:
        cover = self._best.covered.copy()
        return Outcome(_run_rounds(self._state, cover, steps, work, self._rng), cover)


def _fines(weights: np.ndarray) -> np.ndarray:
    """Return whole numbers from 1, which are all 1 if the weights are nearly equal."""
    heavy = np.quantile(weights, TUNING.heavy_quantile)
    lightness = heavy / np.maximum(weights, 1)
    return np.rint(lightness**TUNING.fine_exponent).clip(1, TUNING.largest_fine).astype(np.int64)


@kernel
def _new_state(
    graph: Adjacency, weights: np.ndarray, fines: np.ndarray, tuning: PenaltyTuning
) -> _State:
    n = len(weights)
    blocks = (n + CAPACITY - 1) // CAPACITY
    adjacent = new_table(n * blocks)
    everyone = new_table(blocks)
    for v in range(n):
        _insert(everyone, 0, v)
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            _insert(adjacent, v * blocks, signed(graph.neighbours[k]))
    return _State(
        adjacent,
        weights,
        fines,
        penalties=np.zeros(n, np.int64),
        members=np.empty(n, np.int64),
        everyone=everyone,
        unpenalised=everyone.copy(),
        unused=new_table(blocks),
        once=new_table(blocks),
        twice=new_table(blocks),
        candidates=new_table(blocks),
        counters=np.ones(3, np.int64),  # it starts from vertex 1, and eases after each round
        tuning=tuning,
    )


@kernel
def _run_rounds(state: _State, covered: np.ndarray, steps: int, work: int, rng: np.ndarray) -> int:
    """Run rounds until either limit, and improve the cover in place. Return the moves made."""
    best_weight = 0
    for v, is_covered in enumerate(covered):
        if not is_covered:
            best_weight += state.weights[v]

    work_each = state.tuning.move_work + state.tuning.block_work * len(state.everyone)
    moves = 0
    while moves < steps and moves * work_each < work:
        for block in range(len(state.everyone)):
            store(state.unused, block, load(state.everyone, block))
        _mark_neighbours(state, 0)
        v = state.counters[_LAST_TAKEN]
        size = 0
        weight = 0
        n_original = 0  # the first members, which are those left of the set before any swap
        has_swapped = False
        while v != _NO_VERTEX:
            moves += 1
            state.counters[_LAST_TAKEN] = v
            _remove(state.unused, v)
            weight += state.weights[v]
            if _holds(state.once, 0, v):
                place = _place_of_neighbour(state, v)
                weight -= state.weights[state.members[place]]
                n_original = _replace_member(state, place, v, n_original)
                _mark_neighbours(state, size)
                has_swapped = True
            else:
                state.members[size] = v
                size += 1
                n_original += not has_swapped
                _mark_around(state, v)

            if weight > best_weight:
                best_weight = weight
                _write_cover(state, size, covered)
            v = _next_vertex(state, n_original > 0, rng)
        _penalise(state, size)
    return moves


@helper
def _replace_member(state: _State, place: int, v: int, n_original: int) -> int:
    """Put v in a member's stead, but behind the original members. Return how many of those stay."""
    if place < n_original:
        n_original -= 1
        state.members[place] = state.members[n_original]
        place = n_original
    state.members[place] = v
    return n_original


@helper
def _next_vertex(state: _State, may_swap: bool, rng: np.ndarray) -> int:
    """Return the vertex to add, or else the one to swap in, or else _NO_VERTEX."""
    if _list_candidates(state, state.once) or (may_swap and _list_candidates(state, state.twice)):
        return _least_penalised(state, rng)
    return _NO_VERTEX


@helper
def _list_candidates(state: _State, barred: np.ndarray) -> bool:
    """Make the unused vertices that are not barred the candidates. Return whether there are any."""
    in_any_block = empty()
    for block in range(len(barred)):
        candidates = load(state.unused, block) - load(barred, block)
        store(state.candidates, block, candidates)
        in_any_block |= candidates
    return not is_empty(in_any_block)


@helper
def _least_penalised(state: _State, rng: np.ndarray) -> int:
    """Return a random one of the candidates of least penalty."""
    blocks = len(state.candidates)
    n_unpenalised = 0
    for block in range(blocks):
        n_unpenalised += count(load(state.candidates, block) & load(state.unpenalised, block))
    if n_unpenalised:  # as is usual among many candidates, whose penalties then need no look
        to_skip = signed(scale(random_bits(rng), n_unpenalised))
        for block in range(blocks):
            tied = load(state.candidates, block) & load(state.unpenalised, block)
            if to_skip < count(tied):
                return block * CAPACITY + _item_at(tied, to_skip)
            to_skip -= count(tied)

    chosen = _NO_VERTEX
    least = np.inf
    for block in range(blocks):
        for item in load(state.candidates, block):
            v = block * CAPACITY + item
            rank = state.penalties[v] + uniform(rng)  # the fraction breaks ties
            if rank < least:
                least = rank
                chosen = v
    return chosen


@helper
def _item_at(items: Bitset, place: int) -> int:
    """Return the item of a bit set that has that many below it."""
    for item in items:
        if place == 0:
            return item
        place -= 1
    return _NO_VERTEX


@helper
def _mark_neighbours(state: _State, size: int) -> None:
    """Work out `once` and `twice` anew, for a set of that size."""
    blocks = len(state.once)
    for block in range(blocks):
        once = empty()
        twice = empty()
        for place in range(size):
            around = load(state.adjacent, state.members[place] * blocks + block)
            twice |= once & around
            once |= around
        store(state.once, block, once)
        store(state.twice, block, twice)


@helper
def _mark_around(state: _State, v: int) -> None:
    """Bring `once` and `twice` up to date for a new member."""
    blocks = len(state.once)
    for block in range(blocks):
        around = load(state.adjacent, v * blocks + block)
        once = load(state.once, block)
        store(state.twice, block, load(state.twice, block) | once & around)
        store(state.once, block, once | around)


@helper
def _place_of_neighbour(state: _State, v: int) -> int:
    """Return the place of the first member that is a neighbour of v."""
    place = 0
    while not _holds(state.adjacent, v * len(state.once), state.members[place]):
        place += 1
    return place


@helper
def _penalise(state: _State, size: int) -> None:
    """Fine each member, and after every few rounds take 1 from all penalties."""
    for place in range(size):
        v = state.members[place]
        state.penalties[v] += state.fines[v]
        _remove(state.unpenalised, v)
    state.counters[_ROUNDS_TO_WAIT] -= 1
    if state.counters[_ROUNDS_TO_WAIT] > 0:
        return

    n_penalised = 0
    for block in range(len(state.everyone)):
        for item in load(state.everyone, block) - load(state.unpenalised, block):
            v = block * CAPACITY + item
            n_penalised += 1
            state.penalties[v] -= 1
            if state.penalties[v] == 0:
                _insert(state.unpenalised, 0, v)
    are_too_many = n_penalised > state.tuning.penalised_share * len(state.penalties)
    state.counters[_DELAY] = max(state.counters[_DELAY] + (-1 if are_too_many else 1), 1)
    state.counters[_ROUNDS_TO_WAIT] = state.counters[_DELAY]


@helper
def _write_cover(state: _State, size: int, covered: np.ndarray) -> None:
    for v in range(len(covered)):
        covered[v] = True
    for place in range(size):
        covered[state.members[place]] = False


@helper
def _holds(table: np.ndarray, first_row: int, v: int) -> bool:
    """Return whether v is in the set that starts at that row of a table."""
    return not is_empty(load(table, first_row + v // CAPACITY) & only(v % CAPACITY))


@helper
def _insert(table: np.ndarray, first_row: int, v: int) -> None:
    row = first_row + v // CAPACITY
    store(table, row, load(table, row) | only(v % CAPACITY))


@helper
def _remove(vertices: np.ndarray, v: int) -> None:
    store(vertices, v // CAPACITY, load(vertices, v // CAPACITY) - only(v % CAPACITY))
