"""Bit sets against Python's own sets."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from cavitycover.compiled import bitset
from cavitycover.compiled.jit import kernel

SETS = st.sets(st.integers(0, bitset.CAPACITY - 1) | st.sampled_from([0, 63, 64, 511]))


@kernel
def combine(left, right):
    table = bitset.new_table(5)
    for row, items in enumerate((left, right)):
        for item in items:
            bitset.store(table, row, bitset.load(table, row) | bitset.only(item))
    a = bitset.load(table, 0)
    b = bitset.load(table, 1)
    bitset.store(table, 2, a & b)
    bitset.store(table, 3, a | b)
    bitset.store(table, 4, a - b)
    return table


@kernel
def describe(table, row):
    items = bitset.load(table, row)
    listed = []
    for item in items:
        listed.append(item)
    return listed, bitset.count(items), -1 if bitset.is_empty(items) else bitset.first(items)


@given(SETS, SETS)
def test_operators_loops_and_counts(left, right):
    table = combine(np.array(list(left), np.int64), np.array(list(right), np.int64))
    for row, wanted in enumerate([left, right, left & right, left | right, left - right]):
        assert describe(table, row) == (sorted(wanted), len(wanted), min(wanted, default=-1))
