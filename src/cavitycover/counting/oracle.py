"""Ask whether some minimum cover makes given choices, and accept only a proof for an answer."""

from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.counting.limits import BeyondLimits, check_time
from cavitycover.graphs.instance import Instance
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.proofs import Formula, Unproven, formula_of, has_quick_proofs, minimum_cover


class OracleTuning(NamedTuple):
    """How long the first proof may take."""

    # All the flips take about as long as one proof of the minimum for each so many vertices. So
    # that first proof is given up after its share of the time, which is kept above a least share
    # and time.
    vertices_per_proof: int = 50
    least_proof_share: float = 1 / 16
    least_proof_seconds: float = 1.5


TUNING = OracleTuning()


class Oracle:
    """Knows one instance's minimum covers. Making it raises `BeyondLimits` if none is proven soon.

    Attributes
    ----------
    cover : bool array
        One of them.
    formula : Formula or None
        If there is one, it answers the questions. Otherwise each takes a new search.
    """

    def __init__(self, instance: Instance, clock: Clock) -> None:
        self._instance = instance
        self._clock = clock
        cover = self._search(instance, target=None, known=None, seconds=_patience(instance, clock))
        assert cover is not None
        self.cover = cover
        self._minimum = instance.weight_of(cover)
        self.formula: Formula | None = None
        if instance.graph.n and not has_quick_proofs(instance):
            self.formula = formula_of(instance, self._minimum, partial(check_time, clock))

    def cover_with(self, covered: np.ndarray, uncovered: np.ndarray) -> np.ndarray | None:
        """Return a minimum cover with the first set and without the second, or None if none is.

        The first set must hold all the neighbours of the second.
        """
        ask = self._search_the_rest if self.formula is None else self.formula.cover_with
        cover = ask(covered, uncovered)
        if cover is None:
            return None
        instance = self._instance
        if instance.weight_of(cover) != self._minimum or not instance.graph.is_covered_by(cover):
            raise AssertionError("the solver gave a wrong cover or bound; please report it")
        return cover

    def _search_the_rest(self, covered: np.ndarray, uncovered: np.ndarray) -> np.ndarray | None:
        is_open = ~covered & ~uncovered
        target = self._minimum - self._instance.weight_of(covered)
        if target < 0:
            return None
        rest = self._instance.induced(np.flatnonzero(is_open)).simplified()
        found = self._search(rest, target, self.cover[is_open])
        if found is None:
            return None
        cover = covered.copy()
        cover[is_open] = found
        return cover

    def _search(
        self,
        instance: Instance,
        target: int | None,
        known: np.ndarray | None,
        seconds: float = np.inf,
    ) -> np.ndarray | None:
        """Ask `minimum_cover`, and give it at most those seconds."""
        clock = Clock(min(seconds, self._clock.remaining()))
        try:
            with clock.not_counting_compilation():
                return minimum_cover(instance, clock, target, known)
        except Unproven:
            check_time(self._clock)  # which is the plainer cause
            raise BeyondLimits("the solver could not prove a minimum in good time") from None


def _patience(instance: Instance, clock: Clock) -> float:
    """Return the seconds that the first proof may take."""
    share = max(TUNING.vertices_per_proof / max(instance.graph.n, 1), TUNING.least_proof_share)
    return max(share * clock.remaining(), TUNING.least_proof_seconds)
