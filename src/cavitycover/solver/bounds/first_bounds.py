"""Step 2 of `auto`: a quick lower bound for each component."""

from typing import NamedTuple

import numpy as np

from cavitycover.decimation.heuristics import by_degree
from cavitycover.graphs.components import Components
from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.cliques import clique_followers
from cavitycover.solver.budget.clock import Clock


class FirstBoundTuning(NamedTuple):
    """The time that the first bounds need."""

    # A bound improves no cover, so a partition into cliques is made only with this much time to
    # spare. The second, by degree, seldom adds much, and waits for more.
    first_partition_passes: float = 12
    second_partition_passes: float = 40
    # Once there is a cover, a first partition needs only the time that it takes.
    late_partition_passes: float = 1.5


TUNING = FirstBoundTuning()


def first_bounds(
    instance: Instance, components: Components, needs_half: bool, clock: Clock
) -> np.ndarray:
    """Return, for each component, the best of the LP's bound and those from cliques.

    `needs_half` says that the LP has shown every cover to hold half of each component's weight.
    """
    graph = instance.graph
    totals = instance.weights_by_component(components.component_of)
    bounds = (totals + 1) // 2 if needs_half else np.zeros_like(totals)

    if clock.request_passes(TUNING.first_partition_passes, graph):
        bounds = np.maximum(bounds, _from_cliques(instance, components, _first_order(instance)))
    if not instance.weighted and clock.request_passes(TUNING.second_partition_passes, graph):
        bounds = np.maximum(bounds, _from_cliques(instance, components, by_degree(graph)))
    return bounds


def late_bounds(instance: Instance, components: Components, clock: Clock) -> np.ndarray | int:
    """Return the bounds that had to wait for a first cover, or 0 if there is still no time."""
    if clock.request_passes(TUNING.late_partition_passes, instance.graph):
        return _from_cliques(instance, components, _first_order(instance))
    return 0


def _from_cliques(instance: Instance, components: Components, order: np.ndarray) -> np.ndarray:
    followers = clique_followers(instance.graph, order)
    return instance.weights_by_component(components.component_of, followers)


def _first_order(instance: Instance) -> np.ndarray:
    if instance.weighted:  # the leader of each clique must be its heaviest
        return np.argsort(-instance.weights, kind="stable")
    # A file's own order often follows the cliques that its graph was built from.
    return np.arange(instance.graph.n)
