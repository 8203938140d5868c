"""An engine that proves a small component's cover lightest, by the search in `search_tree`.

It takes those that have weights or are crowded. On the others, `branch_and_reduce` is far quicker.
"""

from typing import NamedTuple

from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact.forest import Forest
from cavitycover.solver.exact.search_tree import tree_of
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Terms


class BranchAndBoundTuning(NamedTuple):
    """Which components are worth the engine's turns."""

    # Its share of the turns, when it has every chance.
    share: float = 10.0
    # Above this many vertices it cannot end, unless the component is crowded and its sets small.
    # Above the second number its tables grow large.
    largest: int = 1000
    largest_crowded: int = 4000


TUNING = BranchAndBoundTuning()


class BranchAndBound(Forest):
    """An `Engine` whose step is one branch."""

    @staticmethod
    def suits(component: Component) -> bool:
        if component.is_crowded:
            return component.graph.n <= TUNING.largest_crowded
        return component.instance.weighted and component.graph.n <= TUNING.largest

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(TUNING.share, proves=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        super().__init__(tree_of(component.instance), component, resources)
