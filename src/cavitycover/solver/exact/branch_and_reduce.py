"""An engine that proves a small component's cover smallest, by the search in `reducing_tree`."""

from typing import NamedTuple

from cavitycover.compiled import bitset
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact.forest import Forest
from cavitycover.solver.exact.reducing_tree import new_reducing_tree
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Terms


class BranchAndReduceTuning(NamedTuple):
    """The engine's turns."""

    # Its share of them, when it has every chance.
    share: float = 10.0


TUNING = BranchAndReduceTuning()


class BranchAndReduce(Forest):
    """An `Engine` whose step is one node."""

    @staticmethod
    def suits(component: Component) -> bool:
        if component.instance.weighted or component.is_crowded:
            return False
        return component.graph.n <= bitset.CAPACITY

    @staticmethod
    def terms(component: Component) -> Terms:
        return Terms(TUNING.share, proves=True)

    def __init__(self, component: Component, resources: Resources) -> None:
        super().__init__(new_reducing_tree(component.graph), component, resources)
