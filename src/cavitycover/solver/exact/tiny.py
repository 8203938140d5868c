"""Solve a tiny graph exactly, or all the tiny components of a larger one, many in one call.

A graph can have many thousands of them, and giving each its own turns would cost more than that.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.components import Components
from cavitycover.graphs.instance import Instance
from cavitycover.solver.budget.clock import UNLIMITED, Clock
from cavitycover.solver.exact import search_tree
from cavitycover.solver.exact.search_tree import TreeTuning, explore, new_tree, tree_of
from cavitycover.solver.heuristics.greedy import nearest_cover


class TinyTuning(NamedTuple):
    """Which components are tiny."""

    # Up to this many vertices, branch and bound ends at once even with no reductions.
    largest_unreduced: int = 32
    # Branch and bound needs no pause up to this many vertices, where a set is one machine word.
    largest: int = 64
    # Tiny components that are solved between two looks at the clock; more would save a little
    # overhead.
    per_call: int = 20


TUNING = TinyTuning()


def needs_no_reductions(instance: Instance) -> bool:
    """Return whether the instance is small enough for `lightest_cover`."""
    return instance.graph.n <= TUNING.largest_unreduced


def lightest_cover(instance: Instance) -> np.ndarray:
    """Return a lightest cover, by one search that does not pause."""
    covered = np.ones(instance.graph.n, bool)
    tree_of(instance).search(0, covered, UNLIMITED, UNLIMITED)
    # The search gains nothing by leaving out a vertex of no weight, so it may not have.
    return nearest_cover(instance, covered) if (instance.weights == 0).any() else covered


def solve_tiny_components(
    instance: Instance,
    components: Components,
    covered: np.ndarray,
    bounds: np.ndarray,
    clock: Clock,
) -> None:
    """Make `covered` lightest on each tiny component, and raise its bound to match, in place."""
    graph = instance.graph
    weights = instance.weights
    component_of = components.component_of
    sizes = components.sizes()
    is_unproven = instance.weights_by_component(component_of, covered) > bounds
    tiny = np.flatnonzero((sizes <= TUNING.largest) & is_unproven)
    if not len(tiny):
        return

    # Their vertices, component by component, and within each in the order that the search likes.
    members = np.flatnonzero(np.isin(component_of, tiny))
    order = np.lexsort((instance.weights_around()[members], component_of[members]))
    members = members[order]
    starts = np.append(0, np.cumsum(sizes[tiny]))

    for first in range(0, len(tiny), TUNING.per_call):
        if not clock.request():
            break
        stop = first + TUNING.per_call
        borders = starts[first : stop + 1]
        least = _solve_each(graph, weights, members, borders, covered, search_tree.TUNING)
        bounds[tiny[first:stop]] = least


@kernel
def _solve_each(
    graph: Adjacency,
    weights: np.ndarray,
    members: np.ndarray,
    starts: np.ndarray,
    covered: np.ndarray,
    tuning: TreeTuning,
) -> np.ndarray:
    """Solve the components members[starts[k] : starts[k + 1]], and return their covers' weights."""
    place_of = np.empty(len(covered), np.int64)
    least_weights = np.zeros(len(starts) - 1, np.int64)
    for k in range(len(starts) - 1):
        component = members[starts[k] : starts[k + 1]]
        uncovered_weight = 0
        for place, v in enumerate(component):
            place_of[v] = place
            if not covered[v]:
                uncovered_weight += weights[v]
        tree = new_tree(graph, weights, component, place_of, np.bool_(False))
        explore(tree, uncovered_weight, covered, UNLIMITED, UNLIMITED, tuning)
        for v in component:
            if covered[v]:
                least_weights[k] += weights[v]
    return least_weights
