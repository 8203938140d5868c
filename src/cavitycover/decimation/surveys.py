"""SP decimation (Sec. V A and D): fix the most decided vertices, iterate again, and repeat."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cavitycover.base.workers import Workers
from cavitycover.decimation.choosing import choose
from cavitycover.decimation.edges import EdgeSurveys
from cavitycover.decimation.network import Network
from cavitycover.graphs.adjacency import Adjacency


@dataclass(frozen=True)
class Schedule:
    """The choices that Sec. V A leaves open."""

    y: float = 3.0
    rule: str = "uncover"  # one of `choosing.RULES`
    fraction: float = 0.002  # of the remaining vertices, fixed in each step
    first_sweeps: int = 30  # at most, from random messages
    max_sweeps: int = 3  # in each later step, from the last step's messages
    tolerance: float = 1e-3
    y_factor: float = 1.0  # for adaptive y: applied whenever a step does not converge


class Decimation:
    """A run in progress. Call `converge` and `fix` in turn while vertices are `remaining`."""

    def __init__(self, network: Network, schedule: Schedule) -> None:
        self.network = network
        self.schedule = schedule
        self.y = schedule.y
        self.covered = network.covered
        self._max_sweeps = schedule.first_sweeps

    @property
    def remaining(self) -> int:
        """The number of vertices that still have an uncovered edge."""
        return self.network.remaining

    def converge(self, keep_going: Callable[[], bool] | None = None) -> bool:
        """Pass the messages for one step, and return whether they converged.

        `keep_going` can cut the long first step short. It is asked every few sweeps.
        """
        left = self._max_sweeps
        at_once = self.schedule.max_sweeps if keep_going else left
        while True:
            converged = self.network.converge(self.y, min(at_once, left), self.schedule.tolerance)
            left -= at_once
            if converged or left <= 0 or (keep_going and not keep_going()):
                break
        self._max_sweeps = self.schedule.max_sweeps
        if not converged:
            self.y *= self.schedule.y_factor
        return converged

    def estimate(self) -> float:
        """Return the vertices covered so far, plus Eq. 33 for the rest. Call `converge` first."""
        never, joker = self.network.marginals()
        chance_covered = 1 - never - joker / 2
        of_the_rest = chance_covered[self.network.leaning > 0].sum(dtype=np.float64)
        return np.count_nonzero(self.covered) + float(of_the_rest)

    def fix(self, fraction: float | None = None) -> None:
        """Fix that share of the remaining vertices, or the schedule's. Call `converge` first."""
        quota = math.ceil((fraction or self.schedule.fraction) * self.remaining)
        self.network.fix(*choose(self.network, self.schedule.rule, quota))

    def finish(self) -> np.ndarray:
        """Run to the end, and return the cover."""
        while self.remaining:
            self.converge()
            self.fix()
        return self.covered


def decimate_surveys(
    graph: Adjacency, schedule: Schedule, rng: np.ndarray, threads: int = 1
) -> np.ndarray:
    """Return the cover that the paper's SP decimation builds."""
    with Workers(threads) as workers:
        return Decimation(EdgeSurveys(graph, schedule.y, rng, workers), schedule).finish()
