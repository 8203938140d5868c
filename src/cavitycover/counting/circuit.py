"""Hold a vast number of covers in little space, as a circuit of sums and products.

Each gate stands for a set of ways to cover some of the vertices:

    a literal    one vertex, either uncovered or covered;
    a product    every way of its left gate with every way of its right, on different vertices;
    a sum        the ways of its left gate and those of its right, which have none in common.

Gates are numbered so that each comes after those that it refers to. The root stands for all the
minimum covers.
"""

import operator
import sys
from array import array
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from cavitycover.counting.limits import OUT_OF_MEMORY, BeyondLimits, in_slices
from cavitycover.solver.budget.clock import Clock

Value = TypeVar("Value")

SUM = 0
PRODUCT = 1


class CircuitTuning(NamedTuple):
    """The circuit's limits on memory and time."""

    # A gate takes about 80 bytes while the circuit is read.
    most_gates: int = 12_000_000
    # The counts of all the gates, or any other values of theirs, may take this much.
    most_value_bytes: int = 1_500_000_000
    # The clock is looked at after this many gates, which is a few milliseconds.
    gates_per_slice: int = 4000


TUNING = CircuitTuning()


def literal(vertex: Any, is_covered: Any) -> Any:
    """Return the number of a literal's gate, or of many."""
    return 2 * vertex + is_covered


def could_hold(n_gates: float) -> bool:
    """Return whether a circuit of that size would fit its memory."""
    return n_gates <= TUNING.most_gates


class Circuit:
    """The gates on n vertices. The literals come first, and need not be stored.

    Attributes
    ----------
    root : int
        Whoever adds the gates sets it.
    """

    def __init__(self, n: int) -> None:
        self._n = n
        self._empty_product = literal(n, False)  # one way, which covers no real vertex
        self.n_literals = 2 * (n + 1)
        self.root = self._empty_product
        self._kinds = array("i")
        self._lefts = array("i")
        self._rights = array("i")

    @property
    def n_gates(self) -> int:
        """The number of gates, which is also the number that the next one gets."""
        return self.n_literals + len(self._kinds)

    def make_room(self, n_gates: float) -> None:
        """Raise `BeyondLimits` unless there is room for that many more gates."""
        if not could_hold(len(self._kinds) + n_gates):
            raise BeyondLimits(OUT_OF_MEMORY)

    def add(self, kinds: np.ndarray, lefts: np.ndarray, rights: np.ndarray) -> np.ndarray:
        """Add gates, and return their numbers."""
        self.make_room(len(kinds))
        first = self.n_gates
        for stored, new in ((self._kinds, kinds), (self._lefts, lefts), (self._rights, rights)):
            stored.frombytes(new.astype(np.intc).tobytes())
        return np.arange(first, self.n_gates)

    def join(self, kind: int, gates: np.ndarray) -> int:
        """Return the sum or the product of some gates. Joining them in pairs keeps counts short."""
        while len(gates) > 1:
            half = len(gates) // 2
            joined = self.add(np.full(half, kind), gates[:half], gates[half : 2 * half])
            gates = np.concatenate([joined, gates[2 * half :]])
        return int(gates[0]) if len(gates) else self._empty_product

    def occurring_literals(self) -> np.ndarray:
        """Return whether each vertex is ever uncovered, and ever covered, as two columns."""
        inputs = np.concatenate([self._lefts, self._rights, [self.root]]).astype(np.int64)
        occurs = np.zeros(self.n_literals, bool)
        occurs[inputs[inputs < self.n_literals]] = True
        return occurs.reshape(-1, 2)[: self._n]

    def evaluate(
        self,
        literals: Sequence[Value],
        add: Callable[[Value, Value], Value],
        multiply: Callable[[Value, Value], Value],
        clock: Clock,
    ) -> list[Value]:
        """Return a value for each gate, from those of the literals and the two operations."""
        values = list(literals)
        operations = {SUM: add, PRODUCT: multiply}
        n_bytes = 0
        for start, stop in in_slices(len(self._kinds), TUNING.gates_per_slice, clock):
            for kind, left, right in self._gates(start, stop):
                values.append(operations[kind](values[left], values[right]))
            n_bytes += sum(map(sys.getsizeof, values[start - stop :]))
            if n_bytes > TUNING.most_value_bytes:
                raise BeyondLimits(OUT_OF_MEMORY)
        return values

    def counts(self, clock: Clock) -> list[int]:
        """Return the number of each gate's ways."""
        return self.evaluate([1] * self.n_literals, operator.add, operator.mul, clock)

    def literal_shares(self, counts: list[int], clock: Clock) -> np.ndarray:
        """Return the share of the root's ways that hold each literal, in two columns.

        A product hands its share to both its gates, and a sum divides it by their counts.
        """
        shares = [0.0] * self.n_gates
        shares[self.root] = 1.0
        slices = in_slices(len(self._kinds), TUNING.gates_per_slice, clock, backwards=True)
        for start, stop in slices:
            gate = self.n_literals + stop
            for kind, left, right in reversed(list(self._gates(start, stop))):
                gate -= 1
                if kind == PRODUCT:
                    shares[left] += shares[gate]
                    shares[right] += shares[gate]
                else:
                    shares[left] += shares[gate] * (counts[left] / counts[gate])
                    shares[right] += shares[gate] * (counts[right] / counts[gate])
        return np.reshape(shares[: self.n_literals], (-1, 2))[: self._n]

    def way(self, counts: list[int], rank: int) -> np.ndarray:
        """Return the covered set of one of the root's ways. Each rank from 0 gives another."""
        covered = bytearray(self._n + 1)
        pending = [(self.root, rank)]
        while pending:
            gate, rank = pending.pop()
            while (stored := gate - self.n_literals) >= 0:
                gate = self._lefts[stored]
                if self._kinds[stored] == PRODUCT:
                    rank_on_right, rank = divmod(rank, counts[gate])
                    pending.append((self._rights[stored], rank_on_right))
                elif rank >= counts[gate]:
                    rank -= counts[gate]
                    gate = self._rights[stored]
            covered[gate // 2] = gate % 2
        return np.frombuffer(covered, bool)[: self._n]

    def _gates(self, start: int, stop: int) -> Iterator[tuple[int, int, int]]:
        columns = (self._kinds[start:stop], self._lefts[start:stop], self._rights[start:stop])
        return zip(*columns, strict=True)
