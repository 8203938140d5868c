"""A maximum matching between a left and a right copy of the vertices, for the LP with no weights.

It is found by push and relabel. SciPy's Hopcroft-Karp takes exponential time on layered graphs,
such as a shuffled 200 x 200 grid, and cannot be stopped at a time limit.

An alternating path uses unmatched and matched edges by turns. A right copy's distance is at most
the number of matched edges on such a path to an unmatched right copy, and n if there is no path.
"""

from collections.abc import Callable

import numpy as np

from cavitycover.compiled.jit import kernel, signed
from cavitycover.graphs.adjacency import Adjacency, degree_of
from cavitycover.graphs.look_ahead import prefetch_visits

UNMATCHED = -1


def maximum_matching(graph: Adjacency, keep_going: Callable[[], bool]) -> np.ndarray | None:
    """Return each right copy's partner, or UNMATCHED. None means that `keep_going` said no."""
    partner = np.full(graph.n, UNMATCHED, np.int32)
    seekers = np.arange(graph.n, dtype=np.int32)
    seekers = _push(graph, partner, np.zeros(graph.n, np.int32), seekers)
    while len(seekers):
        if not keep_going():
            return None
        seekers = _push(graph, partner, _exact_distances(graph, partner), seekers)
    return partner


def reach_of_unmatched(
    graph: Adjacency, keep_going: Callable[[], bool]
) -> tuple[np.ndarray, np.ndarray] | None:
    """Return the left and the right copies that alternating paths reach from unmatched left ones.

    The matching is a maximum one. None means that `keep_going` said no.
    """
    partner = maximum_matching(graph, keep_going)
    return None if partner is None else _alternating_reach(graph, partner)


@kernel
def _push(
    graph: Adjacency, partner: np.ndarray, distance: np.ndarray, seekers: np.ndarray
) -> np.ndarray:
    """Let each seeker, an unmatched left copy, take the neighbour of least distance.

    That neighbour's old partner becomes a seeker. One that can reach no unmatched copy gives up.
    Return those that still seek after O(M) work. The array `seekers` is used as a ring.
    """
    n = len(partner)
    head = 0
    tail = len(seekers)
    work = 0
    while head < tail and work <= len(graph.neighbours):
        place = head % len(seekers)
        prefetch_visits(graph, seekers, place, min(place + tail - head, len(seekers)), distance)
        v = seekers[place]
        head += 1
        target = UNMATCHED
        least = n
        second_least = n
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[k]
            second_least = min(second_least, max(distance[u], least))
            if distance[u] < least:
                target = signed(u)
                least = distance[u]
        work += degree_of(graph, v)
        if target != UNMATCHED:
            if partner[target] != UNMATCHED:
                seekers[tail % len(seekers)] = partner[target]
                tail += 1
            partner[target] = v
            distance[target] = min(second_least + 1, n)  # its way now leads through v

    still_seeking = np.empty(tail - head, np.int32)
    for k in range(len(still_seeking)):
        still_seeking[k] = seekers[(head + k) % len(seekers)]
    return still_seeking


@kernel
def _exact_distances(graph: Adjacency, partner: np.ndarray) -> np.ndarray:
    """Return each right copy's true distance, by breadth-first search from the unmatched ones."""
    n = len(partner)
    distance = np.full(n, n, np.int32)
    unseen_partner = np.full(n, UNMATCHED, np.int32)  # of each left copy, until that is reached
    queue = np.empty(n, np.int32)
    tail = 0
    for u, v in enumerate(partner):
        if v == UNMATCHED:
            distance[u] = 0
            queue[tail] = u
            tail += 1
        else:
            unseen_partner[v] = u

    head = 0
    while head < tail:
        prefetch_visits(graph, queue, head, tail, unseen_partner)
        u = queue[head]
        head += 1
        for k in range(graph.offsets[u], graph.offsets[u + 1]):
            v = graph.neighbours[k]
            w = unseen_partner[v]
            if w != UNMATCHED:
                unseen_partner[v] = UNMATCHED
                distance[w] = distance[u] + 1
                queue[tail] = w
                tail += 1
    return distance


@kernel
def _alternating_reach(graph: Adjacency, partner: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the left and the right copies that alternating paths reach from unmatched ones."""
    n = len(partner)
    left_reached = np.ones(n, np.bool_)
    right_reached = np.zeros(n, np.bool_)
    for v in partner:
        if v != UNMATCHED:
            left_reached[v] = False
    pending = np.empty(n, np.int32)
    n_pending = 0
    for v in range(n):
        pending[n_pending] = v
        n_pending += left_reached[v]

    while n_pending > 0:
        n_pending -= 1
        v = pending[n_pending]
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[k]
            if not right_reached[u]:  # it has a partner, or the matching would not be maximum
                right_reached[u] = True
                left_reached[partner[u]] = True
                pending[n_pending] = partner[u]
                n_pending += 1
    return left_reached, right_reached
