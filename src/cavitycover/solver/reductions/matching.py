"""What a maximum matching decides: the LP (crown) rule, and bipartite components.

The matching is found by push and relabel. SciPy's Hopcroft-Karp takes exponential time on layered
graphs, such as a shuffled 200 x 200 grid, and cannot be stopped at a time limit.
"""

from collections.abc import Callable

import numpy as np

from cavitycover.compiled.jit import kernel, signed
from cavitycover.graphs.components import Components
from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.reductions.editable import COVERED, UNCOVERED

_FREE = -1


def maximum_matching(graph: Adjacency, go_on: Callable[[], bool]) -> np.ndarray | None:
    """Between a left and a right copy of the vertices: each right one's partner, or -1."""
    partner, active = np.full(graph.n, _FREE, np.int32), np.arange(graph.n, dtype=np.int32)
    distance = np.zeros(graph.n, np.int32)
    while len(active := _push(graph, partner, distance, active)):
        if not go_on():
            return None
        distance = _distances(graph, partner)
    return partner


def cut_by_matching(
    graph: Adjacency, go_on: Callable[[], bool]
) -> tuple[np.ndarray, np.ndarray] | None:
    partner = maximum_matching(graph, go_on)
    return None if partner is None else _alternating_reach(graph, partner)


def decided_by_cut(
    left_free: np.ndarray, right_covered: np.ndarray, found: Components
) -> np.ndarray:
    """A status for each vertex. Any cover of the undecided ones holds half of their weight.

    The LP relaxation is a cover problem on the two copies, which Koenig's theorem solves. By
    Nemhauser and Trotter, a minimum cover can follow it wherever the two copies agree.
    """
    # A bipartite component doubles into two copies of itself; read the answer off one of them.
    in_bipartite = found.bipartite[found.label]
    covered = np.where(in_bipartite & found.side, right_covered, ~left_free)
    decided = in_bipartite | (left_free != right_covered)
    return (np.where(covered, COVERED, UNCOVERED) * decided).astype(np.int8)


@kernel
def _push(
    graph: Adjacency, partner: np.ndarray, distance: np.ndarray, active: np.ndarray
) -> np.ndarray:
    """Each active left vertex takes the neighbour nearest to a free one, and evicts its partner.

    Returns those still active after O(M) work. One that can reach no free vertex drops out.
    """
    n, ring, head, tail, work = len(partner), len(active), 0, len(active), 0
    while head < tail and work <= len(graph.neighbours):
        v = active[head % ring]
        head += 1
        target, nearest, second = _FREE, n, n
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            far = distance[graph.neighbours[k]]
            second = min(second, max(far, nearest))
            if far < nearest:
                target, nearest = signed(graph.neighbours[k]), far
        work += graph.offsets[v + 1] - graph.offsets[v]
        if target != _FREE:
            if partner[target] != _FREE:
                active[tail % ring] = partner[target]
                tail += 1
            partner[target], distance[target] = v, min(second + 1, n)
    left = np.empty(tail - head, np.int32)
    for k in range(len(left)):
        left[k] = active[(head + k) % ring]
    return left


@kernel
def _distances(graph: Adjacency, partner: np.ndarray) -> np.ndarray:
    """From each right vertex to a free one along alternating paths; n if there is none."""
    n = len(partner)
    distance, mate = np.full(n, n, np.int32), np.full(n, _FREE, np.int32)
    queue, head, tail = np.empty(n, np.int32), 0, 0
    for u, v in enumerate(partner):
        if v == _FREE:
            distance[u], queue[tail] = 0, u
            tail += 1
        else:
            mate[v] = u
    while head < tail:
        u = queue[head]
        head += 1
        for k in range(graph.offsets[u], graph.offsets[u + 1]):
            v = graph.neighbours[k]
            if mate[v] != _FREE:
                distance[mate[v]], queue[tail], mate[v] = distance[u] + 1, mate[v], _FREE
                tail += 1
    return distance


@kernel
def _alternating_reach(graph: Adjacency, partner: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The left and right vertices that alternating paths reach from unmatched left ones."""
    n = len(partner)
    left, right = np.ones(n, np.bool_), np.zeros(n, np.bool_)
    for v in partner:
        if v != _FREE:
            left[v] = False
    pending, count = np.empty(n, np.int32), 0
    for v in range(n):
        pending[count] = v
        count += left[v]
    while count > 0:
        count -= 1
        v = pending[count]
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[k]
            if not right[u]:
                right[u] = left[partner[u]] = True
                pending[count] = partner[u]
                count += 1
    return left, right
