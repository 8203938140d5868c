"""Warning propagation on 64 random graphs at once. Each has a lane, which is one bit of a word.

A graph's vertices are ranked by degree. Each rank has a row of slots, and each edge of that vertex
takes one of them. Random graphs of one size have nearly the same degrees, so the same rows serve
all the lanes, with few slots to spare.

A few operations on the words of one row then apply Eq. 10 in every lane. Only the warnings that
change, which are a few in a hundred, have to be carried to their receivers lane by lane.
"""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.prefetch import prefetch
from cavitycover.compiled.random import random_bits

LANES = 64

# The processor cannot foresee where a loop of varying length ends, and a wrong guess costs more
# than a few idle steps. So a row is read, and changes are delivered, this many at a time.
_SLOTS_AT_ONCE = 4
_CHANGES_AT_ONCE = 8
_LOOK_AHEAD = 8  # updates; in that time a slot's data arrive from the outer cache

_NO_LANE = np.uint64(0)
_ONE = np.uint64(1)
_LOWEST_BIT_OF_EACH_BYTE = np.uint64(0x0101010101010101)
_MOST_IN_A_BYTE = 255


class Bundle(NamedTuple):
    """The graphs and their warnings."""

    first_slot: np.ndarray  # of each rank
    row: np.ndarray  # for each slot: the first slot of its row, and the one after the last
    opposite: np.ndarray  # at slot * LANES + lane: the slot at the other end of that edge
    in_use: np.ndarray  # words: whether the slot holds an edge
    sent: np.ndarray  # words: the warning that leaves along that edge
    heard: np.ndarray  # words: the warning that arrives along it
    changed: np.ndarray  # words: what each update of the last sweep changed, in their order


def empty_bundle(degrees: np.ndarray) -> tuple[Bundle, np.ndarray]:
    """Return a bundle for graphs with at most these degrees at each rank, and the slots to sweep.

    The other slots are padding. The number of slots to sweep is even, as `draw_batch` needs.
    """
    degrees = degrees.copy()
    degrees[-1] += degrees.sum() % 2
    widths = degrees + -degrees % _SLOTS_AT_ONCE
    stops = np.cumsum(widths)
    first_slot = stops - widths
    n_slots = stops[-1]
    slot_type = np.uint16 if n_slots < 2**16 else np.uint32  # the narrower stays in the cache
    bundle = Bundle(
        first_slot,
        row=np.repeat(np.column_stack([first_slot, stops]), widths, axis=0).astype(slot_type),
        opposite=np.zeros(n_slots * LANES + 1, slot_type),  # `_deliver` may read one further
        in_use=np.zeros(n_slots, np.uint64),
        sent=np.zeros(n_slots, np.uint64),
        heard=np.zeros(n_slots, np.uint64),
        changed=np.zeros(n_slots, np.uint64),
    )
    is_needed = np.arange(n_slots) < np.repeat(first_slot + degrees, widths)
    return bundle, np.flatnonzero(is_needed).astype(np.uint32)


@kernel
def ranked_by_degree(edges: np.ndarray, n: int) -> tuple[np.ndarray, np.ndarray]:
    """Return each vertex's rank, and the degree at each rank. It is a counting sort."""
    degrees = np.zeros(n, np.int64)
    for v in edges.reshape(-1):
        degrees[v] += 1
    next_rank = np.zeros(n + 1, np.int64)
    for degree in degrees:
        next_rank[degree + 1] += 1
    for k in range(n):
        next_rank[k + 1] += next_rank[k]

    rank = np.zeros(n, np.int64)
    degree_at = np.zeros(n, np.int64)
    for v, degree in enumerate(degrees):
        rank[v] = next_rank[degree]
        degree_at[rank[v]] = degree
        next_rank[degree] += 1
    return rank, degree_at


@kernel
def load_graph(bundle: Bundle, lane: int, edges: np.ndarray, rng: np.ndarray) -> None:
    """Put a graph, with random warnings, into an empty lane."""
    rank, _ = ranked_by_degree(edges, len(bundle.first_slot))
    next_slot = bundle.first_slot.copy()
    bit = _ONE << np.uint64(lane)
    for edge in range(len(edges)):
        u, v = rank[edges[edge, 0]], rank[edges[edge, 1]]
        for slot, opposite in ((next_slot[u], next_slot[v]), (next_slot[v], next_slot[u])):
            warning = random_bits(rng) & bit
            bundle.opposite[slot * LANES + lane] = opposite
            bundle.in_use[slot] |= bit
            bundle.sent[slot] |= warning
            bundle.heard[opposite] |= warning
        next_slot[u] += 1
        next_slot[v] += 1


@helper
def empty_lanes(bundle: Bundle, lanes: np.uint64) -> None:
    """Take the graphs out of the lanes whose bits are set."""
    for slot in range(len(bundle.sent)):
        bundle.in_use[slot] &= ~lanes
        bundle.sent[slot] &= ~lanes
        bundle.heard[slot] &= ~lanes


@kernel
def sweep(bundle: Bundle, order: np.ndarray, changes: np.ndarray) -> None:
    """Apply Eq. 10 to the slots in this order. Fill `changes` with each lane's count of them."""
    for k in range(len(order)):
        _prefetch_slot(bundle, np.uint64(order[np.uint64(min(k + _LOOK_AHEAD, len(order) - 1))]))
        slot = np.uint64(order[np.uint64(k)])
        warning = bundle.in_use[slot] & ~_warned_by_others(bundle, slot)
        changed = warning ^ bundle.sent[slot]
        bundle.changed[np.uint64(k)] = changed
        bundle.sent[slot] = warning
        _deliver(bundle, slot, changed)
    _count_by_lane(bundle.changed[: len(order)], changes)


@helper
def _prefetch_slot(bundle: Bundle, slot: np.uint64) -> None:
    prefetch(bundle.opposite, slot * np.uint64(LANES))
    prefetch(bundle.opposite, slot * np.uint64(LANES) + np.uint64(LANES // 2))
    prefetch(bundle.row, slot * np.uint64(2))
    prefetch(bundle.in_use, slot)
    prefetch(bundle.sent, slot)
    prefetch(bundle.heard, slot)


@helper
def _warned_by_others(bundle: Bundle, slot: np.uint64) -> np.uint64:
    """Return the lanes in which another slot of this one's row hears a warning."""
    once = _NO_LANE
    twice = _NO_LANE
    start = np.uint64(bundle.row[slot, 0])
    while start < bundle.row[slot, 1]:
        for k in range(_SLOTS_AT_ONCE):
            heard = bundle.heard[start + np.uint64(k)]
            twice |= once & heard
            once |= heard
        start += np.uint64(_SLOTS_AT_ONCE)
    return twice | (once & ~bundle.heard[slot])


@helper
def _deliver(bundle: Bundle, slot: np.uint64, lanes: np.uint64) -> None:
    """Flip what the other end of this slot's edge hears, in each of these lanes."""
    while True:
        for _ in range(_CHANGES_AT_ONCE):  # once no lane is left, a step flips no bit
            lane = trailing_zeros(lanes)
            later_lanes = lanes & (lanes - _ONE)
            bundle.heard[bundle.opposite[slot * np.uint64(LANES) + lane]] ^= lanes ^ later_lanes
            lanes = later_lanes
        if not lanes:
            return


@helper
def _count_by_lane(words: np.ndarray, counts: np.ndarray) -> None:
    """Count the set bits in each lane. One addition counts eight lanes, in a byte each."""
    for lane in range(LANES):
        counts[lane] = 0
    for start in range(0, len(words), _MOST_IN_A_BYTE):
        stop = min(start + _MOST_IN_A_BYTE, len(words))
        for bit in range(8):
            sums = np.uint64(0)
            for k in range(np.uint64(start), np.uint64(stop)):
                sums += (words[k] >> np.uint64(bit)) & _LOWEST_BIT_OF_EACH_BYTE
            for byte in range(8):
                counts[8 * byte + bit] += np.uint8(sums >> np.uint64(8 * byte))
