"""A maximum flow from a left to a right copy of the vertices, for the LP with weights.

It is `matching` with capacities. Each left copy supplies its weight, each right copy takes in at
most its own, and an edge carries any amount. The copies are nodes: vertex v has the left node v,
and the right node n + v.

The method is push and relabel. A node with an excess passes it to a neighbour of least height: a
left node along any edge, and a right node back along an edge that has brought it flow.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.prefetch import prefetch
from cavitycover.graphs.adjacency import Adjacency, degree_of, twins
from cavitycover.graphs.look_ahead import FEWEST_VERTICES, VISITS_PER_STAGE


class FlowTuning(NamedTuple):
    """How often the heights are measured."""

    # They are made exact after this many visits to each entry. Exact heights cost a pass, and stale
    # ones send flow the long way round.
    work_per_entry: int = 3


TUNING = FlowTuning()


class _Preflow(NamedTuple):
    excess: np.ndarray  # for each node; negative at a right node that still has room
    height: np.ndarray  # at most the node's distance to such room; 2 n if it can reach none
    flow: np.ndarray  # for each entry: into the list's right node, from that neighbour's left node
    twin: np.ndarray  # for each entry


def reach_of_unused_supply(
    graph: Adjacency, supply: np.ndarray, capacity: np.ndarray, keep_going: Callable[[], bool]
) -> tuple[np.ndarray, np.ndarray] | None:
    """Return the left and the right copies that the supply left by a maximum flow can reach.

    `supply` has the left copies' weights, and `capacity` the right ones'. None means that
    `keep_going` said no.
    """
    graph = graph.sorted()
    state = _Preflow(
        excess=np.concatenate([supply, -capacity]),
        height=np.zeros(2 * graph.n, np.int32),
        flow=np.zeros(graph.n_entries, np.int64),
        twin=twins(graph),
    )
    while not _discharge(graph, state, TUNING):
        if not keep_going():
            return None
        _measure_distances(graph, state, True)
    _measure_distances(graph, state, False)
    reached = state.height < 2 * graph.n
    return reached[: graph.n], reached[graph.n :]


@kernel
def _discharge(graph: Adjacency, state: _Preflow, tuning: FlowTuning) -> bool:
    """Pass excess on, node by node, for O(M) work. Return whether the flow is a maximum one."""
    n = len(graph.offsets) - 1
    stranded = 2 * n  # the height of a node that can reach no room
    excess = state.excess
    height = state.height
    ring = np.empty(2 * n + 1, np.int32)  # the nodes that have an excess to pass on
    tail = 0
    for node in range(2 * n):
        ring[tail] = node
        tail += excess[node] > 0 and (node >= n or height[node] < stranded)

    head = 0
    work = 0
    while head < tail and work <= tuning.work_per_entry * len(state.flow):
        place = head % len(ring)
        _prefetch_nodes(graph, state, ring, place, min(place + tail - head, len(ring)))
        node = ring[place]
        head += 1
        is_left = node < n
        v = node if is_left else node - n
        other_side = n if is_left else 0
        while excess[node] > 0:
            lowest, first_entry = _lowest_neighbour(graph, state, v, is_left)
            height[node] = min(lowest + 1, stranded)
            work += 1 + degree_of(graph, v)
            if is_left and height[node] == stranded:  # this supply stays unused
                break
            for k in range(first_entry, graph.offsets[v + 1]):
                target = other_side + signed(graph.neighbours[k])
                amount = excess[node] if is_left else min(excess[node], state.flow[k])
                if amount > 0 and height[target] == lowest:
                    if is_left:
                        state.flow[state.twin[k]] += amount
                    else:
                        state.flow[k] -= amount
                    ring[tail % len(ring)] = target
                    tail += excess[target] <= 0 < excess[target] + amount
                    excess[node] -= amount
                    excess[target] += amount
                if excess[node] == 0:
                    break
    return head == tail


@helper
def _prefetch_nodes(
    graph: Adjacency, state: _Preflow, nodes: np.ndarray, place: int, end: int
) -> None:
    """Do for nodes[place:end] what `look_ahead.prefetch_visits` does for vertices."""
    n = len(graph.offsets) - 1
    if n < FEWEST_VERTICES or place + 3 * VISITS_PER_STAGE >= end:
        return
    node = nodes[place + 3 * VISITS_PER_STAGE]
    prefetch(graph.offsets, node % n)
    prefetch(state.excess, node)
    prefetch(state.height, node)

    node = nodes[place + 2 * VISITS_PER_STAGE]
    for k in (graph.offsets[node % n], graph.offsets[node % n + 1] - 1):
        prefetch(graph.neighbours, k)
        if node < n:
            prefetch(state.twin, k)
        else:
            prefetch(state.flow, k)

    node = nodes[place + VISITS_PER_STAGE]
    other_side = n if node < n else 0
    for k in range(graph.offsets[node % n], graph.offsets[node % n + 1]):
        prefetch(state.height, other_side + signed(graph.neighbours[k]))


@helper
def _lowest_neighbour(graph: Adjacency, state: _Preflow, v: int, is_left: bool) -> tuple[int, int]:
    """Return the least height that a copy of v can push to, and the first entry to lead there."""
    other_side = len(graph.offsets) - 1 if is_left else 0
    lowest = 2**31  # above any height
    entry = -1
    for k in range(graph.offsets[v], graph.offsets[v + 1]):
        height = state.height[other_side + signed(graph.neighbours[k])]
        if height < lowest and (is_left or state.flow[k] > 0):
            lowest = height
            entry = k
    return lowest, entry


@kernel
def _measure_distances(graph: Adjacency, state: _Preflow, to_room: bool) -> None:
    """Set each height to the node's distance `to_room`, or else to its distance from an excess.

    The first is a breadth-first search against the way that flow can go, and the second along it.
    """
    n = len(graph.offsets) - 1
    unreached = 2 * n
    queue = np.empty(2 * n + 1, np.int32)
    tail = 0
    for node in range(2 * n):
        is_root = state.excess[node] < 0 if to_room else state.excess[node] > 0
        state.height[node] = 0 if is_root else unreached
        queue[tail] = node
        tail += is_root

    head = 0
    while head < tail:
        _prefetch_nodes(graph, state, queue, head, tail)
        node = queue[head]
        head += 1
        is_left = node < n
        v = node if is_left else node - n
        other_side = n if is_left else 0
        # From left to right, every edge is open. The other way, only one that carries flow is.
        is_always_open = is_left != to_room
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            other = other_side + signed(graph.neighbours[k])
            if state.height[other] != unreached:
                continue
            if is_always_open or state.flow[state.twin[k] if is_left else k] > 0:
                state.height[other] = state.height[node] + 1
                queue[tail] = other
                tail += 1
