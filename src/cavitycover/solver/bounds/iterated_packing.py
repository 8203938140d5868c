"""An engine that raises the bound by rounds of the iterated greedy in `packing`."""

import numpy as np

from cavitycover.compiled.random import permutation
from cavitycover.decimation.heuristics import by_degree
from cavitycover.solver import tuning
from cavitycover.solver.bounds.packing import repack, singletons
from cavitycover.solver.component import Component
from cavitycover.solver.engine import Outcome, Terms
from cavitycover.solver.instance import Instance
from cavitycover.solver.resources import Resources


class PackingSearch:
    """A `packing` that gets better round by round."""

    def __init__(self, instance: Instance, rng: np.ndarray) -> None:
        self._instance = instance
        self._rng = rng
        self.packing = singletons(instance.weights)
        self._rounds = 0

    def run_round(self) -> int:
        """Do one round, and return its work."""
        graph = self._instance.graph
        old = self.packing
        most_cliques = tuning.MOST_CLIQUES_AT_A_VERTEX if self._instance.weighted else 1
        self.packing = repack(graph, old, self._next_order(), most_cliques)
        self._rounds += 1

        cliques_per_vertex = len(old.members) / graph.n
        entries_seen = int(cliques_per_vertex**2 * graph.n_entries)
        return (
            tuning.PACKED_ENTRY_WORK * entries_seen
            + tuning.PACKED_MEMBER_WORK * len(old.members)
            + tuning.ROUND_CALL_WORK
        )

    def _next_order(self) -> np.ndarray:
        """Return the cliques in the next round's order.

        Reversing it lets a change run along a chain of cliques, and shuffling starts new changes.
        """
        packing = self.packing
        if self._rounds == 0 and self._instance.weighted:
            return np.argsort(-packing.heights, kind="stable")
        if self._rounds == 0:
            return by_degree(self._instance.graph)
        if self._rounds % tuning.ROUNDS_PER_SHUFFLE == 0:
            return permutation(packing.n_cliques, self._rng)
        return np.arange(packing.n_cliques - 1, -1, -1)


class IteratedPacking:
    """An `Engine` whose step is one round. It hands its packing on, and ends once it is stuck."""

    @staticmethod
    def suits(component: Component) -> bool:
        # A large random graph has few triangles, so a packing is no better than the LP's matching.
        is_near = component.gap_above(component.best.bound) <= tuning.NARROW_RANDOM_GAP
        return not component.is_large or is_near or component.has_structure

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(
            tuning.PACKING_SHARE,
            first_passes=tuning.PACKING_ROUND_PASSES,
            later_passes=tuning.PACKING_ROUND_PASSES,
            proves=True,
        )

    def __init__(self, component: Component, resources: Resources) -> None:
        self._search = PackingSearch(component.instance, resources.side_stream("packing"))
        self._slices = 0
        self._idle_slices = 0  # since the bound last rose
        self._bound_handed_on = -1
        self._next_handover = tuning.FIRST_HANDOVER_SLICES

    def run(self, steps: int, work: int) -> Outcome:
        bound_before = self._search.packing.bound
        taken = 0
        spent = 0
        while taken < steps and spent < work:
            spent += self._search.run_round()
            taken += 1
        packing = self._search.packing
        self._slices += 1
        self._idle_slices = 0 if packing.bound > bound_before else self._idle_slices + 1

        is_stuck = self._idle_slices > max(tuning.PACKING_PATIENCE_SLICES, self._slices / 2)
        outcome = Outcome(taken, bound=packing.bound, work=spent, is_last=is_stuck)
        # A new packing may restart a proof. So it waits for a lull, or for twice the slices.
        is_due = self._idle_slices >= tuning.LULL_SLICES or self._slices >= self._next_handover
        if not is_due or packing.bound == self._bound_handed_on:
            return outcome
        self._bound_handed_on = packing.bound
        self._next_handover = 2 * self._slices
        return outcome._replace(packing=packing)
