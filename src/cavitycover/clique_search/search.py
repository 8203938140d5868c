"""Search the neighbourhoods that could hold a heavier clique, the most promising first.

A short tree search settles nearly all of them. One that resists lies in a dense region, together
with the others that it overlaps, and the solver gets the complement of that whole region at once.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.clique_search import neighbourhoods
from cavitycover.clique_search.neighbourhoods import (
    NO_VERTEX,
    Neighbourhoods,
    Searcher,
    Slice,
    bounds_by_colours,
    later_neighbours,
    least_degree_order,
    search_in_turn,
)
from cavitycover.clique_search.regions import dense_region
from cavitycover.graphs.cliques import clique_at_a_hub
from cavitycover.graphs.instance import Instance
from cavitycover.solver.auto import solve_auto
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact import search_tree
from cavitycover.solver.request.problem import Standing

OnCliqueProgress = Callable[[np.ndarray, int], None]  # gets the best clique, and the upper bound


class CliqueTuning(NamedTuple):
    """How the time is shared out."""

    # Finding the neighbourhoods and their bounds cannot be paused, and takes this long.
    setup_passes: float = 2
    # The threads are dealt at most this many neighbourhoods at once. Dealing looks at each.
    batch_size: int = 100_000
    # A region gets time by its share of the open neighbourhoods, and at least this share of it.
    least_time_share: float = 0.1


TUNING = CliqueTuning()


class Found(NamedTuple):
    """The end of a search."""

    clique: np.ndarray  # its vertices
    weight: int
    bound: int  # no clique is heavier
    seconds: float  # the clock's, when that clique was found


def heaviest_clique(
    instance: Instance, start: np.ndarray, resources: Resources, on_progress: OnCliqueProgress
) -> Found:
    """Search an instance that has a vertex. The result is no lighter than the clique `start`."""
    graph, weights, _ = instance
    clock = resources.clock
    at_once = (start, np.array([weights.argmax()]), clique_at_a_hub(graph))
    best = max(at_once, key=lambda clique: weights[clique].sum())
    if not clock.request_passes(TUNING.setup_passes, graph):
        by_degree = (int(graph.degrees().max()) + 1) * int(weights.max())
        return Found(best, int(weights[best].sum()), by_degree, clock.elapsed())
    search = _CliqueSearch(instance, best, resources, on_progress)
    search.run()
    return Found(search.best, search.weight, search.bound, search.found_at)


class _CliqueSearch:
    """One search from a clique that no vertex outweighs alone."""

    def __init__(
        self,
        instance: Instance,
        start: np.ndarray,
        resources: Resources,
        on_progress: OnCliqueProgress,
    ) -> None:
        self.best = start
        self.found_at = resources.clock.elapsed()
        self._instance = instance
        self._resources = resources
        self._clock = resources.clock
        self._on_progress = on_progress
        graph, weights, _ = instance
        self._searchers = [Searcher.of(graph.n) for _ in range(resources.workers.threads)]

        order = least_degree_order(graph, np.argsort(graph.degrees(), kind="stable"))
        later = later_neighbours(graph, order)
        self._bounds = bounds_by_colours(later, weights, order)
        self._neighbourhoods = Neighbourhoods(later, weights, self._bounds)
        self._last_first = order[::-1][: TUNING.batch_size].astype(np.int64)
        self._has_had_its_turn = np.zeros(graph.n, bool)  # with the solver, for each vertex

    @property
    def weight(self) -> int:
        """The weight of the best clique."""
        return int(self._instance.weights[self.best].sum())

    @property
    def bound(self) -> int:
        """No clique is heavier than this."""
        return max(self.weight, int(self._bounds.max()))

    def run(self) -> None:
        """Search until the best clique is proven heaviest, or the time ends."""
        # The end of the order is the densest part, and its neighbourhoods are the smallest. So one
        # slice there gives a good clique, which prunes all the rest.
        self._take_in(self._search_by_trees(self._last_first, self._searchers[0]))
        # The solver may leave a region open. It comes up again once all others have had their time.
        while len(queue := self._open_by_promise()):
            self._has_had_its_turn[:] = False
            for start in range(0, len(queue), TUNING.batch_size):
                batch = queue[start : start + TUNING.batch_size]
                while len(batch := self._still_waiting(batch)):
                    self._run_slice(batch)
                    self._on_progress(self.best, self.bound)
                    if not self._clock.request():
                        return

    def _open_by_promise(self) -> np.ndarray:
        """Return the vertices at which a heavier clique could start, by their falling bounds."""
        firsts = np.flatnonzero(self._bounds > self.weight)
        return firsts[np.argsort(-self._bounds[firsts], kind="stable")]

    def _still_waiting(self, firsts: np.ndarray) -> np.ndarray:
        return firsts[(self._bounds[firsts] > self.weight) & ~self._has_had_its_turn[firsts]]

    def _run_slice(self, firsts: np.ndarray) -> None:
        """Deal the neighbourhoods out to the threads, and give any hard ones to the solver."""
        threads = len(self._searchers)
        calls = [
            partial(self._search_by_trees, firsts[thread::threads].copy(), searcher)
            for thread, searcher in enumerate(self._searchers)
        ]
        slices = self._resources.workers.run_together(calls)
        for each in slices:
            self._take_in(each)
        hard = np.array([each.hard for each in slices if each.hard != NO_VERTEX], np.int64)
        while len(hard := self._still_waiting(hard)) and self._clock.request():
            self._search_by_solver(hard[0])

    def _search_by_trees(self, firsts: np.ndarray, searcher: Searcher) -> Slice:
        tunings = (neighbourhoods.TUNING, search_tree.TUNING)
        return search_in_turn(self._neighbourhoods, firsts, self.best, searcher, *tunings)

    def _search_by_solver(self, v: int) -> None:
        """Cover the complement of the region around v, and lower the bounds within it."""
        open_firsts = np.flatnonzero(self._bounds > self.weight)
        region = dense_region(
            self._instance, self._neighbourhoods.later, v, open_firsts, self.weight
        )
        self._has_had_its_turn[region.firsts] = True
        inside = self._instance.induced(region.vertices)
        total = int(inside.weights.sum())
        is_elsewhere = ~np.isin(open_firsts, region.firsts)
        bound_elsewhere = int(self._bounds[open_firsts[is_elsewhere]].max(initial=0))
        bound_inside = int(self._bounds[region.firsts].max())

        def follow(standing: Standing) -> None:
            if total - standing.weight > self.weight:
                self._consider(region.vertices[~standing.cover()])
            bound = min(bound_inside, total - standing.bound)
            self._on_progress(self.best, max(bound, bound_elsewhere, self.weight))

        complement = inside._replace(graph=inside.graph.complement())
        given = ~np.isin(region.vertices, self.best)
        share = max(len(region.firsts) / len(open_firsts), TUNING.least_time_share)
        with self._clock.limited_to(share):
            covered, least = solve_auto(complement, self._resources, follow, given)
        self._consider(region.vertices[~covered])
        self._bounds[region.firsts] = self._bounds[region.firsts].clip(max=total - least)

    def _take_in(self, done: Slice) -> None:
        self._consider(done.best)
        self._clock.spend_steps(done.steps)

    def _consider(self, clique: np.ndarray) -> None:
        if self._instance.weights[clique].sum() > self.weight:
            self.best = clique
            self.found_at = self._clock.elapsed()
