"""Read the answers about all minimum covers off their circuit. Vertices go by their numbers."""

import operator

import numpy as np

from cavitycover.base.errors import ConvergenceError
from cavitycover.counting.circuit import Circuit
from cavitycover.counting.counter import build_circuit
from cavitycover.counting.limits import OUT_OF_MEMORY, BeyondLimits
from cavitycover.counting.ordering import width_range
from cavitycover.counting.part import Part
from cavitycover.graphs.states import is_frozen, states_from
from cavitycover.solver.budget.clock import Clock

_USUAL_WIDEST = 30  # beyond this width, the tables seldom fit in their memory


class CountingError(ConvergenceError):
    """The minimum covers could not be counted within the limits."""


class Census:
    """All the minimum covers of one graph.

    Attributes
    ----------
    circuit : Circuit
    count : int
    first_cover : bool array
        The one of rank 0.
    states : int8 array
        Eq. 3 for each vertex.
    probabilities : float array
        Eq. 1 for each vertex.
    shares_outside : float array
        1 less each of those, with all its digits even where that is tiny.
    size : int
        The fewest vertices that any of them has. With no weights, all have that many.
    """

    def __init__(self, circuit: Circuit, weighted: bool, clock: Clock) -> None:
        self.circuit = circuit
        self._counts = circuit.counts(clock)
        self.count = self._counts[circuit.root]
        self.states = states_from(circuit.occurring_literals())

        # The two shares add up to 1, but for rounding. This way, a frozen vertex gets just 0 or 1.
        uncovered, covered = circuit.literal_shares(self._counts, clock).T
        self.probabilities = covered / (covered + uncovered)
        self.shares_outside = uncovered / (covered + uncovered)

        self.first_cover = self.cover(0)
        if not weighted:
            self.size = int(self.first_cover.sum())
        else:
            sizes = [0, 1] * (circuit.n_literals // 2)
            self.size = circuit.evaluate(sizes, min, operator.add, clock)[circuit.root]

    def cover(self, rank: int) -> np.ndarray:
        """Return one of the covers. Each rank from 0 up to the count gives another."""
        return self.circuit.way(self._counts, rank)


def take_census(graph: Part, states: np.ndarray, clock: Clock) -> Census:
    """Count the minimum covers that obey `states`, or raise a `CountingError` that says why not."""
    try:
        return Census(build_circuit(graph, states, clock), graph.instance.weighted, clock)
    except BeyondLimits as beyond:
        cause = str(beyond)
    except MemoryError:
        cause = OUT_OF_MEMORY

    left = graph.only(~is_frozen(states)).graph
    least, most = width_range(left)
    width = f"{least:,}" if least == most else f"between {least:,} and {most:,}"
    raise CountingError(
        f"cannot count the minimum covers: {cause}. The {left.n:,} vertices that are not known to "
        f"be frozen have a width of {width}, and elimination seldom gets beyond "
        f"{_USUAL_WIDEST}"
    )
