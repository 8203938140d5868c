"""Give turns to the components, and within each to its engines. It knows none of them by name.

Whoever is due soonest runs for one slice, and is then due again later. The larger its share, the
sooner that is. Every choice goes by counts of work, and never by the clock, so a seed repeats.
"""

import heapq
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.request.problem import OnProgress, Standing
from cavitycover.solver.search.component import Component, SplitInstance
from cavitycover.solver.search.engine import Engine, Outcome, Terms
from cavitycover.solver.search.prospects import History, Prospects


class SchedulerTuning(NamedTuple):
    """How long a turn is, and how gains earn more turns."""

    # A slice of work is this much for each entry, up to a few milliseconds' worth. Shorter slices
    # keep time limits better. But a merge follows each, so a slice also has a least work for each
    # vertex.
    slice_work_per_entry: int = 300
    most_slice_work: int = 2_000_000
    least_slice_work_per_vertex: int = 10
    # On a large component, recent gains earn an engine up to this much beyond its own share. More
    # would starve an engine that gains seldom but much.
    gain_bonus: float = 4.0
    # Each turn keeps this share of an engine's earlier gains. More reacts later, and less by
    # chance.
    gain_memory: float = 0.97
    # Crossing two covers by a minimum cut gains more than merging them, and takes this long.
    crossing_passes: float = 4
    # An engine that runs beside another gets the least work of this many of the other's last turns.
    # With fewer it would hold the other up more often, and with more it would idle more.
    turns_remembered: int = 3


TUNING = SchedulerTuning()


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
        due, minus_size, number = heapq.heappop(waiting)
        if number not in searches:
            searches[number] = _ComponentSearch(split.component(number), engines, resources)
        search = searches[number]
        if not search.has_engines:
            continue

        best = search.component.best
        weight_before = best.weight
        bound_before = best.bound
        work = search.take_turn()
        weight += best.weight - weight_before
        bound += best.bound - bound_before
        on_progress(Standing(weight, bound, split.joined_cover))
        if search.has_engines and not best.is_optimal:
            due += work / split.sizes[number]
            heapq.heappush(waiting, (due, minus_size, number))
    return bound


@dataclass(eq=False)
class _Contender:
    """One engine's standing on one component."""

    engine: type[Engine]
    terms: Terms
    share: float  # that of its terms, and any bonus
    last_turn: float  # when that was, or when the engine began to suit
    slices_owed: float  # what that turn has cost; it is due once its share has paid for them
    prospects: Prospects = field(default_factory=Prospects)
    copies: list[Engine] = field(default_factory=list)  # empty until its first turn
    recent_gain: float = 0.0  # in typical weights, and fading with each of its turns
    recent_work: deque[int] = field(default_factory=lambda: deque(maxlen=TUNING.turns_remembered))


class _Turn(NamedTuple):
    """Copies of one engine that are about to run, and the work that each is to do."""

    contender: _Contender
    copies: list[Engine]
    work: int


class _ComponentSearch:
    """The engines that suit one component, taking turns."""

    def __init__(
        self, component: Component, engines: Sequence[type[Engine]], resources: Resources
    ) -> None:
        self.component = component
        self.slice_work = _slice_work(component)
        self._resources = resources.for_all_threads()
        self._history = History(component, self.slice_work)
        self._now = 0.0
        self._unsuited = list(engines)  # so far
        self._waiting: dict[type[Engine], Terms] = {}  # they suit, and let the others work first
        self._contenders: list[_Contender] = []
        self._admit_those_that_suit()

    @property
    def has_engines(self) -> bool:
        return bool(self._contenders)

    def take_turn(self) -> int:
        """Run the engine that is due, or retire it if there is no time. Return the work done."""
        contender = min(self._contenders, key=self._due)
        self._now = max(self._now, self._due(contender))
        terms = contender.terms
        passes = terms.later_passes if contender.copies else terms.first_passes
        if not self._resources.clock.request_passes(passes, self.component.graph):
            self._contenders.remove(contender)
            return self.slice_work
        if not contender.copies:
            contender.copies = self._set_up(contender)

        turn = _Turn(contender, contender.copies, self.slice_work)
        *_, work = self._run_together([*self._turns_beside(contender), turn])
        self._admit_those_that_suit()
        return work

    def _admit_those_that_suit(self) -> None:
        for engine in [engine for engine in self._unsuited if engine.suits(self.component)]:
            self._unsuited.remove(engine)
            self._waiting[engine] = engine.terms(self.component)
        for engine, terms in list(self._waiting.items()):
            if self._history.all_work < terms.waits_for_work:
                continue
            del self._waiting[engine]
            slices_owed = 1 if terms.proves else 0  # even a prover's first turn needs a chance
            self._contenders.append(_Contender(engine, terms, terms.share, self._now, slices_owed))

    def _due(self, contender: _Contender) -> float:
        share = contender.share
        if contender.terms.proves:
            share *= contender.prospects.chance(self._history)
        return contender.last_turn + contender.slices_owed / share

    def _set_up(self, contender: _Contender) -> list[Engine]:
        if contender.terms.copy_per_thread:
            shares = self._resources.split_by_thread()
        else:
            shares = [self._resources]
        return [contender.engine(self.component, resources) for resources in shares]

    def _turns_beside(self, contender: _Contender) -> list[_Turn]:
        """Return a turn for the threads that an engine leaves free, if another can use them."""
        others = [
            other
            for other in self._contenders
            if other.terms.is_one_kernel and len(other.copies) > 1
        ]
        if not (contender.terms.leaves_threads_free and others):
            return []
        other = min(others, key=self._due)
        # It should end no later than the engine, whose slices vary in length.
        work = min(contender.recent_work, default=self.slice_work)
        return [_Turn(other, other.copies[1:], work)]

    def _run_together(self, turns: list[_Turn]) -> list[int]:
        """Run all their copies at once, and return the work of each turn.

        The last copy starts last, so it may keep the interpreter's lock.
        """
        runs = [(copy, turn.work) for turn in turns for copy in turn.copies]
        steps_each = -(-self._resources.clock.steps_left // len(runs))  # rounded up
        calls = [partial(copy.run, steps_each, work) for copy, work in runs]
        outcomes = iter(self._resources.workers.run_together(calls))
        return [self._settle(turn, [next(outcomes) for _ in turn.copies]) for turn in turns]

    def _settle(self, turn: _Turn, outcomes: list[Outcome]) -> int:
        """Take in what an engine's copies have found, and charge it. Return the turn's work."""
        contender = turn.contender
        terms = contender.terms
        weight_before = self.component.best.weight
        for outcome in outcomes:
            self._take_in(outcome, terms)
        gain = weight_before - self.component.best.weight
        work = max(turn.work, *(outcome.work for outcome in outcomes))

        self._history.record(work, len(outcomes), gain, by_prover=terms.proves)
        contender.prospects.record(work, outcomes[0])
        contender.recent_work.append(work)
        self._reschedule(contender, work, gain)
        if outcomes[0].is_last:
            self._contenders.remove(contender)
        return work

    def _take_in(self, outcome: Outcome, terms: Terms) -> None:
        clock = self._resources.clock
        best = self.component.best
        clock.spend_steps(max(outcome.steps, 1))  # so that even idle engines use up `max_steps`
        if outcome.cover is not None:
            graph = self.component.graph
            if terms.worth_crossing and clock.request_passes(TUNING.crossing_passes, graph):
                best.cross(outcome.cover, keep_going=clock.request)
            else:
                best.merge(outcome.cover)
        if outcome.bound is not None:
            best.raise_bound(outcome.bound)
        if outcome.packing is not None:
            best.packing = outcome.packing

    def _reschedule(self, contender: _Contender, work: int, gain: int) -> None:
        """Set when an engine is due again. On a large component, recent gains make that sooner."""
        contender.recent_gain *= TUNING.gain_memory
        contender.recent_gain += gain / self.component.typical_weight
        contender.share = contender.terms.share
        if self.component.is_large:
            # The 1 stands for a gain of one vertex, against which the memory of a small one fades.
            all_gains = 1 + sum(each.recent_gain for each in self._contenders)
            contender.share += TUNING.gain_bonus * contender.recent_gain / all_gains
        contender.last_turn = self._now
        contender.slices_owed = work / self.slice_work


def _slice_work(component: Component) -> int:
    graph = component.graph
    usual = min(TUNING.slice_work_per_entry * graph.n_entries, TUNING.most_slice_work)
    return max(usual, TUNING.least_slice_work_per_vertex * graph.n)
