"""Step 2 of `auto`: a quick lower bound for each component."""

import numpy as np

from cavitycover.decimation.heuristics import by_degree
from cavitycover.graphs.components import Components
from cavitycover.solver import tuning
from cavitycover.solver.bounds.cliques import clique_followers
from cavitycover.solver.clock import Clock
from cavitycover.solver.instance import Instance


def first_bounds(
    instance: Instance, components: Components, needs_half: bool, clock: Clock
) -> np.ndarray:
    """Return, for each component, the best of the LP's bound and those from cliques.

    `needs_half` says that the LP has shown every cover to hold half of each component's weight.
    """
    graph = instance.graph
    totals = instance.weights_by_component(components.component_of)
    bounds = (totals + 1) // 2 if needs_half else np.zeros_like(totals)

    def bounds_from_cliques(order: np.ndarray) -> np.ndarray:
        followers = clique_followers(graph, order)
        return instance.weights_by_component(components.component_of, followers)

    if clock.request_passes(tuning.FIRST_PARTITION_PASSES, graph):
        bounds = np.maximum(bounds, bounds_from_cliques(_first_order(instance)))
    if not instance.weighted and clock.request_passes(tuning.SECOND_PARTITION_PASSES, graph):
        bounds = np.maximum(bounds, bounds_from_cliques(by_degree(graph)))
    return bounds


def _first_order(instance: Instance) -> np.ndarray:
    if instance.weighted:  # the leader of each clique must be its heaviest
        return np.argsort(-instance.weights, kind="stable")
    # A file's own order often follows the cliques that its graph was built from.
    return np.arange(instance.graph.n)
