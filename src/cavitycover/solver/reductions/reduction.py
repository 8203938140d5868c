"""What every reduction returns: a smaller instance, and the way back from its covers."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.graphs.instance import Instance
from cavitycover.graphs.states import COVERED, UNDECIDED


class Reduction(NamedTuple):
    """Lifting a lightest cover of the remainder gives a lightest cover of the whole."""

    remainder: Instance  # on the undecided vertices, in their order
    status: np.ndarray  # for each vertex of the whole: its choice, or UNDECIDED
    offset: int  # the weight that lifting adds to a lightest cover; to others it may add less
    undo: Callable[[np.ndarray], None]  # settles, in place, the vertices that depend on others

    def lift(self, covered: np.ndarray) -> np.ndarray:
        """Return the cover of the whole that a cover of the remainder stands for."""
        whole = self.status == COVERED
        whole[self.status == UNDECIDED] = covered
        self.undo(whole)
        return whole


def reduce_by_status(instance: Instance, status: np.ndarray) -> Reduction:
    """Return the reduction that only takes out the vertices that `status` decides."""
    undecided = np.flatnonzero(status == UNDECIDED)
    remainder = instance.induced(undecided) if len(undecided) < len(status) else instance
    offset = instance.weight_of(status == COVERED)
    return Reduction(remainder, status, offset, undo=lambda covered: None)
