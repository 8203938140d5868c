"""How much of its share an engine that aims at a proof should get, by its chance of success.

Its turns are taken from the search for better covers. So it gets its whole share only if three
things hold: that search has stalled, the gap is narrow, and at the present pace the proof would end
in a reasonable time. Everything here goes by counts of work, and so repeats.
"""

import math
from bisect import bisect_right
from typing import NamedTuple

from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome


class ProspectTuning(NamedTuple):
    """How patient the scheduler is with a proof."""

    # The searches for covers have this many slices nearly to themselves. That is enough for most
    # small components. More would hold up the quick proofs, and fewer would bring covers later.
    head_start_slices: int = 30
    # A proof gets its whole share if it should end within this much work, about ten seconds' worth,
    # or within this many times the work done so far. A longer horizon spends more on lost causes.
    least_horizon_work: float = 4e9
    horizon_over_past: float = 2
    # A prover's pace is not judged during this much work, and this much for each entry to set it
    # up.
    grace_work: int = 40_000_000
    grace_work_per_entry: int = 500
    # A forecast can be wrong, so even a hopeless prover keeps this part of its share.
    least_chance: float = 0.0005


TUNING = ProspectTuning()


class History:
    """The work that all engines have done on one component."""

    def __init__(self, component: Component, slice_work: int) -> None:
        self.component = component
        self._slice_work = slice_work
        self.all_work = 0
        self._search_work = 0  # that of the engines that look for covers
        self._idle_work = 0  # and how much of it has come since the last gain

    def record(self, work: int, copies: int, gain: int, by_prover: bool) -> None:
        """Count a turn of that many copies, which has made the best cover lighter by `gain`."""
        self.all_work += work
        if by_prover:
            return
        self._search_work += copies * work
        # A large component gains until the end. There the gains earn more turns instead.
        starts_anew = gain > 0 and not self.component.is_large
        self._idle_work = 0 if starts_anew else self._idle_work + copies * work

    def stall(self) -> float:
        """Return a number that rises towards 1 while the cover stays as it is."""
        idle = self._idle_work + self._slice_work
        so_far = self._search_work + TUNING.head_start_slices * self._slice_work
        return (idle / so_far) ** 2

    def horizon(self) -> float:
        """Return the work that a proof may reasonably take. It grows as the user waits."""
        return max(TUNING.least_horizon_work, TUNING.horizon_over_past * self.all_work)


class Prospects:
    """How one engine's proof has advanced."""

    def __init__(self) -> None:
        self._work = 0
        self._share_done: float | None = None
        self._bounds: list[int] = []  # each that has beaten its own earlier ones
        self._work_at_bounds: list[int] = []

    def record(self, work: int, outcome: Outcome) -> None:
        """Count one of the engine's turns."""
        self._work += work
        self._share_done = outcome.share_done
        if outcome.bound is not None and (not self._bounds or outcome.bound > self._bounds[-1]):
            self._bounds.append(outcome.bound)
            self._work_at_bounds.append(self._work)

    def chance(self, history: History) -> float:
        """Return the part of its share that the engine should get now. It is above 0."""
        component = history.component
        horizon = history.horizon()
        timeliness = horizon / max(self._work_to_go(component), horizon)
        return history.stall() * max(self._narrowness(component) * timeliness, TUNING.least_chance)

    def _narrowness(self, component: Component) -> float:
        """Return 1 if the gap is narrow, and less the wider it is."""
        if self._share_done is not None:  # the engine's own forecast says more than the gap
            return 1
        gap = component.gap_above(self._bounds[-1] if self._bounds else component.best.bound)
        return (component.narrow_gap / max(gap, component.narrow_gap)) ** 2

    def _work_to_go(self, component: Component) -> float:
        """Return a forecast, from the engine's own guess or else from the rise of its bound."""
        if self._share_done is not None:
            return self._work / self._share_done - self._work if self._share_done else math.inf
        if not self._bounds:
            return 0
        grace = TUNING.grace_work + TUNING.grace_work_per_entry * component.graph.n_entries
        halfway = max(bisect_right(self._work_at_bounds, self._work / 2) - 1, 0)
        gap = component.gap_above(self._bounds[-1])
        recent_rise = component.gap_above(self._bounds[halfway]) - gap
        # The later half of the work has brought that rise, and one vertex more is always possible.
        rises_to_go = gap / (recent_rise + 1)
        # Each further rise takes longer than the last, so their cost grows as their square.
        return max(self._work - grace, 0) * rises_to_go**2
