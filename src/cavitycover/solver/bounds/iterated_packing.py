"""An engine that raises the bound by rounds of the iterated greedy in `packing`."""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.random import permutation
from cavitycover.decimation.heuristics import by_degree
from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.packing import repack, singletons
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms


class PackingTuning(NamedTuple):
    """The rounds, and when the engine hands on its packing or gives up."""

    # Its share of the turns, when it has every chance.
    share: float = 1.5
    # With weights, a vertex may be in this many cliques. More slow each round, and gain very
    # little.
    most_cliques_at_a_vertex: int = 4
    # One round in this many shuffles the cliques, and the others reverse them.
    rounds_per_shuffle: int = 3
    # The first packing is handed on after this many slices, and a better one after this many idle
    # ones. Sooner would start proofs on a poor packing, and later would leave them waiting.
    first_handover_slices: int = 16
    lull_slices: int = 10
    # It gives up after this many idle slices, or after half of all its slices if that is more.
    patience_slices: int = 40
    # A round cannot be paused, and takes this long.
    round_passes: float = 4
    # The work that a round costs for each entry, each member, and in Python. These keep slices
    # equal.
    entry_work: int = 2
    member_work: int = 40
    call_work: int = 5000


TUNING = PackingTuning()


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
        most_cliques = TUNING.most_cliques_at_a_vertex if self._instance.weighted else 1
        self.packing = repack(graph, old, self._next_order(), most_cliques)
        self._rounds += 1

        cliques_per_vertex = len(old.members) / graph.n
        entries_seen = int(cliques_per_vertex**2 * graph.n_entries)
        return (
            TUNING.entry_work * entries_seen
            + TUNING.member_work * len(old.members)
            + TUNING.call_work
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
        if self._rounds % TUNING.rounds_per_shuffle == 0:
            return permutation(packing.n_cliques, self._rng)
        return np.arange(packing.n_cliques - 1, -1, -1)


class IteratedPacking:
    """An `Engine` whose step is one round. It hands its packing on, and ends once it is stuck."""

    @staticmethod
    def suits(component: Component) -> bool:
        # A large random graph has few triangles, so a packing is no better than the LP's matching.
        if not component.is_large or component.has_structure:
            return True
        return component.gap_above(component.best.bound) <= component.narrow_gap

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(
            TUNING.share,
            first_passes=TUNING.round_passes,
            later_passes=TUNING.round_passes,
            proves=True,
        )

    def __init__(self, component: Component, resources: Resources) -> None:
        self._search = PackingSearch(component.instance, resources.side_stream("packing"))
        self._slices = 0
        self._idle_slices = 0  # since the bound last rose
        self._bound_handed_on = -1
        self._next_handover = TUNING.first_handover_slices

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

        is_stuck = self._idle_slices > max(TUNING.patience_slices, self._slices / 2)
        outcome = Outcome(taken, bound=packing.bound, work=spent, is_last=is_stuck)
        # A new packing may restart a proof. So it waits for a lull, or for twice the slices.
        is_due = self._idle_slices >= TUNING.lull_slices or self._slices >= self._next_handover
        if not is_due or packing.bound == self._bound_handed_on:
            return outcome
        self._bound_handed_on = packing.bound
        self._next_handover = 2 * self._slices
        return outcome._replace(packing=packing)
