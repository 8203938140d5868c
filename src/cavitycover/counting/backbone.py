"""Find the frozen vertices and the jokers, with no count."""

import numpy as np

from cavitycover.compiled.interrupts import interruptible
from cavitycover.counting import tuning
from cavitycover.counting.elimination import fill_tables, states_in
from cavitycover.counting.limits import OUT_OF_MEMORY, BeyondLimits
from cavitycover.counting.piece import Piece
from cavitycover.counting.states import UNDECIDED
from cavitycover.counting.untangling import Narrow, Unsolved, untangle
from cavitycover.solver.clock import Clock


@interruptible
def decide_states(graph: Piece, states: np.ndarray, clock: Clock) -> str | None:
    """Decide as many vertices in `states` as the limits allow. Return why not all, or else None."""
    cause = None
    try:
        for part in untangle(graph, states, tuning.MOST_ENTRIES, clock):
            match part:
                case Narrow(piece, order):
                    states[piece.vertices] = states_in(fill_tables(piece, order, clock), order)
                case Unsolved(_, beyond):
                    cause = str(beyond)
    except BeyondLimits as beyond:
        cause = str(beyond)
    except MemoryError:
        cause = OUT_OF_MEMORY
    return cause if (states == UNDECIDED).any() else None
