"""SP decimation (Sec. V A and D): fix the most decided vertices, iterate again, and repeat."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.decimation.edges import EdgeSurveys
from cavitycover.decimation.network import Network
from cavitycover.graphs.adjacency import Adjacency

RULES = (
    "cover",  # cover the vertices of largest pi^(1)
    "uncover",  # uncover those of largest pi^(0)
    "polarised",  # fix those whose pi^(1) + pi^(*) / 2 is furthest from one half, either way
)
# Kernels take a rule by its place in that list.
_COVER = RULES.index("cover")
_UNCOVER = RULES.index("uncover")
_POLARISED = RULES.index("polarised")

# `_smallest` guesses its threshold from a sample. These two numbers affect only its speed.
_SAMPLE_STRIDE = 17  # not a multiple of a block's width, so that the sample meets every lane
_SAMPLE_MARGIN = 2  # the guess leaves about that many times the candidates that are needed


@dataclass(frozen=True)
class Schedule:
    """The choices that Sec. V A leaves open."""

    y: float = 3.0
    rule: str = "uncover"  # one of RULES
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
        self.remaining = int(np.count_nonzero(network.degree))
        self._max_sweeps = schedule.first_sweeps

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
        network = self.network
        chance_covered = 1 - network.never - network.joker / 2
        of_the_rest = chance_covered[network.degree > 0].sum(dtype=np.float64)
        return np.count_nonzero(self.covered) + float(of_the_rest)

    def fix(self, fraction: float | None = None) -> None:
        """Fix that share of the remaining vertices, or the schedule's. Call `converge` first."""
        network = self.network
        rule = RULES.index(self.schedule.rule)
        quota = math.ceil((fraction or self.schedule.fraction) * self.remaining)
        chosen = _smallest(_doubts(rule, network.never, network.joker, network.degree), quota)
        if rule == _POLARISED:
            cover = network.never[chosen] + network.joker[chosen] / 2 < 0.5
        else:
            cover = np.full(len(chosen), rule == _COVER)
        network.fix(chosen, cover)
        self.remaining = int(np.count_nonzero(network.degree))

    def finish(self) -> np.ndarray:
        """Run to the end, and return the cover."""
        while self.remaining:
            self.converge()
            self.fix()
        return self.covered


def decimate_surveys(graph: Adjacency, schedule: Schedule, rng: np.ndarray) -> np.ndarray:
    """Return the cover that the paper's SP decimation builds."""
    return Decimation(EdgeSurveys(graph, schedule.y, rng), schedule).finish()


def _smallest(values: np.ndarray, count: int) -> np.ndarray:
    """Return the places of the `count` smallest values, in rising order. Ties go to the first."""
    # A sample's threshold leaves few candidates, at a fraction of the cost of a partition of all.
    sample = values[::_SAMPLE_STRIDE]
    rank = min(_SAMPLE_MARGIN * (count // _SAMPLE_STRIDE + _SAMPLE_MARGIN), len(sample) - 1)
    candidates = np.flatnonzero(values <= np.partition(sample, rank)[rank])
    if len(candidates) < count:
        candidates = np.flatnonzero(values <= np.partition(values, count - 1)[count - 1])
    return candidates[np.argsort(values[candidates], kind="stable")[:count]]


@kernel
def _doubts(rule: int, never: np.ndarray, joker: np.ndarray, degree: np.ndarray) -> np.ndarray:
    """Return, for each vertex, the chance that the rule would fix it wrongly.

    That is one minus the rule's score. Unlike the score, it still ranks vertices that round to 1.
    """
    doubts = np.empty_like(never)
    for v in range(len(doubts)):
        chance_uncovered = never[v] + joker[v] / 2
        if degree[v] == 0:
            doubts[v] = np.inf
        elif rule == _COVER:
            doubts[v] = never[v] + joker[v]
        elif rule == _UNCOVER:
            doubts[v] = 1 - never[v]
        else:
            doubts[v] = min(chance_uncovered, 1 - chance_uncovered)
    return doubts
