"""Solve with the user's weights, through the whole ones that enclose them.

Rounding every weight down makes no cover heavier, so a bound for those weights holds for the true
ones. And a cover is proven lightest if it still is so at its greatest disadvantage: with its own
weights rounded up, and all the others rounded down.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.scaling import ScaledWeights, is_lighter
from cavitycover.solver.auto import solve_auto
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.request.problem import Answer, OnProgress, Standing, ignore_progress


class RealWeightTuning(NamedTuple):
    """When weights are solved on two scales."""

    # A weight below this many units has lost too many digits, and is solved again on its own scale.
    # A higher value keeps more digits, and sends more graphs through that second solve.
    faint_units: int = 2**20
    # The first solve then gets this share of the time and the steps, as its weights matter far
    # more.
    heavy_scale_share: float = 0.8


TUNING = RealWeightTuning()


class _Scale(NamedTuple):
    """The vertices that are solved in one unit, and their cover."""

    graph: Adjacency
    weights: ScaledWeights
    covered: np.ndarray


def solve_weighted(
    graph: Adjacency,
    weights: ScaledWeights,
    resources: Resources,
    on_progress: OnProgress,
    given: np.ndarray | None,
) -> Answer:
    """Solve with the weights rounded down, and see whether the proof survives their rounding."""
    answer = _solve_on_one_scale(graph, weights, resources, on_progress, given)
    if _has_equal_weights(graph, weights):
        return answer
    covered = answer.covered.copy()
    _improve_the_faint(_Scale(graph, weights, covered), resources)
    is_lightest = answer.is_lightest
    if is_lightest and (weights.floor != weights.ceiling).any():
        adverse = Instance(graph, np.where(covered, weights.ceiling, weights.floor), weighted=True)
        _, adverse_bound = solve_auto(adverse, resources, ignore_progress, covered)
        is_lightest = adverse_bound == adverse.weight_of(covered)
    return Answer(covered, answer.bound, is_lightest, is_new=(covered != answer.covered).any())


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


def _solve_on_one_scale(
    graph: Adjacency,
    weights: ScaledWeights,
    resources: Resources,
    on_progress: OnProgress,
    given: np.ndarray | None,
) -> Answer:
    """Solve with the weights rounded down. A proof then holds only for those."""
    if _has_equal_weights(graph, weights):
        units_each = int(weights.floor[graph.degrees().argmax()])
        return solve_by_count(graph, units_each, resources, on_progress, given)
    rounded_down = Instance(graph, weights.floor, weighted=True)
    share = TUNING.heavy_scale_share if _has_lost_digits(weights) else 1.0
    with resources.clock.limited_to(share):
        covered, bound = solve_auto(rounded_down, resources, on_progress, given)
    return Answer(covered, bound, bound == rounded_down.weight_of(covered))


def _improve_the_faint(scale: _Scale, resources: Resources) -> None:
    """Keep the heavy vertices as they are, and solve the faint ones in a smaller unit, in place.

    Some of those may be faint again, and so on, through as many scales as there are vertices.
    """
    descent = []
    while _needs_a_finer_scale(scale) and resources.clock.request():
        is_faint = scale.weights.floor < TUNING.faint_units
        must_stay_covered = scale.graph.neighbours_of(~is_faint & ~scale.covered)
        free = np.flatnonzero(is_faint & ~must_stay_covered)
        graph = scale.graph.induced(free)
        weights = ScaledWeights.rounded(scale.weights.values[free])
        covered = _solve_on_one_scale(graph, weights, resources, ignore_progress, None).covered
        descent.append((scale.covered, free, weights.values, covered))
        scale = _Scale(graph, weights, covered)

    for coarser, free, values, finer in reversed(descent):
        if is_lighter(values, finer, coarser[free]):
            coarser[free] = finer


def _needs_a_finer_scale(scale: _Scale) -> bool:
    return _has_lost_digits(scale.weights) and not _has_equal_weights(scale.graph, scale.weights)


def _has_lost_digits(weights: ScaledWeights) -> bool:
    """Return whether some weight is both faint and rounded."""
    return bool(((weights.floor < TUNING.faint_units) & (weights.floor != weights.ceiling)).any())


def _has_equal_weights(graph: Adjacency, weights: ScaledWeights) -> bool:
    """Return whether all the vertices that have edges have one positive weight."""
    values = weights.values[graph.degrees() > 0]
    return bool(len(values) and values[0] > 0 and (values == values[0]).all())
