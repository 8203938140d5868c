"""Find all the minimum covers of a narrow part, by passing messages on the tree of its buckets.

An entry stands for one way to cover a bucket's scope. On the way up, it gets the least weight that
the bucket's vertex and all below it can then have, and the choices for that vertex which reach it.
This is the paper's cavity method, made exact. On the way down, the entries that some minimum cover
uses are marked. They are few, and only they become gates of the circuit.

A weight is a row of limbs, which are its digits in a large base, so it can have any length.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.counting.buckets import NO_BUCKET, Buckets, entry_below, lay_out_buckets
from cavitycover.counting.limits import in_slices
from cavitycover.counting.ordering import Order
from cavitycover.counting.part import Part
from cavitycover.graphs.states import COVERED, UNCOVERED, states_from
from cavitycover.solver.budget.clock import Clock

# A limb's sum over all vertices stays within 2^62, so carries can wait until two are compared.
_LIMB_BITS = 32


class TableTuning(NamedTuple):
    """How the passes over the tables keep to the time."""

    # The clock is looked at after this many entries, which is a few milliseconds.
    entries_per_slice: int = 100_000


TUNING = TableTuning()


class Tables(NamedTuple):
    """The entries of all the buckets."""

    buckets: Buckets
    bucket_of: np.ndarray  # for each entry
    is_best: np.ndarray  # [entry, choice]: whether that choice reaches the least weight
    is_used: np.ndarray  # for each entry: whether some minimum cover passes through it


def limbs_of(part: Part) -> int:
    """Return the number of limbs in each of a part's weights."""
    if part.instance.weights.dtype == np.int64:
        return 1
    return 1 + int(part.instance.weights.max()).bit_length() // _LIMB_BITS


def fill_tables(part: Part, order: Order, clock: Clock) -> Tables:
    """Return the tables, after the pass up and the pass down."""
    buckets = lay_out_buckets(part.graph, order)
    n_entries = len(buckets.keys)
    tables = Tables(
        buckets,
        bucket_of=np.repeat(np.arange(part.n, dtype=np.int32), np.diff(buckets.starts)),
        is_best=np.empty((n_entries, 2), bool),
        is_used=np.zeros(n_entries, bool),
    )
    weights = _in_limbs(part)[order.vertices]
    least = np.empty((n_entries, weights.shape[1]), np.int64)
    for start, stop in in_slices(n_entries, TUNING.entries_per_slice, clock):
        _pass_up(tables, weights, least, start, stop)

    tables.is_used[root_entries(buckets)] = True
    for start, stop in in_slices(n_entries, TUNING.entries_per_slice, clock, backwards=True):
        _pass_down(tables, start, stop)
    return tables


def states_in(tables: Tables, order: Order) -> np.ndarray:
    """Return the state of each of the part's vertices."""
    is_taken = tables.is_best & tables.is_used[:, None]
    by_bucket = np.logical_or.reduceat(is_taken, tables.buckets.starts[:-1])
    return states_from(by_bucket[np.argsort(order.vertices)])


def root_entries(buckets: Buckets) -> np.ndarray:
    """Return the one entry of each tree's root."""
    return buckets.starts[:-1][buckets.parent == NO_BUCKET]


def _in_limbs(part: Part) -> np.ndarray:
    """Return a row for each weight, with the lowest limb first."""
    if part.instance.weights.dtype == np.int64:
        return part.instance.weights[:, None]
    shifts = range(0, limbs_of(part) * _LIMB_BITS, _LIMB_BITS)
    limbs = [(part.instance.weights >> shift) % 2**_LIMB_BITS for shift in shifts]
    return np.column_stack(limbs).astype(np.int64)


@helper
def uncovered_bits(tables: Tables, entry: int, choice: int) -> int:
    """Return the bits of a bucket's uncovered vertices, once its own vertex has chosen."""
    key = tables.buckets.keys[entry]
    return key | tables.buckets.bit[tables.bucket_of[entry]] if choice == UNCOVERED else key


@kernel
def _pass_up(tables: Tables, weights: np.ndarray, least: np.ndarray, start: int, stop: int) -> None:
    """Fill `least` and `is_best` for these entries, from those of their children."""
    buckets = tables.buckets
    totals = np.empty((2, weights.shape[1]), np.int64)  # for each choice
    for entry in range(start, stop):
        bucket = tables.bucket_of[entry]
        _add_up(tables, weights, least, entry, COVERED, totals)
        gain_by_covering = 1
        if not buckets.keys[entry] & buckets.neighbour_bits[bucket]:
            _add_up(tables, weights, least, entry, UNCOVERED, totals)
            gain_by_covering = _sign_of_gain(totals)
        tables.is_best[entry, UNCOVERED] = gain_by_covering <= 0
        tables.is_best[entry, COVERED] = gain_by_covering >= 0
        for limb in range(weights.shape[1]):
            least[entry, limb] = totals[COVERED if gain_by_covering >= 0 else UNCOVERED, limb]


@helper
def _add_up(
    tables: Tables,
    weights: np.ndarray,
    least: np.ndarray,
    entry: int,
    choice: int,
    totals: np.ndarray,
) -> None:
    """Set that choice's row of `totals` to the vertex's own weight and its children's least."""
    bucket = tables.bucket_of[entry]
    for limb in range(weights.shape[1]):
        totals[choice, limb] = weights[bucket, limb] if choice == COVERED else 0
    bits = uncovered_bits(tables, entry, choice)
    child = tables.buckets.first_child[bucket]
    while child != NO_BUCKET:
        below = entry_below(tables.buckets, child, bits)
        for limb in range(weights.shape[1]):
            totals[choice, limb] += least[below, limb]
        child = tables.buckets.next_sibling[child]


@helper
def _sign_of_gain(totals: np.ndarray) -> int:
    """Return the sign of the total for UNCOVERED less that for COVERED."""
    carry = 0
    has_remainder = False
    for limb in range(totals.shape[1]):
        difference = totals[UNCOVERED, limb] - totals[COVERED, limb] + carry
        carry = difference >> _LIMB_BITS  # it rounds down, so no remainder is negative
        has_remainder |= difference != carry << _LIMB_BITS
    if carry < 0:
        return -1
    return 1 if carry > 0 or has_remainder else 0


@kernel
def _pass_down(tables: Tables, start: int, stop: int) -> None:
    """Mark as used the children's entries to which these entries' best choices lead."""
    buckets = tables.buckets
    for entry in range(stop - 1, start - 1, -1):
        for choice in (UNCOVERED, COVERED):
            if tables.is_used[entry] and tables.is_best[entry, choice]:
                bits = uncovered_bits(tables, entry, choice)
                child = buckets.first_child[tables.bucket_of[entry]]
                while child != NO_BUCKET:
                    tables.is_used[entry_below(buckets, child, bits)] = True
                    child = buckets.next_sibling[child]
