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
_TEMPERATURES = {False: (0.23, 0.12), True: (0.45, 0.05)}
_FIRST_CYCLE = 8  # slices
_TURNS = 4  # in a slice, with several threads


class Annealing:
    def __init__(
        self,
        instance: Instance,
        best: np.ndarray,
        budget: Budget,
        streams: list[np.ndarray],
        once: bool,
    ) -> None:
        """Cools `once` over what is left of the budget, or else in cycles that double in length.

        Each cycle starts from what `best` holds by then.
        """
        places = np.linspace(0, instance.graph.n, len(streams), endpoint=False).astype(int).tolist()
        self._walkers = [Swaps(instance, best, *own) for own in zip(streams, places, strict=True)]
        self._instance, self._best, self._budget = instance, best, budget
        self._progress: Callable[[], float] | None = budget.progress() if once else None
        self._unit, self._cycle, self._slice = max(instance.weights.mean(), 1), _FIRST_CYCLE, 0

    def run(self, steps: int, work: int) -> tuple[int, np.ndarray]:
        """Returns the steps taken, and the current cover."""
        warm, cold = _TEMPERATURES[self._instance.weighted]
        temperature = self._unit * warm * (cold / warm) ** self._advance()
        first, *others = self._walkers
        if not others:
            return first.run(steps, work, temperature), first.covered
        taken, covered = 0, first.covered
        for _ in range(_TURNS):
            share = -(-max(steps - taken, 0) // len(self._walkers))
            turns = [
                partial(_turn, each, covered, share, work // _TURNS, temperature)
                for each in self._walkers
            ]
            taken += sum(self._budget.together(turns))
            covered = join_changes(
                covered, [each.covered for each in self._walkers], self._instance.graph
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
