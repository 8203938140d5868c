"""One decimation that ends by a deadline. If time is short, it works more coarsely."""

from collections import deque
from dataclasses import replace

import numpy as np

from cavitycover.decimation.cliques import CliqueSurveys
from cavitycover.decimation.heuristics import by_degree, cover_in_order
from cavitycover.decimation.network import Network
from cavitycover.decimation.surveys import Decimation, Schedule
from cavitycover.decimation.warnings import decimate_warnings
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.messages.warnings import AT_REST, random_field, settle
from cavitycover.solver import tuning
from cavitycover.solver.clock import Clock, Portion, pass_seconds


def usual_schedule(graph: Adjacency, network: Network) -> Schedule:
    """Return the schedule for a decimation that has all the time that it needs."""
    y = tuning.DECIMATION_Y
    if isinstance(network, CliqueSurveys):
        return Schedule(
            y, fraction=tuning.CLIQUE_STEP_FRACTION, max_sweeps=tuning.COARSE_STEP_SWEEPS
        )
    if graph.n_entries > tuning.MANY_MESSAGES:
        return Schedule(
            y, fraction=tuning.COARSE_STEP_FRACTION, max_sweeps=tuning.COARSE_STEP_SWEEPS
        )
    return Schedule(y, fraction=tuning.FINE_STEP_FRACTION, max_sweeps=tuning.FINE_STEP_SWEEPS)


def decimate_in_time(graph: Adjacency, network: Network, portion: Portion) -> np.ndarray:
    """Return the cover from decimating `network`, in larger steps if time is short."""
    clock = portion.clock
    one_pass = pass_seconds(graph)
    schedule = usual_schedule(graph, network)
    if not portion.request_passes(tuning.FIRST_STEP_PASSES, graph):
        schedule = replace(schedule, first_sweeps=int(1 + portion.remaining() / one_pass))

    run = Decimation(network, schedule)
    step_seconds = deque([tuning.GUESSED_STEP_PASSES * one_pass], maxlen=tuning.TIMED_STEPS)
    while run.remaining:
        began = clock.elapsed()
        run.converge()
        share_of_messages = network.n_messages / graph.n_entries
        last_step_seconds = tuning.LAST_STEP_PASSES * one_pass * share_of_messages
        needed = _fraction_to_end_in(portion.remaining() - last_step_seconds, min(step_seconds))
        if needed > schedule.fraction:
            clock.record_hurry()
        run.fix(max(needed, schedule.fraction))
        step_seconds.append(clock.elapsed() - began)
    return run.covered


def _fraction_to_end_in(seconds: float, step_seconds: float) -> float:
    """Return the share of the vertices that each step must fix, for the run to end in time."""
    # The rest of the run takes this long, divided by that share.
    cost = tuning.STEPS_AHEAD * step_seconds + tuning.OVERHEAD_SECONDS_AHEAD
    return cost / seconds if seconds > cost else 1.0


def decimate_warnings_in_time(graph: Adjacency, clock: Clock, rng: np.ndarray) -> np.ndarray:
    """Return the cover from WP decimation. Whatever there is no time for is covered greedily."""
    if not clock.request_passes(tuning.LEAST_WARNING_PASSES, graph):
        return cover_in_order(graph, by_degree(graph))

    field = random_field(graph.edges(), graph.n, rng)
    portion = clock.portion(tuning.WARNING_SWEEP_TIME_SHARE)
    sweep_seconds = tuning.GUESSED_WARNING_SWEEP_PASSES * pass_seconds(graph)
    for _ in range(tuning.MAX_WARNING_SWEEPS):
        if not portion.request(sweep_seconds):
            break
        began = clock.elapsed()
        _, converged = settle(field, 1, AT_REST, rng)
        if converged:
            break
        sweep_seconds = clock.elapsed() - began

    def keep_going() -> bool:
        return clock.request_passes(tuning.GREEDY_FINISH_PASSES, graph)

    return decimate_warnings(graph, field, rng, keep_going=keep_going)
