"""Step 1 of `auto`: apply the rules and the LP in rounds, for as long as they pay."""

from typing import NamedTuple

import numpy as np

from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.components import Components, find_components
from cavitycover.solver import tuning
from cavitycover.solver.clock import Clock, Portion
from cavitycover.solver.instance import Instance
from cavitycover.solver.reductions.lp import minimum_cut, reduce_by_cut
from cavitycover.solver.reductions.reduction import UNDECIDED, Reduction
from cavitycover.solver.reductions.rules import ALL_RULES, FOLDS, FUNNELS, LEAVES, reduce_unweighted
from cavitycover.solver.reductions.weighted_rules import reduce_weighted
from cavitycover.solver.triangles import sample_triangles


class Shrunk(NamedTuple):
    """What a chain of reductions leaves, and the way back from it."""

    remainder: Instance
    reductions: list[Reduction]
    components: Components | None  # None if the remainder is empty, or there was no time
    needs_half: bool  # whether the LP has shown that a cover holds half of each component's weight

    @property
    def offset(self) -> int:
        """The weight that lifting adds to a lightest cover of the remainder."""
        return sum(reduction.offset for reduction in self.reductions)

    def lift(self, covered: np.ndarray) -> np.ndarray:
        """Return the cover of the original graph that a cover of the remainder stands for."""
        for reduction in reversed(self.reductions):
            covered = reduction.lift(covered)
        return covered

    def restrict(self, covered: np.ndarray) -> np.ndarray:
        """Return the part of a set that lies in the remainder. Edges there may be new to it."""
        for reduction in self.reductions:
            covered = covered[reduction.status == UNDECIDED]
        return covered


def shrink(instance: Instance, clock: Clock, rng: np.ndarray) -> Shrunk:
    """Reduce an instance as far as is worth the time. Each round can let the next one do more."""
    portion = clock.portion(tuning.REDUCTION_TIME_SHARE)
    reductions: list[Reduction] = []
    components = None
    needs_half = False
    for _ in range(tuning.MAX_REDUCTION_ROUNDS):
        n_before = instance.graph.n
        if not clock.request_passes(tuning.FIRST_ROUND_PASSES, instance.graph):
            break

        reductions += _by_rules(instance, portion, rng)
        instance = reductions[-1].remainder
        components = _components_in_time(instance.graph, clock)

        by_lp = None if components is None else _by_lp(instance, components, portion)
        needs_half = by_lp is not None
        if by_lp is None:
            break
        if by_lp.status.any():
            reductions.append(by_lp)
            instance = by_lp.remainder
            components = _components_in_time(instance.graph, clock)

        if components is None or instance.graph.n >= tuning.ROUND_MUST_SHRINK_TO * n_before:
            break
        if not portion.request_passes(tuning.NEXT_ROUND_PASSES, instance.graph):
            break
    return Shrunk(instance, reductions, components, needs_half)


def _by_rules(instance: Instance, portion: Portion, rng: np.ndarray) -> list[Reduction]:
    """Return the reductions that the local rules make. With little time, only the cheapest run."""
    if instance.weighted:
        return [reduce_weighted(instance, keep_going=portion.request)]
    if not portion.clock.request_passes(tuning.THOROUGH_REDUCTION_PASSES, instance.graph):
        return [reduce_unweighted(instance.graph, LEAVES | FOLDS, portion.request)]

    # Funnels add edges, which can hide other reductions, so they come second.
    first = reduce_unweighted(instance.graph, ALL_RULES & ~FUNNELS, portion.request)
    graph = first.remainder.graph
    with_funnels = reduce_unweighted(graph, LEAVES | FOLDS | FUNNELS, portion.request)

    # The new edges also make cliques overlap, and surveys on cliques then fail. So if a graph is
    # made of cliques, and much of it would still be left for the surveys, it does without funnels.
    little = max(tuning.FUNNELS_MUST_SHRINK_TO * graph.n, tuning.FUNNELS_MAY_LEAVE)
    leaves_much = with_funnels.remainder.graph.n > little
    if leaves_much and sample_triangles(graph, rng).is_made_of_cliques:
        return [first]
    return [first, with_funnels]


def _components_in_time(graph: Adjacency, clock: Clock) -> Components | None:
    if graph.n and clock.request_passes(tuning.COMPONENT_PASSES, graph):
        return find_components(graph)
    return None


def _by_lp(instance: Instance, components: Components, portion: Portion) -> Reduction | None:
    """Return the LP's reduction, or None if there is no time for it."""
    graph = instance.graph
    if components.in_bipartite().mean() > tuning.MOSTLY_BIPARTITE:
        portion = portion.clock.portion(tuning.BIPARTITE_LP_TIME_SHARE)
    elif not portion.clock.request_passes(tuning.THOROUGH_REDUCTION_PASSES, graph):
        return None
    cut = minimum_cut(instance, lambda: portion.request_passes(tuning.LP_STAGE_PASSES, graph))
    return None if cut is None else reduce_by_cut(instance, cut, components)
