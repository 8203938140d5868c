"""The `auto` method, with weights or without. Each step does less when time is short."""

import numpy as np

from cavitycover.solver.bounds import lower_bounds
from cavitycover.solver.budget import Budget
from cavitycover.solver.instance import Instance
from cavitycover.solver.reductions.shrink import shrink
from cavitycover.solver.search.rounds import Report, improve
from cavitycover.solver.start import first_cover, greedy_cover


def solve_auto(
    instance: Instance, budget: Budget, rng: np.ndarray, report: Report
) -> tuple[np.ndarray, int]:
    """Returns a cover, and a lower bound on its weight."""
    core = shrink(instance, budget, rng)  # 1. reduce
    left, offset = core.instance, core.offset
    if core.parts is None:
        return core.lift(greedy_cover(left, budget, rng)), offset
    bounds = lower_bounds(left, core.parts.label, core.half_integral, budget)  # 2. split and bound
    start = first_cover(left, budget, rng)  # 3. start

    def report_whole(weight: int, bound: int) -> None:
        report(offset + weight, offset + bound)

    bound = improve(left, core.parts, start, bounds, budget, rng, report_whole)  # 4. search
    return core.lift(start.covered), offset + bound
