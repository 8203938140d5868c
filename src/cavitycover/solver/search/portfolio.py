"""Improve the cover of one component with several searches, favouring those that pay.

Every choice goes by counts of work, never by the clock, so a seed repeats exactly.
"""

import numpy as np

from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.paced import RepeatedDecimation
from cavitycover.solver.search.exact import Tree, explore, plant
from cavitycover.solver.search.merge import merge_into
from cavitycover.solver.search.swaps import SwapSearch
from cavitycover.solver.search.weighting import MAX_DEGREE, WeightingSearch

_LARGEST_EXACT, _LARGEST_HARD, _DENSE_DEGREE = 300, 3000, 12
# The shares of the work while nothing improves. Recent gains earn up to _BONUS more.
_SHARES = {"weighting": 0.4, "swaps": 0.5, "surveys": 0.15, "exact": 0.15}
_BONUS, _MEMORY = 4.0, 0.97


class Portfolio:
    """`covered` is improved in place, and `bound` rises to its size if that is proven minimal."""

    def __init__(
        self,
        graph: Adjacency,
        covered: np.ndarray,
        bound: int,
        suits_surveys: bool,
        rng: np.ndarray,
    ) -> None:
        self.graph, self.covered, self.bound, self._rng = graph, covered, bound, rng
        self.size = int(np.count_nonzero(covered))
        # A few milliseconds, but long enough to outweigh the merge that follows.
        self.work = max(min(300 * len(graph.neighbours), 2_000_000), 10 * graph.n)
        self._shares = dict(_SHARES)
        if graph.n <= _LARGEST_HARD:
            self._shares["surveys"] = 0.01
            if len(graph.neighbours) > _DENSE_DEGREE * graph.n:
                self._shares["swaps"] = 0.02
        unfit = {
            "weighting": graph.degrees().max() > MAX_DEGREE,
            "surveys": not suits_surveys,
            "exact": graph.n > _LARGEST_EXACT,
        }
        self._due = {name: 0.0 for name in _SHARES if not unfit.get(name)}
        self._gain, self._tries = dict.fromkeys(self._due, 0.0), dict.fromkeys(self._due, 0)
        self._weighting: WeightingSearch | None = None
        self._swaps: SwapSearch | None = None
        self._tree: Tree | None = None
        self._surveys = RepeatedDecimation(graph, rng)
        self._weighting_size, self._weighting_idle = self.size, 0

    def next_search(self) -> str:
        return min(self._due, key=self._due.__getitem__)

    def setup_passes(self) -> int:
        """How many passes over the graph the next slice makes before it can pause."""
        name = self.next_search()
        ready = {"weighting": self._weighting, "swaps": self._swaps}.get(name)
        return 0 if ready else 4 if name == "surveys" else 2

    def pass_over(self) -> None:
        """Give up the next search, for want of time to set it up."""
        del self._due[self.next_search()]

    def has_searches(self) -> bool:
        return bool(self._due)

    def advance(self, steps: int) -> int:
        """Run one slice. Returns the steps taken."""
        name, before = self.next_search(), self.size
        taken, found = getattr(self, f"_run_{name}")(steps)
        if found is not None:
            self.size -= merge_into(self.covered, found, self.graph)
        self._tries[name] += 1
        self._gain[name] = _MEMORY * self._gain[name] + before - self.size
        # Against one more vertex, so that the memory of a small gain fades.
        bonus = _BONUS * self._gain[name] / (1 + sum(self._gain.values()))
        self._due[name] += 1 / (self._shares[name] + bonus * (self.graph.n > _LARGEST_HARD))
        return max(taken, 1)

    def _run_weighting(self, steps: int) -> tuple[int, np.ndarray]:
        if self._weighting is None:
            self._weighting = WeightingSearch(self.graph, self.covered, self._rng)
            self._weighting_size, self._weighting_idle = self.size, 0
        taken, found = self._weighting.run(steps, self.work)
        size = int(np.count_nonzero(found))
        self._weighting_idle = 0 if size < self._weighting_size else self._weighting_idle + 1
        self._weighting_size = min(size, self._weighting_size)
        stuck = self._weighting_idle > 10 + self._tries["weighting"] // 4
        if stuck and self._weighting_size > self.size + 1:
            self._weighting = None  # it starts again from the best cover
        return taken, found

    def _run_swaps(self, steps: int) -> tuple[int, np.ndarray]:
        if self._swaps is None:
            self._swaps = SwapSearch(self.graph, self.covered, self._rng)
        return self._swaps.run(steps, self.work)

    def _run_surveys(self, steps: int) -> tuple[int, np.ndarray | None]:
        return self._surveys.run(steps, self.work)

    def _run_exact(self, steps: int) -> tuple[int, None]:
        if self._tree is None:
            members = np.argsort(self.graph.degrees(), kind="stable")
            self._tree = plant(self.graph, members, np.argsort(members))
        taken, proven = explore(self._tree, self.covered, steps, self.work)
        self.size = int(np.count_nonzero(self.covered))
        if proven:
            self.bound = self.size
        return taken, None
