"""An engine that proves a small component's cover lightest, by the search in `search_tree`.

It takes those that have weights or are crowded. On the others, `branch_and_reduce` is far quicker.
"""

import numpy as np

from cavitycover.solver import tuning
from cavitycover.solver.component import Component
from cavitycover.solver.engine import Outcome, Terms
from cavitycover.solver.exact.search_tree import explore, new_tree, share_searched
from cavitycover.solver.resources import Resources


class BranchAndBound:
    """An `Engine` whose step is one branch. It prunes by the best cover, whoever has found that."""

    @staticmethod
    def suits(component: Component) -> bool:
        is_its_kind = component.instance.weighted or component.is_crowded
        return is_its_kind and component.graph.n <= tuning.LARGEST_TO_BRANCH

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(tuning.BRANCHING_SHARE, proves=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        self._component = component
        weights = component.instance.weights
        members = np.argsort(component.instance.weights_around(), kind="stable")
        self._tree = new_tree(component.graph, weights, members, np.argsort(members))

    def run(self, steps: int, work: int) -> Outcome:
        cover = self._component.best.covered.copy()
        taken, is_proven = explore(self._tree, cover, steps, work)
        bound = self._component.instance.weight_of(cover) if is_proven else None
        return Outcome(taken, cover, bound, share_done=share_searched(self._tree))
