"""An engine that proves a small component's cover lightest, by the search in `search_tree`.

It takes those that have weights or are crowded. On the others, `branch_and_reduce` is far quicker.
"""

from typing import NamedTuple

from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact import search_tree
from cavitycover.solver.exact.search_tree import explore, share_searched, tree_of
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome, Terms


class BranchAndBoundTuning(NamedTuple):
    """Which components are worth the engine's turns."""

    # Its share of the turns, when it has every chance.
    share: float = 10.0
    # Above this many vertices, branch and bound cannot end, and its tables grow large.
    largest: int = 1000


TUNING = BranchAndBoundTuning()


class BranchAndBound:
    """An `Engine` whose step is one branch. It prunes by the best cover, whoever has found that."""

    @staticmethod
    def suits(component: Component) -> bool:
        is_its_kind = component.instance.weighted or component.is_crowded
        return is_its_kind and component.graph.n <= TUNING.largest

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(TUNING.share, proves=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._component = component
        self._tree = tree_of(component.instance)

    def run(self, steps: int, work: int) -> Outcome:
        cover = self._component.best.covered.copy()
        taken, is_proven = explore(self._tree, cover, steps, work, search_tree.TUNING)
        bound = self._component.instance.weight_of(cover) if is_proven else None
        return Outcome(taken, cover, bound, share_done=share_searched(self._tree))
