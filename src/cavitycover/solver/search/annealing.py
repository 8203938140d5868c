"""Cool the swap search, on one thread or several.

The threads work on different stretches of one state. After each short turn their changes are
joined in a fixed order, so the outcome does not depend on their timing.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from cavitycover.solver.budget import Budget
from cavitycover.solver.instance import Instance
from cavitycover.solver.search.merge import join_changes
from cavitycover.solver.search.swaps import Swaps

# From the start of a cycle to its end, in units of the mean weight.
WEIGHTED, MILD, HOT = (0.45, 0.05), (0.19, 0.1), (0.27, 0.11)
_FIRST_CYCLE = 8  # slices
_TURN_WORK, _LOST = (30_000, 3_000_000), 0.2


class Annealing:
    def __init__(
        self,
        instance: Instance,
        best: np.ndarray,
        budget: Budget,
        streams: list[np.ndarray],
        temperatures: tuple[float, float],
        once: bool,
    ) -> None:
        """Cools `once` over what is left of the budget, or else in cycles that double in length.

        Each cycle starts from what `best` holds by then.
        """
        places = np.linspace(0, instance.graph.n, len(streams), endpoint=False).astype(int).tolist()
        self._walkers = [Swaps(instance, best, *own) for own in zip(streams, places, strict=True)]
        self._instance, self._best, self._budget = instance, best, budget
        self._temperatures, self._turn_work = temperatures, _TURN_WORK[0]
        self._progress: Callable[[], float] | None = budget.progress() if once else None
        self._unit, self._cycle, self._slice = max(instance.weights.mean(), 1), _FIRST_CYCLE, 0

    def run(self, steps: int, work: int) -> tuple[int, np.ndarray]:
        """Returns the steps taken, and the current cover."""
        warm, cold = self._temperatures
        temperature = self._unit * warm * (cold / warm) ** self._advance()
        first, *others = self._walkers
        if not others:
            return first.run(steps, work, temperature), first.covered
        taken, covered = 0, first.covered
        while work > 0 and taken < steps:
            share, turn = -(-(steps - taken) // len(self._walkers)), min(self._turn_work, work)
            calls = [
                partial(_turn, each, covered, share, turn, temperature) for each in self._walkers
            ]
            taken, work = taken + sum(self._budget.together(calls)), work - turn
            covers = [each.covered for each in self._walkers]
            covered, lost = join_changes(covered, covers, self._instance.graph)
            # Turns are as long as they can be with few changes lost in clashes.
            self._turn_work = int(
                np.clip(self._turn_work * (0.8 if lost > _LOST else 1.2), *_TURN_WORK)
            )
        first.adopt(covered)
        return taken, covered

    def _advance(self) -> float:
        """How far the cycle has come, from 0 to 1."""
        if self._progress:
            return self._progress()
        if self._slice == self._cycle:
            self._cycle, self._slice = 2 * self._cycle, 0
            self._walkers[0].adopt(self._best)
        self._slice += 1
        return self._slice / self._cycle


def _turn(walker: Swaps, covered: np.ndarray, steps: int, work: int, temperature: float) -> int:
    walker.adopt(covered)
    return walker.run(steps, work, temperature)
