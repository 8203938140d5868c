"""Solve with the user's weights, through the whole ones that enclose them.

Rounding every weight down makes no cover heavier, so a bound for those weights holds for the true
ones. And a cover is proven lightest if it still is so at its greatest disadvantage: with its own
weights rounded up, and all the others rounded down.
"""

import numpy as np

from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver import tuning
from cavitycover.solver.auto import solve_auto
from cavitycover.solver.instance import Instance
from cavitycover.solver.problem import Answer, OnProgress, Standing, ignore_progress
from cavitycover.solver.resources import Resources
from cavitycover.solver.scaling import ScaledWeights, is_lighter


def solve_weighted(
    graph: Adjacency,
    weights: ScaledWeights,
    resources: Resources,
    on_progress: OnProgress,
    given: np.ndarray | None,
) -> Answer:
    """Solve with the weights rounded down, and see whether the proof survives their rounding."""
    has_edges = graph.degrees() > 0
    values = weights.values[has_edges]
    if len(values) and values[0] > 0 and (values == values[0]).all():
        units_each = int(weights.floor[has_edges.argmax()])
        return solve_by_count(graph, units_each, resources, on_progress, given)

    is_rounded = weights.floor != weights.ceiling
    is_faint = weights.floor < tuning.FAINT_UNITS
    has_two_scales = (is_rounded & is_faint).any()
    rounded_down = Instance(graph, weights.floor, weighted=True)
    with resources.clock.limited_to(tuning.HEAVY_SCALE_SHARE if has_two_scales else 1.0):
        covered, bound = solve_auto(rounded_down, resources, on_progress, given)
    is_lightest = bound == rounded_down.weight_of(covered)

    if has_two_scales:
        _improve_the_faint(graph, weights, is_faint, covered, resources)
    if is_lightest and is_rounded.any():
        adverse = Instance(graph, np.where(covered, weights.ceiling, weights.floor), weighted=True)
        _, adverse_bound = solve_auto(adverse, resources, ignore_progress, covered)
        is_lightest = adverse_bound == adverse.weight_of(covered)
    return Answer(covered, bound, is_lightest)


def solve_by_count(
    graph: Adjacency,
    units_each: int,
    resources: Resources,
    on_progress: OnProgress,
    given: np.ndarray | None,
) -> Answer:
    """Solve for equal weights, for which the stronger rules and searches for counts apply."""

    def report(standing: Standing) -> None:
        size, least_size, cover = standing
        on_progress(Standing(units_each * size, units_each * least_size, cover))

    covered, least_size = solve_auto(Instance.unweighted(graph), resources, report, given)
    return Answer(covered, units_each * least_size, least_size == np.count_nonzero(covered))


def _improve_the_faint(
    graph: Adjacency,
    weights: ScaledWeights,
    is_faint: np.ndarray,
    covered: np.ndarray,
    resources: Resources,
) -> None:
    """Keep the heavy vertices as they are, and solve the faint ones in a smaller unit, in place."""
    must_stay_covered = graph.neighbours_of(~is_faint & ~covered)
    free = np.flatnonzero(is_faint & ~must_stay_covered)
    finer = ScaledWeights(weights.values[free])
    again = solve_weighted(graph.induced(free), finer, resources, ignore_progress, None).covered
    if is_lighter(finer.values, again, covered[free]):
        covered[free] = again
