"""Decimation for the solver: to a deadline, or a slice at a time."""

from collections.abc import Callable
from dataclasses import replace
from itertools import cycle

import numpy as np

from cavitycover.decimation.cliques import CliqueSurveys
from cavitycover.decimation.heuristics import by_degree, cover_in_order
from cavitycover.decimation.networks import Edges, Network
from cavitycover.decimation.surveys import Decimation, Schedule
from cavitycover.decimation.warnings import decimate_warnings
from cavitycover.graphs.cliques import Cliques, split_into_cliques
from cavitycover.graphs.graph import Adjacency
from cavitycover.messages.warnings import random_field, settle
from cavitycover.solver.budget import Budget, pass_seconds

# Above this many messages, steps are coarser: three times the speed for 0.01% in size.
_MANY_MESSAGES = 1_000_000
_STEP_OVERHEAD, _STEPS_PER_FRACTION = 5e-5, 8
# Below e, only the warnings around odd cycles still move by then; decimation updates those locally.
_MAX_WARNING_SWEEPS = 200
_SECONDS_PER_ENTRY, _MOST_CLIQUE_PASSES = 4e-9, 500
_VARIATIONS = ((2.0, "uncover"), (3.0, "cover"), (2.5, "uncover"), (3.3, "uncover"), (3.3, "cover"))


def usual_schedule(graph: Adjacency, network: Network) -> Schedule:
    if isinstance(network, CliqueSurveys):  # its steps cost more, and finer ones gain nothing
        return Schedule(fraction=0.006, max_sweeps=2)
    large = len(graph.neighbours) > _MANY_MESSAGES
    return Schedule(fraction=0.005, max_sweeps=2) if large else Schedule(fraction=0.003)


def cliques_in_time(graph: Adjacency, budget: Budget) -> Cliques:
    work = min(budget.left() / 4 / _SECONDS_PER_ENTRY, _MOST_CLIQUE_PASSES * len(graph.neighbours))
    return split_into_cliques(graph, int(work))


def decimate_in_time(
    graph: Adjacency, network: Network, budget: Budget, left: Callable[[], float]
) -> np.ndarray:
    """Steps grow coarser if the usual ones would not end within the time `left`."""
    schedule, one_pass = usual_schedule(graph, network), pass_seconds(graph)
    if left() < 25 * one_pass:
        budget.hurried = True
        schedule = replace(schedule, first_sweeps=int(1 + left() / one_pass))
    run, step_seconds = Decimation(network, schedule), [one_pass / 10] * 3
    while run.remaining:
        began = budget.elapsed()
        run.converge()
        # Messages die out faster than vertices, so the rest costs about 0.6 / fraction such steps.
        ahead = 0.6 * min(step_seconds) + _STEPS_PER_FRACTION * _STEP_OVERHEAD
        spare = left() - one_pass * run.network.messages / len(graph.neighbours) / 2
        needed = ahead / spare if spare > ahead else 1.0
        budget.hurried |= needed > schedule.fraction
        run.fix(max(needed, schedule.fraction))
        step_seconds = [*step_seconds[1:], budget.elapsed() - began]
    return run.covered


def warn_in_time(graph: Adjacency, budget: Budget, rng: np.ndarray) -> np.ndarray:
    """WP decimation. The first sweeps may take half of the time, and each is timed."""
    one_pass = pass_seconds(graph)
    if not budget.affords(8 * one_pass):
        return cover_in_order(graph, by_degree(graph))
    field = random_field(graph.edges(), graph.n, rng)
    left, sweep_seconds = budget.share(0.5), 2 * one_pass
    for _ in range(_MAX_WARNING_SWEEPS):
        if left() < sweep_seconds:
            budget.hurried = True
            break
        began = budget.elapsed()
        if settle(field, 1, 1.0, rng)[1]:
            break
        sweep_seconds = budget.elapsed() - began
    return decimate_warnings(graph, field, rng, go_on=lambda: budget.affords(one_pass / 2))


class RepeatedDecimation:
    """Further runs at other y, with the interface of a local search."""

    def __init__(
        self, graph: Adjacency, network: Callable[[float, np.ndarray], Network], rng: np.ndarray
    ) -> None:
        self._graph, self._network, self._rng = graph, network, rng
        self._variations = cycle(_VARIATIONS)
        self._run: Decimation | None = None

    def run(self, steps: int, work: int) -> tuple[int, np.ndarray | None]:
        """A step is one fixed vertex. Returns the steps taken, and a cover if a run has ended."""
        if self._run is None:
            y, rule = next(self._variations)
            network = self._network(y, self._rng)
            rule = rule if type(network) is Edges else "uncover"  # the others know no jokers
            schedule = replace(
                usual_schedule(self._graph, network), y=y, rule=rule, first_sweeps=10
            )
            self._run = Decimation(network, schedule)
        run, before = self._run, self._run.remaining
        while run.remaining and work > 0 and before - run.remaining < steps:
            run.converge()
            run.fix()
            work -= 2 * run.network.messages + 20_000
        if run.remaining:
            return before - run.remaining, None
        self._run = None
        return before, run.covered
