"""The LP relaxation with weights: a maximum flow from a left to a right copy of the vertices.

It is `matching` with capacities. Each left vertex supplies its weight, and each right one takes in
at most its own. The method is push and relabel, with exact labels after every O(M) of work.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.graphs.graph import Adjacency, twins
from cavitycover.solver.instance import Instance


class _Preflow(NamedTuple):
    """Left copies are the nodes 0 to n - 1, and right copies n to 2 n - 1."""

    excess: np.ndarray  # on the right, less the capacity
    label: np.ndarray  # at most the distance to a right copy with room; 2 n if there is none
    flow: np.ndarray  # into each list's vertex, from the neighbour at that entry
    twin: np.ndarray


def cut_by_flow(
    instance: Instance, go_on: Callable[[], bool]
) -> tuple[np.ndarray, np.ndarray] | None:
    """The left and the right copies that the unused supply can reach: a minimum cut."""
    graph, weights = instance.graph.sorted(), instance.weights
    excess, flow = np.concatenate([weights, -weights]), np.zeros(len(graph.neighbours), np.int64)
    state = _Preflow(excess, np.zeros(2 * graph.n, np.int32), flow, twins(graph))
    while not _discharge(graph, state):
        if not go_on():
            return None
        _search(graph, state, True)
    _search(graph, state, False)
    return state.label[: graph.n] < 2 * graph.n, state.label[graph.n :] < 2 * graph.n


@helper
def _lowest(graph: Adjacency, state: _Preflow, node: int) -> tuple[int, int]:
    """The least label that `node` can push to, and an entry that leads there."""
    n, least, best = len(graph.offsets) - 1, 2**31, -1
    for k in range(graph.offsets[node % n], graph.offsets[node % n + 1]):
        label = state.label[graph.neighbours[k] + n * (node < n)]
        if label < least and (node < n or state.flow[k] > 0):
            least, best = label, k
    return least, best


@kernel
def _discharge(graph: Adjacency, state: _Preflow) -> bool:
    """Returns whether the flow is maximal, or else pauses after O(M) work."""
    n, (excess, label, flow, twin) = len(graph.offsets) - 1, state
    ring, head, tail, work = np.empty(2 * n + 1, np.int32), 0, 0, 0
    for node in range(2 * n):
        ring[tail] = node
        tail += excess[node] > 0 and (node >= n or label[node] < 2 * n)
    while head < tail and work <= 3 * len(flow):
        node, head = ring[head % len(ring)], head + 1
        while excess[node] > 0:
            least, best = _lowest(graph, state, node)
            label[node], stop = min(least + 1, 2 * n), graph.offsets[node % n + 1]
            work += 1 + stop - graph.offsets[node % n]
            if node < n and least >= 2 * n - 1:
                break
            for k in range(best, stop):
                other = graph.neighbours[k] + n * (node < n)
                amount = excess[node] if node < n else min(excess[node], flow[k])
                if amount > 0 and label[other] == least:
                    flow[twin[k] if node < n else k] += amount if node < n else -amount
                    ring[tail % len(ring)] = other
                    tail += excess[other] <= 0 < excess[other] + amount
                    excess[node], excess[other] = excess[node] - amount, excess[other] + amount
                if excess[node] == 0:
                    break
    return head == tail


@kernel
def _search(graph: Adjacency, state: _Preflow, backwards: bool) -> None:
    """Label by the distance to the room that is left, or else from the supply that is left."""
    n, (excess, label, flow, twin) = len(graph.offsets) - 1, state
    queue, head, tail = np.empty(2 * n + 1, np.int32), 0, 0
    for node in range(2 * n):
        is_root = excess[node] < 0 if backwards else excess[node] > 0
        label[node], queue[tail] = 0 if is_root else 2 * n, node
        tail += is_root
    while head < tail:
        node, head = queue[head], head + 1
        for k in range(graph.offsets[node % n], graph.offsets[node % n + 1]):
            other = graph.neighbours[k] + n * (node < n)
            if label[other] == 2 * n and (
                (node < n) != backwards or flow[twin[k] if backwards else k] > 0
            ):
                label[other], queue[tail], tail = label[node] + 1, other, tail + 1
