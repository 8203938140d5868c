"""An engine that proves a small component's cover smallest, by the search in `reducing_tree`."""

from typing import NamedTuple

from cavitycover.compiled import bitset
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact.reducing_tree import explore_reducing, new_reducing_tree
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms


class BranchAndReduceTuning(NamedTuple):
    """The engine's turns."""

    # Its share of them, when it has every chance.
    share: float = 10.0


TUNING = BranchAndReduceTuning()


class BranchAndReduce:
    """An `Engine` whose step is one node. It prunes by the best cover, whoever has found that."""

    @staticmethod
    def suits(component: Component) -> bool:
        if component.instance.weighted or component.is_crowded:
            return False
        return component.graph.n <= bitset.CAPACITY

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(TUNING.share, proves=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._best = component.best
        self._tree = new_reducing_tree(component.graph)

    def run(self, steps: int, work: int) -> Outcome:
        cover = self._best.covered.copy()
        n_uncovered = len(cover) - self._best.weight
        taken, is_proven = explore_reducing(self._tree, n_uncovered, cover, steps, work)
        bound = int(cover.sum()) if is_proven else None
        return Outcome(taken, cover, bound, share_done=self._tree.share_searched[0])
