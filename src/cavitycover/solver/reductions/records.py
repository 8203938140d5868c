"""The records that rules leave on a stack, so that they can be undone later, last first.

A rule takes a vertex out of the graph, and leaves open whether it is covered. Its record lists the
neighbours that will settle that. A tail follows: their number, one detail that the rule chooses,
and the vertex. With the tail last, the records can be read from the top of the stack down.
"""

import numpy as np

from cavitycover.compiled.jit import helper
from cavitycover.compiled.stack import new_stack, push

_TAIL_LENGTH = 3


def new_records(most_records: int, most_neighbours: int) -> np.ndarray:
    """Return an empty stack with room for that many records, each with that many neighbours."""
    return new_stack(most_records * (most_neighbours + _TAIL_LENGTH))


@helper
def end_record(stack: np.ndarray, v: int, detail: int, n_neighbours: int) -> None:
    """Complete the record of v, whose neighbours have just been pushed."""
    push(stack, n_neighbours)
    push(stack, detail)
    push(stack, v)


@helper
def record_before(records: np.ndarray, end: int) -> tuple[int, int, range]:
    """Return the vertex, the detail and the neighbours' places of the record that ends at `end`.

    The record before it ends where those places start.
    """
    tail = end - _TAIL_LENGTH
    n_neighbours = records[tail]
    detail = records[tail + 1]
    v = records[tail + 2]
    return v, detail, range(tail - n_neighbours, tail)
