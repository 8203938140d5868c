"""SP decimation (Sec. V A and D): fix the most decided vertices, iterate again, and repeat."""

import math
from dataclasses import dataclass

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.decimation.networks import Edges, Network
from cavitycover.graphs.graph import Adjacency

# Cover the vertex of largest pi^(1); uncover that of largest pi^(0); or take pi^(*) into account,
# and fix the vertex whose pi^(1) + pi^(*) / 2 is furthest from one half.
RULES = ("cover", "uncover", "polarised")
_COVER, _UNCOVER, _POLARISED = range(3)


@dataclass(frozen=True)
class Schedule:
    y: float = 3.0
    rule: str = "uncover"
    fraction: float = 0.002  # of the remaining vertices, fixed per step
    first_sweeps: int = 30
    max_sweeps: int = 3  # per later step, starting from the last step's messages
    tolerance: float = 1e-3
    y_factor: float = 1.0  # adaptive y: applied whenever a step does not converge


class Decimation:
    """A run in progress. Call `converge` and `fix` in turn while vertices are `remaining`."""

    def __init__(self, network: Network, schedule: Schedule) -> None:
        self.network, self.schedule, self.y = network, schedule, schedule.y
        self.covered, self._sweeps = network.covered, schedule.first_sweeps
        self.remaining = int(np.count_nonzero(network.degree))

    def converge(self) -> bool:
        converged = self.network.converge(self.y, self._sweeps, self.schedule.tolerance)
        self._sweeps = self.schedule.max_sweeps
        if not converged:
            self.y *= self.schedule.y_factor
        return converged

    def estimate(self) -> float:
        """The vertices covered so far plus Eq. 33 for the rest, after `converge`."""
        share = (1 - self.network.never - self.network.joker / 2)[self.network.degree > 0]
        return np.count_nonzero(self.covered) + float(share.sum(dtype=np.float64))

    def fix(self, fraction: float | None = None) -> None:
        """Fix that share of the remaining vertices, after `converge`."""
        quota = math.ceil((fraction or self.schedule.fraction) * self.remaining)
        network, rule = self.network, RULES.index(self.schedule.rule)
        doubt = _rate(rule, network.never, network.joker, network.degree)
        chosen = np.flatnonzero(doubt <= np.partition(doubt, quota - 1)[quota - 1])
        chosen = chosen[np.argsort(doubt[chosen], kind="stable")[:quota]]
        if rule == _POLARISED:
            cover = network.never[chosen] + network.joker[chosen] / 2 < 0.5
        else:
            cover = np.full(len(chosen), rule == _COVER)
        network.fix(chosen, cover)
        self.remaining = int(np.count_nonzero(network.degree))

    def finish(self) -> np.ndarray:
        while self.remaining:
            self.converge()
            self.fix()
        return self.covered


def decimate_surveys(graph: Adjacency, schedule: Schedule, rng: np.ndarray) -> np.ndarray:
    return Decimation(Edges(graph, schedule.y, rng), schedule).finish()


@kernel
def _rate(rule: int, never: np.ndarray, joker: np.ndarray, degree: np.ndarray) -> np.ndarray:
    """One minus the rule's score. Unlike the score, it still ranks vertices that round to 1."""
    doubt = np.empty_like(never)
    for column in range(len(doubt)):
        uncovered = never[column] + joker[column] / 2
        if degree[column] == 0:
            doubt[column] = np.inf
        elif rule == _COVER:
            doubt[column] = never[column] + joker[column]
        elif rule == _UNCOVER:
            doubt[column] = 1 - never[column]
        else:
            doubt[column] = min(uncovered, 1 - uncovered)
    return doubt
