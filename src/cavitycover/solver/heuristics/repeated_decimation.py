"""An engine that decimates a component again and again, each time at another y."""

from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

from cavitycover.base.workers import Workers
from cavitycover.decimation.surveys import Decimation
from cavitycover.solver.budget.clock import pass_seconds, scattered_pass_seconds
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.heuristics.networks import Networks
from cavitycover.solver.heuristics.timed_decimation import usual_schedule
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms


class RepeatTuning(NamedTuple):
    """The engine's turns, and the runs that it makes."""

    # Its share of the turns. On a small component, local search soon does better.
    share_large: float = 0.15
    share_small: float = 0.01
    # The y and the rule of each further run. Unlike runs err in unlike places, so crossing them
    # gains.
    variations: tuple[tuple[float, str], ...] = (
        (2.0, "uncover"),
        (3.0, "cover"),
        (2.5, "uncover"),
        (3.3, "uncover"),
        (3.3, "cover"),
    )
    # A run's first step cannot be paused. So it has few sweeps, and any slice needs this much time.
    first_sweeps: int = 10
    slice_passes: float = 4
    # The work that a step costs for each message, and in Python. These keep slices equal in time.
    message_work: int = 2
    step_work: int = 20_000


TUNING = RepeatTuning()


class RepeatedDecimation:
    """An `Engine` whose step is one fixed vertex. It has a cover at the end of each run."""

    @staticmethod
    def suits(component: Component) -> bool:
        return component.messages is not None

    @staticmethod
    def terms(component: Component) -> Terms:
        large = component.is_large
        graph = component.graph
        passes = TUNING.slice_passes * scattered_pass_seconds(graph) / pass_seconds(graph)
        return Terms(
            share=TUNING.share_large if large else TUNING.share_small,
            copy_per_thread=True,
            worth_crossing=True,
            first_passes=passes,
            later_passes=passes,
        )

    def __init__(self, component: Component, resources: Resources) -> None:
        assert component.messages is not None
        self._graph = component.graph
        one_thread = Workers()  # each thread has a copy of this engine
        self._networks = Networks(
            component.instance, component.messages, resources.clock, one_thread
        )
        self._clock = resources.clock
        self._rng = resources.rng
        self._variations = cycle(TUNING.variations)
        self._run: Decimation | None = None

    def run(self, steps: int, work: int) -> Outcome:
        run = self._run or self._next_run()
        at_first = run.remaining
        while run.remaining and work > 0 and at_first - run.remaining < steps:
            run.converge(keep_going=self._clock.request)
            run.fix()
            work -= TUNING.message_work * run.network.n_messages
            work -= TUNING.step_work
        if run.remaining:
            self._run = run
            return Outcome(steps=at_first - run.remaining)
        self._run = None
        return Outcome(steps=at_first, cover=run.covered)

    def _next_run(self) -> Decimation:
        y, rule = next(self._variations)
        network = self._networks.new(y, self._rng)
        schedule = replace(
            usual_schedule(self._graph, network),
            y=y,
            rule=rule if network.knows_jokers else "uncover",
            first_sweeps=TUNING.first_sweeps,
        )
        return Decimation(network, schedule)
