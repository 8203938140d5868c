"""An engine that runs the search in `cores` on a whole component, over its best packing."""

from cavitycover.solver import tuning
from cavitycover.solver.component import Component
from cavitycover.solver.engine import Outcome, Terms
from cavitycover.solver.exact.cores import CoreSearch
from cavitycover.solver.exact.pausing import run_slice
from cavitycover.solver.resources import Resources


class CoreGuided:
    """An `Engine` whose step is one conflict of the SAT solver."""

    @staticmethod
    def suits(component: Component) -> bool:
        packing = component.best.packing
        if packing is None or component.graph.n_entries > tuning.MOST_ENTRIES_FOR_SAT:
            return False
        n_narrow_gaps = tuning.NARROW_GAPS_FOR_SAT if component.has_structure else 1
        return component.gap_above(packing.bound) <= n_narrow_gaps * component.narrow_gap

    @staticmethod
    def terms(component: Component) -> Terms:
        is_hard = component.graph.n_entries > tuning.HIGHEST_DEGREE_FOR_SAT * component.graph.n
        return Terms(
            tuning.SAT_SHARE_HIGH_DEGREE if is_hard else tuning.SAT_SHARE,
            first_passes=tuning.SAT_SLICE_PASSES,
            later_passes=tuning.SAT_SLICE_PASSES,
            proves=True,
        )

    def __init__(self, component: Component, resources: Resources) -> None:
        self._component = component
        self._start_a_search()

    def run(self, steps: int, work: int) -> Outcome:
        if self._search.has_ended or self._is_overtaken():
            self._start_a_search()
        self._search.to_beat = min(self._search.to_beat, self._component.best.weight)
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
