"""Solve with the user's weights, through the whole ones that enclose them.

Rounding every weight down makes no cover heavier, so a bound for those weights holds for the true
ones. And a cover is proven lightest if it still is so at its greatest disadvantage: with its own
weights rounded up, and all the others rounded down.
"""

import math
from typing import NamedTuple

import numpy as np

from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver import tuning
from cavitycover.solver.auto import solve_auto
from cavitycover.solver.instance import Instance
from cavitycover.solver.problem import Answer, OnProgress, Problem, ignore_progress
from cavitycover.solver.resources import Resources
from cavitycover.solver.scaling import ScaledWeights


class _ScaledAnswer(NamedTuple):
    covered: np.ndarray
    bound_in_units: int
    is_lightest: bool  # proven, for the true weights


def solve_weighted(problem: Problem, resources: Resources, on_progress: OnProgress) -> Answer:
    """Return a light cover by `auto`. Its bound equals its weight only if that is proven least."""
    weights = problem.weights
    assert weights is not None
    found = _solve_scaled(problem.graph, weights, resources, on_progress)
    covered = found.covered
    covered[problem.forced] = True
    weight = weights.total(covered)
    if found.is_lightest:
        return Answer(covered, weight, lower_bound=weight)
    bound = weights.from_units(found.bound_in_units + int(weights.floor[problem.forced].sum()))
    if bound == weight and not weights.are_whole:  # they may only have been rounded alike
        bound = math.nextafter(bound, 0)
    return Answer(covered, weight, bound)


def _solve_scaled(
    graph: Adjacency, weights: ScaledWeights, resources: Resources, on_progress: OnProgress
) -> _ScaledAnswer:
    """Solve with the weights rounded down, and see whether the proof survives their rounding."""

    def on_progress_in_units(weight: float, bound: float) -> None:
        on_progress(weights.from_units(int(weight)), weights.from_units(int(bound)))

    values = weights.values
    if graph.n and values[0] > 0 and (values == values[0]).all():
        return _solve_by_count(graph, int(weights.floor[0]), resources, on_progress_in_units)

    is_rounded = weights.floor != weights.ceiling
    is_faint = weights.floor < tuning.FAINT_UNITS
    has_two_scales = (is_rounded & is_faint).any()
    rounded_down = Instance(graph, weights.floor, weighted=True)
    with resources.clock.limited_to(tuning.HEAVY_SCALE_SHARE if has_two_scales else 1.0):
        covered, bound = solve_auto(rounded_down, resources, on_progress_in_units)
    is_lightest = bound == rounded_down.weight_of(covered)

    if has_two_scales:
        _improve_the_faint(graph, weights, is_faint, covered, resources)
    if is_lightest and is_rounded.any():
        adverse = Instance(graph, np.where(covered, weights.ceiling, weights.floor), weighted=True)
        _, adverse_bound = solve_auto(adverse, resources, on_progress_in_units)
        is_lightest = adverse_bound == adverse.weight_of(covered)
    return _ScaledAnswer(covered, bound, is_lightest)


def _solve_by_count(
    graph: Adjacency, units_each: int, resources: Resources, on_progress: OnProgress
) -> _ScaledAnswer:
    """Solve for equal weights, for which the stronger rules and searches for counts apply."""
    covered, least_size = solve_auto(
        Instance.unweighted(graph),
        resources,
        lambda size, bound: on_progress(units_each * size, units_each * bound),
    )
    return _ScaledAnswer(covered, units_each * least_size, least_size == covered.sum())


def _improve_the_faint(
    graph: Adjacency,
    weights: ScaledWeights,
    is_faint: np.ndarray,
    covered: np.ndarray,
    resources: Resources,
) -> None:
    """Keep the heavy vertices as they are, and solve the faint ones in a smaller unit, in place."""
    heavy_and_uncovered = ~is_faint & ~covered
    must_stay_covered = np.zeros(graph.n, bool)
    must_stay_covered[graph.neighbours[heavy_and_uncovered[graph.owners()]]] = True
    free = np.flatnonzero(is_faint & ~must_stay_covered)
    finer = ScaledWeights(weights.values[free])
    again = _solve_scaled(graph.induced(free), finer, resources, ignore_progress).covered
    if finer.total(again) < finer.total(covered[free]):
        covered[free] = again
