"""The questions that the counter asks of the solver. Each answer is proven, or there is none.

An instance here may have weights of any length.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.scaling import ScaledWeights
from cavitycover.solver.budget.clock import UNLIMITED, Clock
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact.formula import Formula, formula_of
from cavitycover.solver.exact.reducing_tree import new_reducing_tree
from cavitycover.solver.real_weights import solve_weighted
from cavitycover.solver.reductions.flow import reach_of_unused_supply
from cavitycover.solver.reductions.matching import reach_of_unmatched
from cavitycover.solver.request.problem import Standing

__all__ = ["Formula", "Unproven", "crown", "formula_of", "has_quick_proofs", "minimum_cover"]


class ProofTuning(NamedTuple):
    """When one tree search takes the place of the whole solver."""

    # Up to this size, and with no weights, it answers far sooner.
    largest_quick: int = 200
    # The clock is looked at after a slice of nodes. A search for one cover stops only at the end of
    # a slice, so the first ones are short. They double, up to a few milliseconds.
    first_nodes_per_slice: int = 30
    most_nodes_per_slice: int = 2000


TUNING = ProofTuning()


class Unproven(Exception):
    """The solver has ended with no proof."""


def crown(
    instance: Instance, keep_going: Callable[[], bool]
) -> tuple[np.ndarray, np.ndarray] | None:
    """Return vertices that no minimum cover holds, and their neighbours, which all of them do.

    Match or flow between two copies of the graph, as for the LP. The left copies that unused supply
    can reach form an independent set, and any part of it outweighs the neighbours that only this
    part has. None means that `keep_going` said no.
    """
    if not instance.weighted:
        return reach_of_unmatched(instance.graph, keep_going)
    weights = ScaledWeights.rounded(instance.weights)
    return reach_of_unused_supply(instance.graph, weights.floor, weights.ceiling, keep_going)


def has_quick_proofs(instance: Instance) -> bool:
    """Return whether `minimum_cover` needs only one tree search."""
    return not instance.weighted and instance.graph.n <= TUNING.largest_quick


def minimum_cover(
    instance: Instance, clock: Clock, target: int | None = None, known: np.ndarray | None = None
) -> np.ndarray | None:
    """Return a minimum cover, or None if that weighs more than a target that none is below.

    The search may start from a `known` cover. It raises `Unproven` if it cannot tell in time.
    """
    if has_quick_proofs(instance):
        return _search_tree(instance, target, clock)
    return _run_solver(instance, target, known, clock)


def _search_tree(instance: Instance, target: int | None, clock: Clock) -> np.ndarray | None:
    """Answer by branch and reduce, which prunes by the target from the start."""
    n = instance.graph.n
    tree = new_reducing_tree(instance.graph)
    cover = np.ones(n, bool)
    nodes = TUNING.first_nodes_per_slice
    while not tree.has_ended() and instance.weight_of(cover) != target:
        if not clock.request():
            raise Unproven
        too_heavy = instance.weight_of(cover) if target is None else target + 1
        tree.search(n - too_heavy, cover, nodes, UNLIMITED)
        nodes = min(2 * nodes, TUNING.most_nodes_per_slice)
    return cover if target is None or instance.weight_of(cover) <= target else None


def _run_solver(
    instance: Instance, target: int | None, known: np.ndarray | None, clock: Clock
) -> np.ndarray | None:
    """Answer with the whole solver, and stop that as soon as the answer is plain."""
    weights = ScaledWeights.rounded(instance.weights)

    def is_ruled_out(bound: int) -> bool:
        return target is not None and int(bound) * weights.unit > target

    def stop_once_plain(standing: Standing) -> None:
        is_found = weights.unit == 1 and standing.weight == target  # in another unit, it is rounded
        if is_found or is_ruled_out(standing.bound):
            clock.stop()

    resources = Resources(clock, Workers(), [stream(0, "oracle")])
    answer = solve_weighted(instance.graph, weights, resources, stop_once_plain, known)
    if target is None and answer.is_lightest:
        return answer.covered
    if target is not None and instance.weight_of(answer.covered) <= target:
        return answer.covered
    if answer.is_lightest or is_ruled_out(answer.bound):
        return None
    raise Unproven
