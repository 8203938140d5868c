"""Step 1 of `auto`: apply the rules and the LP in rounds, for as long as they pay."""

from typing import NamedTuple

import numpy as np

from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.components import Components, find_components
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.states import UNDECIDED
from cavitycover.solver.budget.clock import Clock, Portion
from cavitycover.solver.reductions.lp import minimum_cut, reduce_by_cut
from cavitycover.solver.reductions.reduction import Reduction
from cavitycover.solver.reductions.rules import ALL_RULES, FOLDS, FUNNELS, LEAVES, reduce_unweighted
from cavitycover.solver.reductions.weighted_rules import reduce_weighted
from cavitycover.solver.structure.triangles import sample_triangles


class ShrinkTuning(NamedTuple):
    """How much time the reductions get, and which of them are worth it."""

    # Of the time. Reductions are exact, but those that come late remove less than a search would
    # gain.
    time_share: float = 0.3
    # If this share of the vertices lies in bipartite components, the LP is most of the answer, and
    # it gets this share of the time instead.
    mostly_bipartite: float = 0.5
    bipartite_lp_time_share: float = 0.9
    # Rounds of the rules and the LP end once one leaves this share of the vertices, or after this
    # many. Each round costs as much as the first, and the late ones remove next to nothing.
    round_must_shrink_to: float = 0.995
    max_rounds: int = 30
    # A first round is begun with time for its cheapest rules, and a later one with time to split
    # too.
    first_round_passes: float = 1
    next_round_passes: float = 2
    # The costly rules and the LP need this much time. With less, message passing makes more of it.
    thorough_passes: float = 40
    # The cost of finding the components, and of the LP's work between two looks at the clock.
    component_passes: float = 2
    lp_stage_passes: float = 1
    # On a graph of cliques, funnels are undone if they leave more than this share of the vertices
    # and more than this number. A remainder that large needs its cliques whole, for surveys.
    funnels_must_shrink_to: float = 0.5
    funnels_may_leave: int = 10_000


TUNING = ShrinkTuning()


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
    portion = clock.portion(TUNING.time_share)
    reductions: list[Reduction] = []
    components = None
    needs_half = False
    for _ in range(TUNING.max_rounds):
        n_before = instance.graph.n
        if not clock.request_passes(TUNING.first_round_passes, instance.graph):
            break

        reductions += _by_rules(instance, portion, rng)
        instance = reductions[-1].remainder
        components = _components_in_time(instance.graph, clock)

        by_lp = None if components is None else _by_lp(instance, components, portion)
        needs_half = by_lp is not None
        if by_lp is None:
            break
        if by_lp.remainder.graph.n < instance.graph.n:
            reductions.append(by_lp)
            instance = by_lp.remainder
            components = _components_in_time(instance.graph, clock)

        if components is None or instance.graph.n >= TUNING.round_must_shrink_to * n_before:
            break
        if not portion.request_passes(TUNING.next_round_passes, instance.graph):
            break
    return Shrunk(instance, reductions, components, needs_half)


def _by_rules(instance: Instance, portion: Portion, rng: np.ndarray) -> list[Reduction]:
    """Return the reductions that the local rules make. With little time, only the cheapest run."""
    if instance.weighted:
        return [reduce_weighted(instance, keep_going=portion.request)]
    if not portion.clock.request_passes(TUNING.thorough_passes, instance.graph):
        return [reduce_unweighted(instance.graph, LEAVES | FOLDS, portion.request)]

    # Funnels add edges, which can hide other reductions, so they come second.
    first = reduce_unweighted(instance.graph, ALL_RULES & ~FUNNELS, portion.request)
    if not portion.request():
        return [first]
    graph = first.remainder.graph
    with_funnels = reduce_unweighted(graph, LEAVES | FOLDS | FUNNELS, portion.request)

    # The new edges also make cliques overlap, and surveys on cliques then fail. So if a graph is
    # made of cliques, and much of it would still be left for the surveys, it does without funnels.
    little = max(TUNING.funnels_must_shrink_to * graph.n, TUNING.funnels_may_leave)
    leaves_much = with_funnels.remainder.graph.n > little
    if leaves_much and sample_triangles(graph, rng).is_made_of_cliques:
        return [first]
    return [first, with_funnels]


def _components_in_time(graph: Adjacency, clock: Clock) -> Components | None:
    if graph.n and clock.request_passes(TUNING.component_passes, graph):
        return find_components(graph)
    return None


def _by_lp(instance: Instance, components: Components, portion: Portion) -> Reduction | None:
    """Return the LP's reduction, or None if there is no time for it."""
    graph = instance.graph
    if components.in_bipartite().mean() > TUNING.mostly_bipartite:
        portion = portion.clock.portion(TUNING.bipartite_lp_time_share)
    elif not portion.clock.request_passes(TUNING.thorough_passes, graph):
        return None
    cut = minimum_cut(instance, lambda: portion.request_passes(TUNING.lp_stage_passes, graph))
    return None if cut is None else reduce_by_cut(instance, cut, components)
