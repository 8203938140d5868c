"""Two quick rules that find frozen vertices, and so keep every minimum cover.

Each shows that a cover which disobeys it can be made strictly lighter. Where weights must be
rounded, what is saved is rounded down, and what is paid is rounded up.

The crown rule. Match or flow between two copies of the graph, as for the solver's LP. The left
copies that unused supply can reach form an independent set, and any part of it outweighs the
neighbours that only this part has. So the set is never covered, and its neighbours always are.

The domination rule. A vertex dominates a neighbour if it is joined to all that neighbour's other
neighbours. Were it uncovered, it could be covered in place of any independent set of those that it
dominates. So it is always covered if one of them, or two that are not joined, outweigh it.
"""

from functools import partial

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.counting import tuning
from cavitycover.counting.limits import check_time
from cavitycover.counting.piece import Piece
from cavitycover.counting.states import ALWAYS_COVERED, NEVER_COVERED
from cavitycover.graphs.adjacency import Adjacency, degree_of
from cavitycover.solver.clock import Clock
from cavitycover.solver.reductions.flow import reach_of_unused_supply
from cavitycover.solver.reductions.matching import reach_of_unmatched

_NOBODY = -1


def apply_rules(piece: Piece, states: np.ndarray, clock: Clock) -> Piece:
    """Record in `states` the vertices that the rules show to be frozen, and return the rest."""
    while piece.n:
        n_before = piece.n
        check_time(clock)
        never, always = _crown(piece, clock)
        states[piece.vertices[never]] = NEVER_COVERED
        states[piece.vertices[always]] = ALWAYS_COVERED
        piece = piece.only(~never & ~always)

        always = _dominating(piece.graph, piece.scaled.floor, piece.scaled.ceiling)
        states[piece.vertices[always]] = ALWAYS_COVERED
        piece = piece.only(~always)
        # The crown rule finds nothing in what it has left itself.
        if not always.any() or n_before - piece.n < tuning.ROUND_MUST_DECIDE * n_before:
            break
    return piece


def _crown(piece: Piece, clock: Clock) -> tuple[np.ndarray, np.ndarray]:
    """Return the sets of the vertices that the crown rule never covers, and always does."""
    keep_going = partial(check_time, clock)
    if piece.is_unweighted:
        reached = reach_of_unmatched(piece.graph, keep_going)
    else:
        weights = piece.scaled
        reached = reach_of_unused_supply(piece.graph, weights.floor, weights.ceiling, keep_going)
    assert reached is not None
    return reached


@kernel
def _dominating(graph: Adjacency, floor: np.ndarray, ceiling: np.ndarray) -> np.ndarray:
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
            if always[v] or not _is_dominated(graph, u, v, near):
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
def _is_dominated(graph: Adjacency, u: int, v: int, near: np.ndarray) -> bool:
    """Return whether v dominates its neighbour u, or False if u has too many neighbours to test."""
    if degree_of(graph, u) > min(degree_of(graph, v), tuning.MOST_DOMINATED_DEGREE):
        return False
    for k in range(graph.offsets[u], graph.offsets[u + 1]):
        if near[graph.neighbours[k]] != v:
            return False
    return True
