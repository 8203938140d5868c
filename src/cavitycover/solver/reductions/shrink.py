"""Step 1 of `auto`: apply the rules and the LP in rounds, for as long as they pay."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from cavitycover.graphs.components import Components, components
from cavitycover.solver.budget import Budget, pass_seconds
from cavitycover.solver.instance import Instance
from cavitycover.solver.loops import is_made_of_cliques, short_loops
from cavitycover.solver.reductions.editable import COVERED, UNDECIDED, Reduction
from cavitycover.solver.reductions.flow import cut_by_flow
from cavitycover.solver.reductions.matching import cut_by_matching, decided_by_cut
from cavitycover.solver.reductions.rules import ALL_RULES, FOLDS, FUNNELS, LEAVES, reduce
from cavitycover.solver.reductions.weighted import reduce_weighted

_MAX_ROUNDS, _WORTH_A_ROUND = 30, 0.995
_UNHURRIED_PASSES, _LEFT_TO_MESSAGES = 40, 10_000


class Core(NamedTuple):
    """What the reductions leave."""

    instance: Instance
    reductions: list[Reduction]
    parts: Components | None  # None if there was no time to find them
    half_integral: bool  # whether the LP has shown that every cover weighs half of each part

    @property
    def offset(self) -> int:
        return sum(reduction.offset for reduction in self.reductions)

    def lift(self, covered: np.ndarray) -> np.ndarray:
        for reduction in reversed(self.reductions):
            covered = reduction.lift(covered)
        return covered


def shrink(instance: Instance, budget: Budget, rng: np.ndarray) -> Core:
    reductions: list[Reduction] = []
    left, parts, half_integral = budget.share(0.3), None, False
    for _ in range(_MAX_ROUNDS):
        before = instance.graph.n
        if not budget.affords_passes(1, instance.graph):
            break
        reductions += _by_rules(instance, budget, rng, lambda: left() > 0)
        instance = reductions[-1].instance
        parts, half_integral = _split(instance, budget), False
        if parts is None or (by_lp := _by_lp(instance, parts, budget, left)) is None:
            break
        if by_lp.status.any():
            reductions.append(by_lp)
            instance, parts = by_lp.instance, _split(by_lp.instance, budget)
        half_integral, graph = True, instance.graph
        if graph.n >= _WORTH_A_ROUND * before or parts is None or left() < 2 * pass_seconds(graph):
            break
    return Core(instance, reductions, parts, half_integral)


def _by_rules(
    instance: Instance, budget: Budget, rng: np.ndarray, go_on: Callable[[], bool]
) -> Iterator[Reduction]:
    if instance.weighted:
        yield reduce_weighted(instance, go_on=go_on)
    elif budget.affords_passes(_UNHURRIED_PASSES, instance.graph):
        # Funnels add edges, which can hide other reductions, so they wait for the second turn.
        yield (first := reduce(instance.graph, ALL_RULES - FUNNELS, go_on))
        graph = first.instance.graph
        second = reduce(graph, FOLDS | FUNNELS | LEAVES, go_on)
        # They also tangle the cliques that SP needs, so there they must take most of the graph.
        leaves_much = second.instance.graph.n > max(graph.n / 2, _LEFT_TO_MESSAGES)
        if not (leaves_much and is_made_of_cliques(*short_loops(graph, rng))):
            yield second
    else:
        yield reduce(instance.graph, LEAVES | FOLDS, go_on)


def _split(instance: Instance, budget: Budget) -> Components | None:
    graph = instance.graph
    return components(graph) if graph.n and budget.affords_passes(2, graph) else None


def _by_lp(
    instance: Instance, parts: Components, budget: Budget, left: Callable[[], float]
) -> Reduction | None:
    graph = instance.graph
    # On a bipartite graph the LP is the whole answer, and deserves all the time.
    if parts.bipartite[parts.label].mean() > 0.5:
        left = budget.share(0.9)
    elif not budget.affords_passes(_UNHURRIED_PASSES, graph):
        return None
    cut = minimum_cut(instance, lambda: left() > pass_seconds(graph))
    return None if cut is None else reduce_by(instance, decided_by_cut(*cut, parts))


def minimum_cut(
    instance: Instance, go_on: Callable[[], bool]
) -> tuple[np.ndarray, np.ndarray] | None:
    """Between a left and a right copy of the vertices: the left ones out, the right ones in."""
    return (
        cut_by_flow(instance, go_on)
        if instance.weighted
        else cut_by_matching(instance.graph, go_on)
    )


def reduce_by(instance: Instance, status: np.ndarray) -> Reduction:
    """Take out the vertices that `status` decides."""
    left = instance.induced(np.flatnonzero(status == UNDECIDED)) if status.any() else instance
    return Reduction(left, status, instance.weight_of(status == COVERED), lambda _: None)
