"""Follow a solve on the user's behalf, in the user's own graph and weights.

The referee checks each cover that it is given, keeps the lightest, shows it to the callback, and
stops the clock once the answer is good enough.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from cavitycover.graphs.graph import Graph
from cavitycover.graphs.scaling import are_whole, float_below, is_lighter, total
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.request.problem import Answer, Problem, Standing
from cavitycover.solver.solution import Solution, relative_gap


class Requests(NamedTuple):
    """When the user wants a solve to stop, and what they want to see of it."""

    gap: float | None = None
    callback: Callable[[Solution], Any] | None = None
    display: Callable[[float, float, float], None] | None = None  # seconds, weight and bound


class Referee:
    """The best cover of the user's graph so far, and the best bound.

    Attributes
    ----------
    is_proven : bool
        Whether the method has concluded with a proof that this cover is lightest.
    """

    def __init__(
        self,
        graph: Graph,
        weights: np.ndarray | None,
        problem: Problem,
        requests: Requests,
        clock: Clock,
    ) -> None:
        self._graph = graph
        self._weights = np.ones(graph.n_vertices, np.int64) if weights is None else weights
        self._are_whole = are_whole(self._weights)
        self._problem = problem
        self._requests = requests
        self._clock = clock
        self._unit = 1 if problem.weights is None else problem.weights.unit
        self._forced_at_least = self._least_weight_of(problem.forced)

        self._covered: np.ndarray | None = None
        self._weight = math.inf
        self._bound = self._from_units(0)
        self.is_proven = False
        self._units_fetched = math.inf  # the weight at which the search's cover was last fetched
        self._least_units = math.inf  # that the search has reported
        self._search_gained_at: float | None = None  # the seconds at which it first did so
        self._found_at = 0.0  # the same for the present cover
        self._callback_has_seen = False  # the present cover
        self._callback_says_stop = False
        if problem.start is not None:
            self._consider(problem.start)

    def follow(self, standing: Standing) -> None:
        """Take note of how the search is going. Its cover is fetched only if that is of use."""
        self._bound = max(self._bound, self._from_units(standing.bound))
        if standing.weight < self._least_units:
            self._least_units = standing.weight
            self._search_gained_at = self._clock.elapsed()
        weight = min(self._from_units(standing.weight), self._weight)
        # Where the bound meets the weight, the search ends by itself, and may have a proof to add.
        may_suffice = standing.bound < standing.weight and self._is_within_gap(weight)
        is_wanted = may_suffice or self._requests.callback is not None
        if is_wanted and standing.weight < self._units_fetched:
            self._units_fetched = standing.weight
            if self._consider(standing.cover()):
                self._call_back()
        if may_suffice and self._is_within_gap(self._weight):
            self._clock.stop()
        if self._requests.display is not None:
            self._requests.display(self._clock.elapsed(), min(weight, self._weight), self._bound)

    def conclude(self, answer: Answer) -> None:
        """Take in the method's answer. The callback has then seen the cover that is kept."""
        self._bound = max(self._bound, self._from_units(answer.bound))
        if answer.is_new:
            self._search_gained_at = self._clock.elapsed()
        self._consider(answer.covered)
        assert self._covered is not None
        found = self._problem.completed(answer.covered)
        self.is_proven = answer.is_lightest and not is_lighter(self._weights, found, self._covered)
        if not self._callback_has_seen:
            self._call_back()

    def solution(self, notes: tuple[str, ...] = ()) -> Solution:
        """Return the best cover and bound as they stand."""
        assert self._covered is not None
        bound = self._weight if self.is_proven else self._bound
        if bound > self._weight:
            raise AssertionError("the solver gave a wrong cover or bound; please report it")
        if bound == self._weight and not (self.is_proven or self._are_whole):
            bound = math.nextafter(bound, -math.inf)  # they may only have been rounded alike
        return Solution(
            self._graph,
            self._covered.copy(),
            self._weight,
            bound,
            steps=self._clock.steps_spent,
            seconds=self._clock.elapsed(),
            seconds_to_best=self._found_at,
            notes=notes,
        )

    def _consider(self, covered: np.ndarray) -> bool:
        """Keep a method's cover if it is the lightest so far, and return whether it is."""
        covered = self._problem.completed(covered)
        if not self._graph.adjacency.is_covered_by(covered):
            raise AssertionError("the solver gave a wrong cover or bound; please report it")
        is_better = self._covered is None or is_lighter(self._weights, covered, self._covered)
        if self._callback_says_stop or not is_better:
            return False
        self._covered = covered
        self._weight = self._weight_of(covered)
        self._found_at = self._search_gained_at or self._clock.elapsed()
        self._callback_has_seen = False
        return True

    def _call_back(self) -> None:
        if self._requests.callback is None:
            return
        self._callback_has_seen = True
        reply = self._requests.callback(self.solution())
        # Only a truth value counts, so a callback may end with a call such as file.write().
        if isinstance(reply, bool | np.bool_) and reply:
            self._callback_says_stop = True
            self._clock.stop()

    def _is_within_gap(self, weight: float) -> bool:
        gap = self._requests.gap or 0
        if gap == 0 and not self._are_whole:  # equal floats are no proof
            return False
        return weight < math.inf and relative_gap(weight, self._bound) <= gap

    def _weight_of(self, covered: np.ndarray) -> float:
        weight = total(self._weights[covered])
        return weight if self._are_whole else float(weight)

    def _least_weight_of(self, vertices: np.ndarray) -> Fraction:
        """Return the weight of a set, or a number just below it."""
        weight = self._weight_of(vertices)
        is_exact = self._are_whole or not vertices.any()
        return Fraction(weight if is_exact else math.nextafter(weight, -math.inf))

    def _from_units(self, units: int) -> float:
        """Turn a method's weight or bound into the user's, rounded down.

        A method counts in whole units, and leaves out the forced vertices.
        """
        exact = self._forced_at_least + int(units) * self._unit
        return int(exact) if self._are_whole else float_below(exact)
