"""The `auto` method, with weights or without. Each step does less when time is short."""

import numpy as np

from cavitycover.solver import registry, tuning
from cavitycover.solver.bounds.first_bounds import first_bounds
from cavitycover.solver.component import SplitInstance
from cavitycover.solver.exact.tiny import solve_tiny_components
from cavitycover.solver.heuristics.first_cover import first_cover
from cavitycover.solver.heuristics.greedy import greedy_cover
from cavitycover.solver.instance import Instance
from cavitycover.solver.problem import OnProgress
from cavitycover.solver.reductions.shrink import shrink
from cavitycover.solver.resources import Resources
from cavitycover.solver.scheduler import run_engines


def solve_auto(
    instance: Instance, resources: Resources, on_progress: OnProgress
) -> tuple[np.ndarray, int]:
    """Return a cover, and a lower bound on the weight of every cover."""
    clock = resources.clock

    # Step 1: reduce the graph to a remainder.
    shrunk = shrink(instance, clock, resources.rng)
    remainder = shrunk.remainder
    components = shrunk.components
    offset = shrunk.offset
    if components is None:  # nothing remains, or no time does
        return shrunk.lift(greedy_cover(remainder, clock, resources.rng)), offset

    # Step 2: bound each of its components.
    bounds = first_bounds(remainder, components, shrunk.needs_half, clock)

    # Step 3: find a first cover.
    start = first_cover(remainder, clock, resources.rng)
    covered = start.covered

    # Step 4: solve the tiny components outright, and give the others to the engines.
    if clock.request_passes(tuning.TINY_PASSES, remainder.graph):
        solve_tiny_components(remainder, components, covered, bounds, clock)
    bound = int(bounds.sum())
    has_gap = remainder.weight_of(covered) != bound
    if has_gap and clock.request_passes(tuning.SEARCH_SETUP_PASSES, remainder.graph):
        split = SplitInstance(remainder, components, start, bounds)
        bound = run_engines(
            registry.ENGINES,
            split,
            resources,
            lambda weight, least: on_progress(offset + weight, offset + least),
        )
        covered = split.joined_cover()
    return shrunk.lift(covered), offset + bound
