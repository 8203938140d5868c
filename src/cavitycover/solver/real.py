"""Solve with real weights, through the whole ones that enclose them."""

from collections.abc import Callable

import numpy as np

from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.auto import solve_auto
from cavitycover.solver.budget import Budget
from cavitycover.solver.instance import Instance
from cavitycover.solver.weights import Weights

_FAINT = 2**20  # units: a weight below this has lost too many of its digits


def solve_weighted(
    graph: Adjacency,
    weights: Weights,
    budget: Budget,
    rng: np.ndarray,
    report: Callable[[float, float], None],
) -> tuple[np.ndarray, int, bool]:
    """Returns a cover, a lower bound in the units of `weights`, and whether it is lightest."""

    def solver(instance: Instance) -> tuple[np.ndarray, int]:
        unit = 1 if instance.weighted else int(weights.floor[0])
        return solve_auto(
            instance,
            budget,
            rng,
            lambda *both: report(*(weights.at_least(unit * each) for each in both)),
        )

    if graph.n and (weights.values == weights.values[0]).all() and weights.values[0]:
        covered, bound = solver(Instance.unweighted(graph))
        return covered, bound * int(weights.floor[0]), bound == covered.sum()
    rounded = weights.floor != weights.ceiling
    faint = weights.floor < _FAINT
    two_scales = (rounded & faint).any()
    with budget.limited(0.8 if two_scales else 1.0):
        covered, bound = solver(Instance(graph, weights.floor, True))
    solved = bound == weights.floor @ covered
    if not rounded.any():
        return covered, bound, solved
    if two_scales:  # keep the heavy vertices as they are, and solve the rest in a unit of their own
        forced = np.zeros(graph.n, bool)
        forced[graph.neighbours[(~faint & ~covered)[graph.owners()]]] = True
        free = np.flatnonzero(faint & ~forced)
        finer = Weights(weights.values[free])
        again = solve_weighted(graph.induced(free), finer, budget, rng, lambda *_: None)[0]
        if finer.total(again) < finer.total(covered[free]):
            covered[free] = again
    if solved:
        adverse = Instance(graph, np.where(covered, weights.ceiling, weights.floor), True)
        solved = solver(adverse)[1] == adverse.weight_of(covered)
    return covered, bound, solved
