"""Turn the used entries of a narrow part's tables into gates of the circuit.

An entry is the sum over its best choices. A choice is the product of its own literal, and of the
entries of the bucket's children that it leads to.
"""

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.counting.buckets import NO_BUCKET, entry_below
from cavitycover.counting.circuit import PRODUCT, SUM, Circuit, literal
from cavitycover.counting.elimination import TUNING, Tables, root_entries, uncovered_bits
from cavitycover.counting.limits import in_slices
from cavitycover.graphs.states import COVERED, UNCOVERED
from cavitycover.solver.budget.clock import Clock


def add_tables(circuit: Circuit, tables: Tables, vertices: np.ndarray, clock: Clock) -> int:
    """Return a gate for all the covers in the tables. `vertices` has each bucket's own vertex."""
    literals = literal(vertices[:, None], np.array([UNCOVERED, COVERED]))
    n_children = np.bincount(1 + tables.buckets.parent, minlength=1 + len(vertices))[1:]
    used = np.flatnonzero(tables.is_used)
    n_choices = tables.is_best[used].sum(axis=1)
    n_new = n_choices * n_children[tables.bucket_of[used]] + n_choices - 1
    circuit.make_room(n_new.sum())

    gate_of = np.empty(len(tables.is_used), np.int32)
    for start, stop in in_slices(len(used), TUNING.entries_per_slice, clock):
        new_gates = np.empty((n_new[start:stop].sum(), 3), np.int32)
        _write_gates(tables, literals, used[start:stop], gate_of, new_gates, circuit.n_gates)
        circuit.add(*new_gates.T)
    return circuit.join(PRODUCT, gate_of[root_entries(tables.buckets)])


@kernel
def _write_gates(
    tables: Tables,
    literals: np.ndarray,
    entries: np.ndarray,
    gate_of: np.ndarray,
    new_gates: np.ndarray,
    first_number: int,
) -> None:
    """Fill `gate_of` for these entries, and `new_gates` with rows of a kind, a left and a right."""
    buckets = tables.buckets
    factors = np.empty(2 * len(literals), np.int64)
    terms = np.empty(3, np.int64)
    n_written = 0
    for entry in entries:
        bucket = tables.bucket_of[entry]
        n_terms = 0
        for choice in (UNCOVERED, COVERED):
            if not tables.is_best[entry, choice]:
                continue
            bits = uncovered_bits(tables, entry, choice)
            factors[0] = literals[bucket, choice]
            n_factors = 1
            child = buckets.first_child[bucket]
            while child != NO_BUCKET:
                factors[n_factors] = gate_of[entry_below(buckets, child, bits)]
                n_factors += 1
                child = buckets.next_sibling[child]
            terms[n_terms] = _join(PRODUCT, factors, n_factors, new_gates, n_written, first_number)
            n_terms += 1
            n_written += n_factors - 1
        gate_of[entry] = _join(SUM, terms, n_terms, new_gates, n_written, first_number)
        n_written += n_terms - 1


@helper
def _join(
    kind: int, queue: np.ndarray, size: int, new_gates: np.ndarray, row: int, first_number: int
) -> int:
    """Join a queue of gates in pairs, writing from that row on. Return the one that is left."""
    for pair in range(size - 1):
        new_gates[row + pair, 0] = kind
        new_gates[row + pair, 1] = queue[2 * pair]
        new_gates[row + pair, 2] = queue[2 * pair + 1]
        queue[size + pair] = first_number + row + pair
    return queue[2 * size - 2]
