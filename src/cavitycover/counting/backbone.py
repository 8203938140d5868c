"""Find the frozen vertices and the jokers, with no count."""

import numpy as np

from cavitycover.counting.elimination import fill_tables, states_in
from cavitycover.counting.limits import OUT_OF_MEMORY, BeyondLimits
from cavitycover.counting.part import Part
from cavitycover.counting.untangling import Narrow, Unsolved, untangle
from cavitycover.graphs.states import UNDECIDED
from cavitycover.solver.budget.clock import Clock


def decide_states(graph: Part, states: np.ndarray, clock: Clock) -> str | None:
    """Decide as many vertices in `states` as the limits allow. Return why not all, or else None."""
    cause = None
    try:
        for found in untangle(graph, states, clock):
            match found:
                case Narrow(part, order):
                    states[part.vertices] = states_in(fill_tables(part, order, clock), order)
                case Unsolved(_, beyond):
                    cause = str(beyond)
    except BeyondLimits as beyond:
        cause = str(beyond)
    except MemoryError:
        cause = OUT_OF_MEMORY
    return cause if (states == UNDECIDED).any() else None
