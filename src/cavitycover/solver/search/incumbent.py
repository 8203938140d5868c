"""The best cover and the best bound that are known for one component."""

from collections.abc import Callable

import numpy as np

from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.packing import Packing
from cavitycover.solver.search.merging import cross_into, merge_into


class Incumbent:
    """The weight only falls, and the bound only rises.

    Attributes
    ----------
    covered : bool array
        The best cover. It is improved in place, so a reference to it stays up to date.
    weight : int
        Its weight.
    bound : int
        No cover is lighter than this.
    packing : Packing or None
        The best packing into cliques, once an engine has made a good one.
    """

    def __init__(self, instance: Instance, covered: np.ndarray, bound: int) -> None:
        self._instance = instance
        self.covered = covered
        self.weight = instance.weight_of(covered)
        self.bound = bound
        self.packing: Packing | None = None

    @property
    def is_optimal(self) -> bool:
        """Whether the cover is proven lightest."""
        return self.weight == self.bound

    def merge(self, cover: np.ndarray) -> None:
        """Take over those regions of another cover in which it is no heavier."""
        self.weight -= merge_into(self.covered, cover, self._instance)
        self._check()

    def cross(self, cover: np.ndarray, keep_going: Callable[[], bool]) -> None:
        """Take the best mix of the two covers. That gains more than `merge`, and takes longer."""
        self.weight -= cross_into(self.covered, cover, self._instance, keep_going)
        self._check()

    def raise_bound(self, bound: int) -> None:
        """Take over a proven bound, if it is higher."""
        self.bound = max(self.bound, int(bound))
        self._check()

    def _check(self) -> None:
        # In the sum over all components, another one's gap could hide this fault.
        if self.bound > self.weight:
            raise AssertionError("an engine gave a wrong cover or bound; please report it")
