"""Improve the cover of one component with several searches, favouring those that pay.

Every choice between them goes by counts of work, never by the clock, so a seed repeats exactly.
"""

from collections.abc import Callable
from functools import partial
from typing import Protocol

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.solver.budget import Budget
from cavitycover.solver.instance import Instance
from cavitycover.solver.paced import RepeatedDecimation
from cavitycover.solver.search.annealing import HOT, MILD, WEIGHTED, Annealing
from cavitycover.solver.search.exact import BranchAndBound
from cavitycover.solver.search.merge import cross_into, merge_into
from cavitycover.solver.search.swaps import SMALL
from cavitycover.solver.search.weighting import MAX_DEGREE, LightWeighting, RestartedWeighting
from cavitycover.solver.start import networks

_LARGEST_EXACT, _LARGEST_HARD, _DENSE_DEGREE = 300, 3000, 12
# The shares of the work while nothing improves. Recent gains earn up to _BONUS more.
_SHARES = {"weighting": 0.12, "light": 0.4, "swaps": 0.5, "surveys": 0.15, "exact": 0.15}
_BONUS, _MEMORY = 4.0, 0.97


class Search(Protocol):
    def run(self, steps: int, work: int) -> tuple[int, np.ndarray | None]:
        """One slice. Returns the steps taken, and a cover if it has one to offer."""


class Portfolio:
    """`covered` is improved in place, and `bound` rises to its weight if that is proven least."""

    def __init__(
        self,
        instance: Instance,
        covered: np.ndarray,
        bound: int,
        messages: str | None,
        budget: Budget,
        rng: np.ndarray,
    ) -> None:
        """`messages` is "edges" or "cliques" if decimation did well here."""
        self.instance, self.covered, self.bound, self._budget = instance, covered, bound, budget
        self.weight, self._messages, graph = instance.weight_of(covered), messages, instance.graph
        self._streams = [rng, *(stream(int(rng[0]), "thread", k) for k in range(1, budget.threads))]
        # A few milliseconds, but long enough to outweigh the merge that follows.
        self.work = max(min(300 * len(graph.neighbours), 2_000_000), 10 * graph.n)
        self._is_large, self._shares = graph.n > _LARGEST_HARD, dict(_SHARES)
        is_dense = len(graph.neighbours) > _DENSE_DEGREE * graph.n
        if not self._is_large:
            self._shares["surveys"] = 0.01
            self._shares["weighting"] = 0.4 if is_dense else 0.25
            if not instance.weighted:
                self._shares["swaps"] = 0.02 if is_dense else 0.25
        unfit = {
            "weighting": instance.weighted or graph.degrees().max() > MAX_DEGREE,
            "light": instance.weighted or is_dense or graph.n > SMALL,
            "surveys": messages is None,
            "exact": graph.n > _LARGEST_EXACT,
        }
        self._due = {name: 0.0 for name in _SHARES if not unfit.get(name)}
        self._gain = dict.fromkeys(self._due, 0.0)
        self._unit = max(instance.weights.mean(), 1)
        self._searches: dict[str, list[Search]] = {}

    def has_searches(self) -> bool:
        return bool(self._due)

    def advance(self) -> None:
        """Run one slice of the search that is due, or give it up for want of time to set it up."""
        name, before, budget = min(self._due, key=self._due.__getitem__), self.weight, self._budget
        passes = 4 if name == "surveys" else 0 if name in self._searches else 2
        if not budget.affords_passes(passes, self.instance.graph):
            del self._due[name]
            return
        searches = self._searches[name] = self._searches.get(name) or self._set_up(name)
        steps = -(-budget.steps // len(searches))
        for taken, found in budget.together(
            [partial(each.run, steps, self.work) for each in searches]
        ):
            budget.steps -= max(taken, 1)
            if found is not None:
                self._take_in(found, name)
        if isinstance(searches[0], BranchAndBound) and searches[0].proven:
            self.bound = self.weight
        self._gain[name] = _MEMORY * self._gain[name] + (before - self.weight) / self._unit
        # Against one more vertex, so that the memory of a small gain fades.
        bonus = _BONUS * self._gain[name] / (1 + sum(self._gain.values()))
        self._due[name] += 1 / (self._shares[name] + bonus * self._is_large)

    def _take_in(self, found: np.ndarray, name: str) -> None:
        if name in ("swaps", "surveys") and self._budget.affords_passes(4, self.instance.graph):
            self.weight -= cross_into(self.covered, found, self.instance, self._budget.affords)
        else:
            self.weight -= merge_into(self.covered, found, self.instance)

    def _set_up(self, name: str) -> list[Search]:
        """One search for each thread, unless it shares out its work by itself."""
        instance, best, budget = self.instance, self.covered, self._budget
        make: Callable[[np.ndarray], Search]
        if name == "exact":
            return [BranchAndBound(instance, best)]
        if name == "swaps":
            # Heat would only melt a start from message passing.
            heat = MILD if instance.graph.n <= SMALL or self._messages else HOT
            heat = WEIGHTED if instance.weighted else heat
            teams = [self._streams] if self._is_large else [[rng] for rng in self._streams]
            return [Annealing(instance, best, budget, team, heat, self._is_large) for team in teams]
        if name in ("weighting", "light"):
            make = partial(
                LightWeighting if name == "light" else RestartedWeighting, instance.graph, best
            )
        else:
            make = partial(
                RepeatedDecimation,
                instance.graph,
                networks(instance, self._messages == "cliques", budget),
            )
        return [make(rng) for rng in self._streams]
