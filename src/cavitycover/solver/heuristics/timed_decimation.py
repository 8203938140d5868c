"""One decimation by surveys or beliefs that ends by a deadline. If time is short, it is coarser."""

from collections import deque
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cavitycover.decimation.cliques import CliqueSurveys
from cavitycover.decimation.network import Network
from cavitycover.decimation.surveys import Decimation, Schedule
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.instance import Instance
from cavitycover.solver.budget.clock import Portion, scattered_pass_seconds
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.heuristics.networks import MessagesOn, Networks


class DecimationTuning(NamedTuple):
    """The usual steps of a decimation, and the forecast by which it ends in time."""

    # Near y*, where the covers are smallest. SP converges less well at a larger y.
    y: float = 3.0
    # The share of the vertices that a step fixes, and its sweeps. Finer steps give smaller covers.
    fine_step_fraction: float = 0.003
    fine_step_sweeps: int = 3
    # Above this many messages, steps are coarser: about twice the speed, for 0.004% in size.
    many_messages: int = 1_000_000
    coarse_step_fraction: float = 0.008
    coarse_step_sweeps: int = 4
    coarse_first_sweeps: int = 20
    # On cliques a step costs more, and finer ones gain nothing.
    clique_step_fraction: float = 0.006
    clique_step_sweeps: int = 2
    # Once time makes the steps larger, it is better spent on more steps with fewer sweeps.
    hurried_step_sweeps: int = 2
    # With less time than this, the first step's sweeps are cut to one for each pass that remains.
    first_step_passes: float = 10
    # To end in time, a run forecasts its cost from the quickest of its last few steps. More of them
    # ignore a stall better, and notice a slower machine later. Before any, it guesses.
    timed_steps: int = 3
    guessed_step_passes: float = 0.1
    # Messages die out faster than vertices, so the rest of a run costs this many of the current
    # steps, divided by the fraction that a step fixes. Python adds this many seconds, divided
    # likewise.
    steps_ahead: float = 0.9
    overhead_seconds_ahead: float = 4e-4
    # Kept back for a last step that fixes everything, while all the messages are still there.
    last_step_passes: float = 0.5


TUNING = DecimationTuning()


def usual_schedule(graph: Adjacency, network: Network) -> Schedule:
    """Return the schedule for a decimation that has all the time that it needs."""
    y = TUNING.y
    if isinstance(network, CliqueSurveys):
        return Schedule(
            y, fraction=TUNING.clique_step_fraction, max_sweeps=TUNING.clique_step_sweeps
        )
    if graph.n_entries > TUNING.many_messages:
        return Schedule(
            y,
            fraction=TUNING.coarse_step_fraction,
            first_sweeps=TUNING.coarse_first_sweeps,
            max_sweeps=TUNING.coarse_step_sweeps,
        )
    return Schedule(y, fraction=TUNING.fine_step_fraction, max_sweeps=TUNING.fine_step_sweeps)


def decimate_in_time(
    instance: Instance,
    messages: MessagesOn,
    portion: Portion,
    resources: Resources,
    y: float | None = None,
) -> np.ndarray:
    """Return the cover from one decimation, in larger steps if time is short."""
    graph = instance.graph
    clock = portion.clock
    y = TUNING.y if y is None else y
    network = Networks(instance, messages, clock, resources.workers).new(y, resources.rng)
    one_pass = scattered_pass_seconds(graph)
    schedule = replace(usual_schedule(graph, network), y=y)
    if not portion.request(TUNING.first_step_passes * one_pass):
        schedule = replace(schedule, first_sweeps=int(1 + portion.remaining() / one_pass))

    run = Decimation(network, schedule)
    step_seconds = deque([TUNING.guessed_step_passes * one_pass], maxlen=TUNING.timed_steps)
    while run.remaining:
        began = clock.elapsed()
        run.converge(keep_going=portion.request)
        share_of_messages = network.n_messages / graph.n_entries
        last_step_seconds = TUNING.last_step_passes * one_pass * share_of_messages
        needed = _fraction_to_end_in(portion.remaining() - last_step_seconds, min(step_seconds))
        if needed > run.schedule.fraction:
            clock.record_hurry()
            run.schedule = _hurried(schedule)
        run.fix(max(needed, run.schedule.fraction))
        step_seconds.append(clock.elapsed() - began)
    return run.covered


def _hurried(schedule: Schedule) -> Schedule:
    """Return a schedule with shorter steps, and as many sweeps in all."""
    fraction = schedule.fraction * TUNING.hurried_step_sweeps / schedule.max_sweeps
    return replace(schedule, fraction=fraction, max_sweeps=TUNING.hurried_step_sweeps)


def _fraction_to_end_in(seconds: float, step_seconds: float) -> float:
    """Return the share of the vertices that each step must fix, for the run to end in time."""
    # The rest of the run takes this long, divided by that share.
    cost = TUNING.steps_ahead * step_seconds + TUNING.overhead_seconds_ahead
    return cost / seconds if seconds > cost else 1.0
