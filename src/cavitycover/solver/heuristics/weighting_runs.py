"""Two engines that run the search in `edge_weighting`. They differ in when they start it anew."""

import numpy as np

from cavitycover.solver import tuning
from cavitycover.solver.component import Component
from cavitycover.solver.engine import Outcome, Terms
from cavitycover.solver.heuristics.edge_weighting import MAX_DEGREE, WeightingSearch
from cavitycover.solver.resources import Resources


class LongWeighting:
    """An `Engine` that keeps one search going, unless it is stuck well behind the best cover."""

    @staticmethod
    def suits(component: Component) -> bool:
        return not component.instance.weighted and component.graph.degrees().max() <= MAX_DEGREE

    @staticmethod
    def terms(component: Component) -> Terms:
        if component.is_large:
            share = tuning.WEIGHTING_SHARE_LARGE
        elif component.is_dense:
            share = tuning.WEIGHTING_SHARE_SMALL_DENSE
        else:
            share = tuning.WEIGHTING_SHARE_SMALL_SPARSE
        return Terms(share, copy_per_thread=True)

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
        patience = tuning.RESTART_IDLE_SLICES + self._slices // tuning.RESTART_SLICES_PER_IDLE
        lag = self._own_best_size - self._best.weight
        return self._idle_slices > patience and lag > tuning.RESTART_LAG


class LightWeighting:
    """An `Engine` of short searches from the best cover, whose weights fade early."""

    @staticmethod
    def suits(component: Component) -> bool:
        if component.instance.weighted or component.is_dense:
            return False
        return component.graph.n <= tuning.LARGEST_OFTEN_SWEPT

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(tuning.LIGHT_WEIGHTING_SHARE, copy_per_thread=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._graph = component.graph
        self._best = component.best
        self._rng = resources.rng
        self._slices = 0

    def run(self, steps: int, work: int) -> Outcome:
        if self._slices % tuning.LIGHT_RUN_SLICES == 0:
            self._search = WeightingSearch(
                self._graph, self._best.covered, self._rng, tuning.LIGHT_HEAVIEST_WEIGHT
            )
        self._slices += 1
        taken, cover = self._search.run(steps, work)
        return Outcome(taken, cover)
