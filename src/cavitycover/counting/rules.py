"""Two quick rules that find frozen vertices, and so keep every minimum cover.

Each shows that a cover which disobeys it can be made strictly lighter. Where weights must be
rounded, what is saved is rounded down, and what is paid is rounded up.

The crown rule is `solver.proofs.crown`.

The domination rule. A vertex dominates a neighbour if it is joined to all that neighbour's other
neighbours. Were it uncovered, it could be covered in place of any independent set of those that it
dominates. So it is always covered if one of them, or two that are not joined, outweigh it.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.counting.limits import check_time
from cavitycover.counting.part import Part
from cavitycover.graphs.adjacency import Adjacency, degree_of
from cavitycover.graphs.scaling import ScaledWeights
from cavitycover.graphs.states import ALWAYS_COVERED, NEVER_COVERED
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.proofs import crown

_NOBODY = -1


class FrozenRuleTuning(NamedTuple):
    """How far the rules go."""

    # Another round is made only if the last one has decided this share of the vertices.
    round_must_decide: float = 0.02
    # A dominated vertex of a higher degree is rare, and looking for one takes cubic time in a
    # clique.
    most_dominated_degree: int = 50


TUNING = FrozenRuleTuning()


def apply_rules(part: Part, states: np.ndarray, clock: Clock) -> Part:
    """Record in `states` the vertices that the rules show to be frozen, and return the rest."""
    while part.n:
        n_before = part.n
        check_time(clock)
        found = crown(part.instance, keep_going=partial(check_time, clock))
        assert found is not None  # `check_time` raises instead of saying no
        never, always = found
        states[part.vertices[never]] = NEVER_COVERED
        states[part.vertices[always]] = ALWAYS_COVERED
        part = part.only(~never & ~always)

        check_time(clock)
        weights = ScaledWeights.rounded(part.instance.weights)
        always = _dominating(part.graph, weights.floor, weights.ceiling, TUNING)
        states[part.vertices[always]] = ALWAYS_COVERED
        check_time(clock)
        part = part.only(~always)
        # The crown rule finds nothing in what it has left itself.
        if not always.any() or n_before - part.n < TUNING.round_must_decide * n_before:
            break
    return part


@kernel
def _dominating(
    graph: Adjacency, floor: np.ndarray, ceiling: np.ndarray, tuning: FrozenRuleTuning
) -> np.ndarray:
    """Return the set of the vertices that the domination rule always covers."""
    n = len(floor)
    always = np.zeros(n, np.bool_)
    near = np.full(n, _NOBODY)  # the last v that this vertex is, or is joined to
    joined_to = np.full(n, _NOBODY)  # the same for the dominated vertices
    dominated = np.empty(n, np.int64)
    for v in range(n):
        _mark_neighbourhood(graph, v, near)
        n_dominated = 0
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[k]
            if always[v] or not _is_dominated(graph, u, v, near, tuning):
                continue
            _mark_neighbourhood(graph, u, joined_to)
            heaviest_apart = 0
            for place in range(n_dominated):
                other = dominated[place]
                if joined_to[other] != u:
                    heaviest_apart = max(heaviest_apart, floor[other])
            always[v] = floor[u] + heaviest_apart > ceiling[v]
            dominated[n_dominated] = u
            n_dominated += 1
    return always


@helper
def _mark_neighbourhood(graph: Adjacency, v: int, marks: np.ndarray) -> None:
    """Set the mark of v, and of each of its neighbours, to v."""
    marks[v] = v
    for k in range(graph.offsets[v], graph.offsets[v + 1]):
        marks[graph.neighbours[k]] = v


@helper
def _is_dominated(
    graph: Adjacency, u: int, v: int, near: np.ndarray, tuning: FrozenRuleTuning
) -> bool:
    """Return whether v dominates its neighbour u, or False if u has too many neighbours to test."""
    if degree_of(graph, u) > min(degree_of(graph, v), tuning.most_dominated_degree):
        return False
    for k in range(graph.offsets[u], graph.offsets[u + 1]):
        if near[graph.neighbours[k]] != v:
            return False
    return True
