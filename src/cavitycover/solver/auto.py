"""The `auto` method, with weights or without. Each step does less when time is short."""

from typing import NamedTuple

import numpy as np

from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.first_bounds import first_bounds, late_bounds
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact.tiny import lightest_cover, needs_no_reductions, solve_tiny_components
from cavitycover.solver.heuristics.first_cover import first_cover
from cavitycover.solver.heuristics.greedy import greedy_cover, nearest_cover
from cavitycover.solver.reductions.shrink import shrink
from cavitycover.solver.request.problem import OnProgress, Standing
from cavitycover.solver.search import registry
from cavitycover.solver.search.component import SplitInstance
from cavitycover.solver.search.merging import merge_into
from cavitycover.solver.search.scheduler import run_engines


class AutoTuning(NamedTuple):
    """The time that must remain for the work between the steps."""

    # Bringing the user's own cover through the reductions takes this long.
    given_cover_passes: float = 4
    # The cost of listing the tiny components, and that of setting the others apart for the engines.
    tiny_passes: float = 3
    search_setup_passes: float = 3


TUNING = AutoTuning()


def solve_auto(
    instance: Instance, resources: Resources, on_progress: OnProgress, given: np.ndarray | None
) -> tuple[np.ndarray, int]:
    """Return a cover, and a lower bound on the weight of every cover.

    What is good in a `given` cover is taken over, as far as the reductions let it through.
    """
    clock = resources.clock
    # A tiny graph need not wait for the steps' kernels to compile. A run with `max_steps` takes
    # them all the same, since they decide which of the lightest covers its seed gives.
    if needs_no_reductions(instance) and not clock.limits_steps and clock.request():
        covered = lightest_cover(instance)
        return covered, instance.weight_of(covered)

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
    start = first_cover(remainder, resources)
    covered = start.covered
    if given is not None and clock.request_passes(TUNING.given_cover_passes, remainder.graph):
        merge_into(covered, nearest_cover(remainder, shrunk.restrict(given)), remainder)
    if not bounds.any():
        bounds[:] = late_bounds(remainder, components, clock)

    def report(standing: Standing) -> None:
        weight, bound, cover = standing
        on_progress(Standing(offset + weight, offset + bound, lambda: shrunk.lift(cover())))

    # Step 4: solve the tiny components outright, and give the others to the engines.
    if clock.request_passes(TUNING.tiny_passes, remainder.graph):
        solve_tiny_components(remainder, components, covered, bounds, clock)
    bound = int(bounds.sum())
    weight = remainder.weight_of(covered)
    report(Standing(weight, bound, lambda: covered))
    if weight != bound and clock.request_passes(TUNING.search_setup_passes, remainder.graph):
        split = SplitInstance(remainder, components, start, bounds)
        with clock.searching():
            bound = run_engines(registry.ENGINES, split, resources, report)
        covered = split.joined_cover()
    return shrunk.lift(covered), offset + bound
