"""An engine that decimates a component again and again, each time at another y."""

from dataclasses import replace
from itertools import cycle

from cavitycover.decimation.surveys import Decimation
from cavitycover.solver import tuning
from cavitycover.solver.component import Component
from cavitycover.solver.engine import Outcome, Terms
from cavitycover.solver.heuristics.networks import Networks
from cavitycover.solver.heuristics.timed_decimation import usual_schedule
from cavitycover.solver.resources import Resources


class RepeatedDecimation:
    """An `Engine` whose step is one fixed vertex. It has a cover at the end of each run."""

    @staticmethod
    def suits(component: Component) -> bool:
        return component.messages is not None

    @staticmethod
    def terms(component: Component) -> Terms:
        large = component.is_large
        return Terms(
            share=tuning.DECIMATION_SHARE_LARGE if large else tuning.DECIMATION_SHARE_SMALL,
            copy_per_thread=True,
            worth_crossing=True,
            first_passes=tuning.DECIMATION_SLICE_PASSES,
            later_passes=tuning.DECIMATION_SLICE_PASSES,
        )

    def __init__(self, component: Component, resources: Resources) -> None:
        assert component.messages is not None
        self._graph = component.graph
        self._networks = Networks(component.instance, component.messages, resources.clock)
        self._rng = resources.rng
        self._variations = cycle(tuning.DECIMATION_VARIATIONS)
        self._run: Decimation | None = None

    def run(self, steps: int, work: int) -> Outcome:
        run = self._run or self._next_run()
        at_first = run.remaining
        while run.remaining and work > 0 and at_first - run.remaining < steps:
            run.converge()
            run.fix()
            work -= tuning.DECIMATION_MESSAGE_WORK * run.network.n_messages
            work -= tuning.DECIMATION_STEP_WORK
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
            first_sweeps=tuning.REPEATED_FIRST_SWEEPS,
        )
        return Decimation(network, schedule)
