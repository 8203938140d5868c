"""Two engines that run the search in `edge_weighting`. They differ in when they start it anew."""

from typing import NamedTuple

import numpy as np

from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.heuristics.edge_weighting import MAX_DEGREE, WeightingSearch
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms


class WeightingRunTuning(NamedTuple):
    """The two engines' turns, and when each starts anew."""

    # The long search's share of the turns on each kind of component, and the light one's.
    share_large: float = 0.12
    share_small_sparse: float = 0.25
    share_small_dense: float = 0.8
    share_beside_penalties: float = 0.3
    light_share: float = 0.4
    # The search starts again from the best cover if it lags by more than this many vertices, and
    # has been idle for this many slices, plus one for every few so far. Sooner would waste its
    # weights.
    restart_lag: int = 1
    restart_idle_slices: int = 10
    restart_slices_per_idle: int = 4
    # The light search fades its weights at this value, and restarts after this many slices. Both
    # keep it near the best cover, where it finds small gains that the long search has wandered away
    # from.
    light_heaviest_weight: int = 20
    light_run_slices: int = 20


TUNING = WeightingRunTuning()


class LongWeighting:
    """An `Engine` that keeps one search going, unless it is stuck well behind the best cover."""

    @staticmethod
    def suits(component: Component) -> bool:
        return not component.instance.weighted and component.graph.degrees().max() <= MAX_DEGREE

    @staticmethod
    def terms(component: Component) -> Terms:
        if component.is_large:
            share = TUNING.share_large
        elif component.has_small_sets:
            share = TUNING.share_beside_penalties
        elif component.is_dense:
            share = TUNING.share_small_dense
        else:
            share = TUNING.share_small_sparse
        return Terms(share, copy_per_thread=True, is_one_kernel=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._graph = component.graph
        self._best = component.best
        self._rng = resources.rng
        self._search: WeightingSearch | None = None
        self._slices = 0  # of all the searches so far
        self._own_best_size = 0  # of the current search
        self._idle_slices = 0  # since that last fell

    def run(self, steps: int, work: int) -> Outcome:
        if self._search is None:
            self._search = WeightingSearch(self._graph, self._best.covered, self._rng)
            self._own_best_size = self._best.weight
            self._idle_slices = 0
        taken, cover = self._search.run(steps, work)

        self._slices += 1
        size = int(np.count_nonzero(cover))
        if size < self._own_best_size:
            self._own_best_size = size
            self._idle_slices = 0
        else:
            self._idle_slices += 1
        if self._is_stuck():
            self._search = None
        return Outcome(taken, cover)

    def _is_stuck(self) -> bool:
        patience = TUNING.restart_idle_slices + self._slices // TUNING.restart_slices_per_idle
        lag = self._own_best_size - self._best.weight
        return self._idle_slices > patience and lag > TUNING.restart_lag


class LightWeighting:
    """An `Engine` of short searches from the best cover, whose weights fade early."""

    @staticmethod
    def suits(component: Component) -> bool:
        if component.instance.weighted or component.is_dense:
            return False
        return component.is_often_swept

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(TUNING.light_share, copy_per_thread=True, is_one_kernel=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._graph = component.graph
        self._best = component.best
        self._rng = resources.rng
        self._slices = 0

    def run(self, steps: int, work: int) -> Outcome:
        if self._slices % TUNING.light_run_slices == 0:
            self._search = WeightingSearch(
                self._graph, self._best.covered, self._rng, TUNING.light_heaviest_weight
            )
        self._slices += 1
        taken, cover = self._search.run(steps, work)
        return Outcome(taken, cover)
