"""The reduction by the linear program (LP), which is also known as the crown rule.

The LP lets a vertex be covered by any amount from 0 to 1. To solve it, make a left and a right copy
of each vertex, and join each left copy to the right copies of its neighbours. That double graph is
bipartite, so a minimum cut gives its lightest cover (Koenig's theorem). A vertex is then covered by
one half for each of its copies in that cover.

Nemhauser and Trotter showed that some lightest cover follows the LP wherever that gives 0 or 1.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.graphs.components import Components
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.states import COVERED, UNCOVERED, UNDECIDED
from cavitycover.solver.reductions.flow import reach_of_unused_supply
from cavitycover.solver.reductions.matching import reach_of_unmatched
from cavitycover.solver.reductions.reduction import Reduction, reduce_by_status


class Cut(NamedTuple):
    """A lightest cover of the double graph: for each vertex, whether each copy is in it."""

    left_covered: np.ndarray
    right_covered: np.ndarray


def minimum_cut(instance: Instance, keep_going: Callable[[], bool]) -> Cut | None:
    """Return a lightest cover of the double graph, or None if `keep_going` says no before that."""
    if instance.weighted:
        weights = instance.weights
        reached = reach_of_unused_supply(instance.graph, weights, weights, keep_going)
    else:
        reached = reach_of_unmatched(instance.graph, keep_going)
    if reached is None:
        return None
    left_reached, right_reached = reached
    return Cut(left_covered=~left_reached, right_covered=right_reached)


def reduce_by_cut(instance: Instance, cut: Cut, components: Components) -> Reduction:
    """Decide the vertices whose two copies agree, and all those of bipartite components.

    Every cover of the remainder then holds at least half of its weight.
    """
    # A bipartite component doubles into two copies of itself. Read the answer off one of them.
    in_bipartite = components.in_bipartite()
    covered = np.where(in_bipartite & components.side, cut.right_covered, cut.left_covered)
    is_decided = in_bipartite | (cut.left_covered == cut.right_covered)
    status = np.where(covered, np.int8(COVERED), np.int8(UNCOVERED))
    status[~is_decided] = UNDECIDED
    return reduce_by_status(instance, status)
