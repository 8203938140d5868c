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
    """A packing that gets better round by round.

    Attributes
    ----------
    packing : Packing
    n_rounds, n_idle_rounds : int
        All the rounds so far, and those since the bound last rose.
    """

    def __init__(self, instance: Instance, rng: np.ndarray) -> None:
        self._instance = instance
        self._rng = rng
        self.packing = singletons(instance.weights)
        self.n_rounds = 0
        self.n_idle_rounds = 0

    def run_round(self) -> int:
        """Do one round, and return its work."""
        graph = self._instance.graph
        old = self.packing
        most_cliques = tuning.MOST_CLIQUES_AT_A_VERTEX if self._instance.weighted else 1
        self.packing = repack(graph, old, self._next_order(), most_cliques)
        self.n_rounds += 1
        self.n_idle_rounds = 0 if self.packing.bound > old.bound else self.n_idle_rounds + 1

        cliques_per_vertex = len(old.members) / graph.n
        entries_seen = int(cliques_per_vertex**2 * graph.n_entries)
        return entries_seen + tuning.PACKED_MEMBER_WORK * len(old.members) + tuning.ROUND_CALL_WORK

    def _next_order(self) -> np.ndarray:
        """Return the cliques in the next round's order.

        Reversing it lets a change run along a chain of cliques, and shuffling starts new changes.
        """
        packing = self.packing
        if self.n_rounds == 0 and self._instance.weighted:
            return np.argsort(-packing.heights, kind="stable")
        if self.n_rounds == 0:
            return by_degree(self._instance.graph)
        if self.n_rounds % tuning.ROUNDS_PER_SHUFFLE == 0:
            return permutation(packing.n_cliques, self._rng)
        return np.arange(packing.n_cliques - 1, -1, -1)


class IteratedPacking:
    """An `Engine` whose step is one round. It hands its packing on, and ends once it is stuck."""

    @staticmethod
    def suits(component: Component) -> bool:
        # With few triangles a packing is a matching, and no better than the LP. It then serves only
        # the engines that build on it.
        is_near = component.gap_above(component.best.bound) <= tuning.NARROW_GAP
        return component.has_cliques or is_near or component.is_mesh

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(
            tuning.PACKING_SHARE,
            first_passes=tuning.PACKING_ROUND_PASSES,
            later_passes=tuning.PACKING_ROUND_PASSES,
            proves=True,
        )

    def __init__(self, component: Component, resources: Resources) -> None:
        self._component = component
        self._search = PackingSearch(component.instance, resources.side_stream("packing"))
        self._bound_handed_on = -1
        self._next_handover = tuning.FIRST_HANDOVER_ROUNDS

    def run(self, steps: int, work: int) -> Outcome:
        search = self._search
        taken = 0
        spent = 0
        while taken < steps and spent < work:
            spent += search.run_round()
            taken += 1

        packing = search.packing
        outcome = Outcome(taken, bound=packing.bound, work=spent, is_last=self._is_of_no_use())
        if not self._is_worth_handing_on():
            return outcome
        self._bound_handed_on = packing.bound
        self._next_handover = 2 * search.n_rounds
        return outcome._replace(packing=packing)

    def _is_of_no_use(self) -> bool:
        """Return whether it is stuck, or has been overtaken while a proof is still far away."""
        search = self._search
        if search.n_idle_rounds > max(tuning.PACKING_PATIENCE, search.n_rounds / 2):
            return True
        bound = search.packing.bound
        best = self._component.best
        is_overtaken = best.packing is not None and best.bound > bound
        return is_overtaken and self._component.gap_above(bound) > tuning.WIDEST_GAP_FOR_SAT

    def _is_worth_handing_on(self) -> bool:
        """A new packing may restart a proof. So wait for a lull, or until the rounds have doubled."""
        search = self._search
        if search.packing.bound == self._bound_handed_on:
            return False
        return search.n_idle_rounds >= tuning.LULL_ROUNDS or search.n_rounds >= self._next_handover
