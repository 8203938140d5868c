"""An engine that cools the search in `swaps`, on one thread or several.

A large component is cooled once, over all the time or the steps that remain. Its threads work on
different stretches of one cover. After each short round their changes are joined in a fixed order,
so the outcome does not depend on their timing.

A small component is cooled again and again, each time from the best cover and for twice as long.
Each of its threads runs a copy of the engine.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.solver.budget.clock import Progress
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.heuristics.swaps import SwapSearch
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms
from cavitycover.solver.search.merging import join_changes


class AnnealingTuning(NamedTuple):
    """The engine's turns, temperatures and rounds."""

    # Its share of the turns on a large or weighted component, and on the two kinds of small one.
    share: float = 0.5
    share_small_sparse: float = 0.25
    share_small_dense: float = 0.04
    # The temperatures at the start and at the end of a cooling, in mean weights. Heat escapes from
    # poor regions, and melts good ones. So a start from messages, or a graph that is cooled many
    # times, gets the mild pair.
    weighted_temperatures: tuple[float, float] = (0.45, 0.05)
    mild_temperatures: tuple[float, float] = (0.19, 0.1)
    hot_temperatures: tuple[float, float] = (0.27, 0.11)
    # Slices in a small component's first cooling. A short one pays early, and each later one
    # doubles.
    first_cooling_slices: int = 8
    # Threads join their changes after each round. A long round wastes less time on that, and loses
    # more changes in clashes. So a round shrinks if more than this share is lost, and otherwise
    # grows.
    most_changes_lost: float = 0.2
    round_shrinks_by: float = 0.8
    round_grows_by: float = 1.2
    least_round_work: int = 30_000
    most_round_work: int = 3_000_000
    # What starting and joining a round counts as. It keeps a slice of short rounds equal in time.
    joining_work: int = 50_000


TUNING = AnnealingTuning()


class AnnealedSwaps:
    """An `Engine` whose step forces one vertex out of the cover, and mends what is around it."""

    @staticmethod
    def suits(component: Component) -> bool:
        return True

    @staticmethod
    def terms(component: Component) -> Terms:
        if component.is_large or component.instance.weighted:
            share = TUNING.share
        elif component.is_dense:
            share = TUNING.share_small_dense
        else:
            share = TUNING.share_small_sparse
        is_copied = not component.is_large
        return Terms(share, copy_per_thread=is_copied, is_one_kernel=is_copied, worth_crossing=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._component = component
        self._resources = resources
        n_threads = len(resources.streams)
        places = np.linspace(0, component.graph.n, n_threads, endpoint=False).astype(int).tolist()
        self._searches = [
            SwapSearch(component.instance, component.best.covered, rng, place)
            for rng, place in zip(resources.streams, places, strict=True)
        ]
        self._round_work = TUNING.least_round_work

        self._progress = Progress(resources.clock)
        self._cools_once = component.is_large and self._progress.has_an_end
        self._slices_to_cool = TUNING.first_cooling_slices
        self._slices_done = 0

    def run(self, steps: int, work: int) -> Outcome:
        cooled = self._follow_the_clock() if self._cools_once else self._cool_by_one_slice()
        warm, cold = _temperatures(self._component)
        temperature = self._component.typical_weight * warm * (cold / warm) ** cooled
        if len(self._searches) > 1:
            return self._run_in_rounds(steps, work, temperature)
        search = self._searches[0]
        taken = search.run(steps, work, temperature)
        return Outcome(taken, search.current_cover())

    def _follow_the_clock(self) -> float:
        """Bring the one cooling up to date, and return how far it has come, from 0 to 1."""
        if self._progress.goes_by_time():
            self._resources.clock.record_hurry()
        return self._progress.share_spent()

    def _cool_by_one_slice(self) -> float:
        """Advance the cooling, or start the next one. Return how far it has come, from 0 to 1."""
        if self._slices_done == self._slices_to_cool:
            self._slices_to_cool *= 2
            self._slices_done = 0
            self._searches[0].adopt(self._component.best.covered)
        self._slices_done += 1
        return self._slices_done / self._slices_to_cool

    def _run_in_rounds(self, steps: int, work: int, temperature: float) -> Outcome:
        """Do one slice on several threads, which start each round from the same cover."""
        covered = self._searches[0].current_cover()
        taken = 0
        while work > 0 and taken < steps:
            steps_each = -(-(steps - taken) // len(self._searches))  # rounded up
            work_each = min(self._round_work, work)
            calls = [
                partial(_run_from, covered, search, steps_each, work_each, temperature)
                for search in self._searches
            ]
            taken += sum(self._resources.workers.run_together(calls))
            work -= work_each + TUNING.joining_work
            covers = [search.current_cover() for search in self._searches]
            covered, share_lost = join_changes(covered, covers, self._component.graph)
            self._round_work = _next_round_work(self._round_work, share_lost)
        self._searches[0].adopt(covered)
        return Outcome(taken, covered)


def _temperatures(component: Component) -> tuple[float, float]:
    if component.instance.weighted:
        return TUNING.weighted_temperatures
    if component.is_often_swept or component.messages is not None:
        return TUNING.mild_temperatures
    return TUNING.hot_temperatures


def _run_from(
    covered: np.ndarray, search: SwapSearch, steps: int, work: int, temperature: float
) -> int:
    search.adopt(covered)
    return search.run(steps, work, temperature)


def _next_round_work(work: int, share_lost: float) -> int:
    """Make rounds as long as they can be with few changes lost in clashes."""
    too_long = share_lost > TUNING.most_changes_lost
    factor = TUNING.round_shrinks_by if too_long else TUNING.round_grows_by
    return int(min(max(work * factor, TUNING.least_round_work), TUNING.most_round_work))
