"""An engine that runs the search in `cores` on a whole component, over its best packing."""

from typing import NamedTuple

from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact.cores import CoreSearch
from cavitycover.solver.exact.pausing import run_slice
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms


class CoreGuidedTuning(NamedTuple):
    """Which components are worth the SAT solver's turns."""

    # Its share of the turns, when it has every chance.
    share: float = 4.0
    # Above this mean degree local search beats the solver, which then gets the smaller share.
    highest_degree: float = 40
    share_high_degree: float = 0.02
    # Each unit of the gap takes a core, and each core a call on the whole formula. So the gap may
    # be this many narrow ones. In a random graph the cores soon merge, and it may be only one.
    narrow_gaps: float = 2.2
    # Above this many entries, the formula takes seconds to load, and its calls overrun time limits.
    most_entries: int = 1_000_000
    # The solver may stop to tidy its formula, and cannot be paused during that.
    slice_passes: float = 20


TUNING = CoreGuidedTuning()


class CoreGuided:
    """An `Engine` whose step is one conflict of the SAT solver."""

    @staticmethod
    def suits(component: Component) -> bool:
        packing = component.best.packing
        if packing is None or component.graph.n_entries > TUNING.most_entries:
            return False
        n_narrow_gaps = TUNING.narrow_gaps if component.has_structure else 1
        return component.gap_above(packing.bound) <= n_narrow_gaps * component.narrow_gap

    @staticmethod
    def terms(component: Component) -> Terms:
        is_hard = component.graph.n_entries > TUNING.highest_degree * component.graph.n
        return Terms(
            TUNING.share_high_degree if is_hard else TUNING.share,
            leaves_threads_free=True,
            first_passes=TUNING.slice_passes,
            later_passes=TUNING.slice_passes,
            proves=True,
        )

    def __init__(self, component: Component, resources: Resources) -> None:
        self._component = component
        self._start_a_search()

    def run(self, steps: int, work: int) -> Outcome:
        if self._search.has_ended or self._is_overtaken():
            self._start_a_search()
        self._search.beat(self._component.best.weight)
        return run_slice(self._running, steps, work)

    def _start_a_search(self) -> None:
        """While a cover might meet the packing's bound, ask only for such a one.

        Every clause is then hard, and the solver is many times as quick. That settles most
        graphs that encode another problem. On a mesh it says no at once.
        """
        best = self._component.best
        assert best.packing is not None
        self._packing = best.packing
        to_beat = best.bound + 1 if best.bound == best.packing.bound else best.weight
        self._search = CoreSearch(self._component.instance, best.packing, to_beat)
        self._running = self._search.run()

    def _is_overtaken(self) -> bool:
        """Return whether a newer packing is as good by itself as all that the search has proven."""
        newest = self._component.best.packing
        assert newest is not None
        return newest is not self._packing and newest.bound >= self._search.bound
