"""Give turns to the components, and within each to its engines. It knows none of them by name.

Whoever is due soonest runs for one slice, and is then due again later. The larger its share, the
sooner that is. Every choice goes by counts of work, and never by the clock, so a seed repeats.
"""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from cavitycover.solver import tuning
from cavitycover.solver.component import Component, SplitInstance
from cavitycover.solver.engine import Engine, Outcome, Terms
from cavitycover.solver.problem import OnProgress
from cavitycover.solver.resources import Resources


def run_engines(
    engines: Sequence[type[Engine]],
    split: SplitInstance,
    resources: Resources,
    on_progress: OnProgress,
) -> int:
    """Improve the components' covers until all are proven, or the steps or the time run out.

    Each component gets work in proportion to its size. Return the sum of their bounds.
    """
    clock = resources.clock
    weight = int(split.first_weights.sum())
    bound = int(split.first_bounds.sum())
    unproven = np.flatnonzero(split.first_weights > split.first_bounds).tolist()
    # A heap of (when it is due, minus its size, its number), so that ties go to the largest.
    waiting = sorted((0.0, -int(split.sizes[number]), number) for number in unproven)
    searches: dict[int, _ComponentSearch] = {}

    while waiting and clock.steps_left > 0 and clock.request():
        on_progress(weight, bound)
        due, minus_size, number = heapq.heappop(waiting)
        if number not in searches:
            searches[number] = _ComponentSearch(split.component(number), engines, resources)
        search = searches[number]
        if not search.has_engines:
            continue

        best = search.component.best
        weight_before = best.weight
        bound_before = best.bound
        search.take_turn()
        weight += best.weight - weight_before
        bound += best.bound - bound_before
        if search.has_engines and not best.is_optimal:
            due += search.slice_work / split.sizes[number]
            heapq.heappush(waiting, (due, minus_size, number))
    return bound


@dataclass(eq=False)
class _Contender:
    """One engine's standing on one component."""

    engine: type[Engine]
    terms: Terms
    copies: list[Engine] = field(default_factory=list)  # empty until its first turn
    due: float = 0.0
    recent_gain: float = 0.0  # in typical weights, and fading with each of its turns


class _ComponentSearch:
    """The engines that suit one component, taking turns."""

    def __init__(
        self, component: Component, engines: Sequence[type[Engine]], resources: Resources
    ) -> None:
        self.component = component
        self.slice_work = _slice_work(component)
        self._resources = resources.for_all_threads()
        self._typical_weight = component.instance.typical_weight()
        self._contenders = [
            _Contender(engine, engine.terms(component))
            for engine in engines
            if engine.suits(component)
        ]

    @property
    def has_engines(self) -> bool:
        return bool(self._contenders)

    def take_turn(self) -> None:
        """Run one slice of the engine that is due, or retire it if there is no time for one."""
        contender = min(self._contenders, key=lambda each: each.due)
        terms = contender.terms
        passes = terms.later_passes if contender.copies else terms.first_passes
        if not self._resources.clock.request_passes(passes, self.component.graph):
            self._contenders.remove(contender)
            return
        if not contender.copies:
            contender.copies = self._set_up(contender)

        weight_before = self.component.best.weight
        for outcome in self._run_slice(contender.copies):
            self._take_in(outcome, terms)
        self._reschedule(contender, gain=weight_before - self.component.best.weight)

    def _set_up(self, contender: _Contender) -> list[Engine]:
        if contender.terms.copy_per_thread:
            shares = self._resources.split_by_thread()
        else:
            shares = [self._resources]
        return [contender.engine(self.component, resources) for resources in shares]

    def _run_slice(self, copies: list[Engine]) -> list[Outcome]:
        steps_each = -(-self._resources.clock.steps_left // len(copies))  # rounded up
        calls = [partial(copy.run, steps_each, self.slice_work) for copy in copies]
        return self._resources.workers.run_together(calls)

    def _take_in(self, outcome: Outcome, terms: Terms) -> None:
        clock = self._resources.clock
        best = self.component.best
        clock.spend_steps(max(outcome.steps, 1))  # so that even idle engines use up `max_steps`
        if outcome.cover is not None:
            graph = self.component.graph
            if terms.worth_crossing and clock.request_passes(tuning.CROSSING_PASSES, graph):
                best.cross(outcome.cover, keep_going=clock.request)
            else:
                best.merge(outcome.cover)
        if outcome.bound is not None:
            best.raise_bound(outcome.bound)

    def _reschedule(self, contender: _Contender, gain: int) -> None:
        """Set when an engine is due again. On a large component, recent gains make that sooner."""
        contender.recent_gain *= tuning.GAIN_MEMORY
        contender.recent_gain += gain / self._typical_weight
        share = contender.terms.share
        if self.component.is_large:
            # The 1 stands for a gain of one vertex, against which the memory of a small one fades.
            all_gains = 1 + sum(each.recent_gain for each in self._contenders)
            share += tuning.GAIN_BONUS * contender.recent_gain / all_gains
        contender.due += 1 / share


def _slice_work(component: Component) -> int:
    graph = component.graph
    usual = min(tuning.SLICE_WORK_PER_ENTRY * graph.n_entries, tuning.MOST_SLICE_WORK)
    return max(usual, tuning.LEAST_SLICE_WORK_PER_VERTEX * graph.n)
