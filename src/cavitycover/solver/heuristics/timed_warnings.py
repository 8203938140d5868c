"""One decimation by warnings that ends by a deadline."""

from typing import NamedTuple

import numpy as np

from cavitycover.decimation.heuristics import by_degree, cover_in_order
from cavitycover.decimation.warnings import decimate_warnings
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.messages.warnings import AT_REST, random_field, settle
from cavitycover.solver.budget.clock import Clock, scattered_pass_seconds


class WarningTuning(NamedTuple):
    """How WP decimation shares out its time."""

    # With less time than this, WP could not even set up and sweep once, and the cover is greedy.
    least_passes: float = 8
    # WP's first sweeps may take this share of the time, and leave the rest for the decimation.
    sweep_time_share: float = 0.5
    # The guess at a sweep's time, until one has been timed.
    guessed_sweep_passes: float = 2
    # Below e, only warnings around odd cycles still move after this many sweeps. The decimation
    # updates those locally, at far less cost.
    max_sweeps: int = 200
    # Kept back for covering the rest greedily.
    greedy_finish_passes: float = 0.5


TUNING = WarningTuning()


def decimate_warnings_in_time(graph: Adjacency, clock: Clock, rng: np.ndarray) -> np.ndarray:
    """Return the cover from WP decimation. Whatever there is no time for is covered greedily."""
    one_pass = scattered_pass_seconds(graph)
    if not clock.request(TUNING.least_passes * one_pass):
        return cover_in_order(graph, by_degree(graph))

    field = random_field(graph.edges(), graph.n, rng)
    portion = clock.portion(TUNING.sweep_time_share)
    sweep_seconds = TUNING.guessed_sweep_passes * one_pass
    for _ in range(TUNING.max_sweeps):
        if not portion.request(sweep_seconds):
            break
        began = clock.elapsed()
        _, converged = settle(field, 1, AT_REST, rng)
        if converged:
            break
        sweep_seconds = clock.elapsed() - began

    def keep_going() -> bool:
        return clock.request_passes(TUNING.greedy_finish_passes, graph)

    return decimate_warnings(graph, field, rng, keep_going=keep_going)
