"""Choose the order in which vertices are eliminated: always one of the least degree.

To eliminate a vertex is to sum over its two states. That couples the neighbours that it still has,
which are its scope, so they are all joined to each other by new edges, the fill. An order's width
is the size of its largest scope. Its cost is the number of entries in its tables: one for each
subset of a scope that is independent in the graph itself.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.compiled.random import permutation
from cavitycover.counting.limits import check_time
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver.budget.clock import UNLIMITED, Clock

MOST_WIDTH = 62  # a scope and its own vertex must fit the bits of a positive int64
_END = -1  # of a linked list


class OrderTuning(NamedTuple):
    """How long the search for a cheap order goes on."""

    # Orders differ in their entries by up to this factor, so further ones are tried. They may take
    # this share of the time that the best one's tables would.
    spread_of_orders: float = 100
    time_share: float = 0.1
    # The time of one order, in table entries for each vertex and each entry of the graph.
    order_cost: int = 20
    # What an order's search gets through in a second, on a slow machine: pairs of neighbours.
    pairs_per_second: int = 4_000_000
    # The pairs that are spent on measuring the width, for the message of a refusal.
    pairs_for_refusal: int = 1_000_000


TUNING = OrderTuning()


class Order(NamedTuple):
    """The vertices in the order of their elimination, as far as it has got."""

    vertices: np.ndarray
    scopes: Adjacency  # the scope of each, in that order
    entries: float  # no fewer than the tables have
    width: int


def narrow_order(graph: Adjacency, most_entries: float, clock: Clock) -> Order | None:
    """Return the cheapest of several orders, or None if each has more than that many entries."""
    rng = stream(0, "orders")
    cost_of_one = TUNING.order_cost * graph.size
    best = None
    to_beat = TUNING.spread_of_orders * most_entries
    spent = 0
    while spent < TUNING.time_share * min(to_beat, most_entries):
        most_pairs = int(min(TUNING.pairs_per_second * clock.remaining(), UNLIMITED))
        order = _eliminate(graph, permutation(graph.n, rng), to_beat, MOST_WIDTH, most_pairs)
        check_time(clock)
        if len(order.vertices) == graph.n:
            best = order
            to_beat = order.entries
        elif best is None:  # the first is so far off that no other would fit
            return None
        spent += cost_of_one
    return best if to_beat <= most_entries else None


def width_range(graph: Adjacency) -> tuple[int, int]:
    """Return the least and the most that an order's width can be, after a short look."""
    ties = permutation(graph.n, stream(0, "orders"))
    order = _eliminate(graph, ties, math.inf, graph.n, TUNING.pairs_for_refusal)
    n_left = graph.n - len(order.vertices)
    return order.width, max(order.width, n_left - 1)


@helper
def are_joined(graph: Adjacency, u: int, v: int) -> bool:
    """Return whether there is such an edge, by bisection in u's sorted list."""
    low = graph.offsets[u]
    high = graph.offsets[u + 1]
    while low < high:
        middle = (low + high) // 2
        if graph.neighbours[middle] < v:
            low = middle + 1
        else:
            high = middle
    return low < graph.offsets[u + 1] and graph.neighbours[low] == v


@kernel
def _eliminate(
    graph: Adjacency, ties: np.ndarray, most_entries: float, most_width: int, most_pairs: int
) -> Order:
    """Eliminate until a limit is passed. Of vertices with one degree, the first in `ties` goes."""
    n = len(ties)
    degree = graph.offsets[1:] - graph.offsets[:-1]
    rank = np.empty(n, np.int64)
    heap = [0][:0]  # of degree * n + rank, with outdated items left in
    for place, v in enumerate(ties):
        rank[v] = place
        heapq.heappush(heap, degree[v] * n + place)

    fill = {-1}  # each new edge, as u * n + w with u < w
    last_link = np.full(n, _END)  # each vertex's new neighbours are a linked list
    links = [(0, _END)][:0]  # each is a neighbour, and the link before it

    is_gone = np.zeros(n, np.bool_)
    vertices = np.empty(n, np.int64)
    offsets = np.zeros(n + 1, np.int64)
    members = [np.uint32(0)][:0]
    n_gone = 0
    entries = 0.0
    width = 0
    while heap:
        size, place = divmod(heapq.heappop(heap), n)
        v = ties[place]
        if is_gone[v] or size != degree[v]:
            continue
        width = max(width, size)
        most_pairs -= size * size // 2
        if width > most_width or most_pairs < 0:
            break
        scope = _scope_of(graph, v, size, is_gone, last_link[v], links)
        entries += _most_subsets(graph, scope)
        if entries > most_entries:
            break

        for u in scope:
            for w in scope:
                if u < w and u * n + w not in fill and not are_joined(graph, u, w):
                    fill.add(u * n + w)
                    for owner, neighbour in ((u, w), (w, u)):
                        links.append((neighbour, last_link[owner]))
                        last_link[owner] = len(links) - 1
                        degree[owner] += 1
        for u in scope:
            degree[u] -= 1
            heapq.heappush(heap, degree[u] * n + rank[u])
            members.append(np.uint32(u))
        is_gone[v] = True
        vertices[n_gone] = v
        n_gone += 1
        offsets[n_gone] = len(members)
    scopes = Adjacency(offsets[: n_gone + 1], np.array(members))
    return Order(vertices[:n_gone], scopes, entries, width)


@kernel
def _scope_of(
    graph: Adjacency, v: int, size: int, is_gone: np.ndarray, link: int, links: list
) -> np.ndarray:
    """Return the neighbours that v still has: first its own, then those from its `link` on."""
    scope = np.empty(size + 1, np.int64)
    found = 0
    for k in range(graph.offsets[v], graph.offsets[v + 1]):
        scope[found] = signed(graph.neighbours[k])
        found += not is_gone[scope[found]]
    while link != _END:
        scope[found], link = links[link]
        found += not is_gone[scope[found]]
    return scope[:size]


@helper
def _most_subsets(graph: Adjacency, scope: np.ndarray) -> float:
    """Return a bound on a scope's independent subsets, and rearrange it clique by clique.

    A subset holds one vertex of each clique, or none.
    """
    subsets = 1.0
    start = 0
    while start < len(scope):
        stop = start + 1
        for place in range(stop, len(scope)):
            u = scope[place]
            member = start
            while member < stop and are_joined(graph, u, scope[member]):
                member += 1
            if member == stop:
                scope[place], scope[stop] = scope[stop], u
                stop += 1
        subsets *= 1 + stop - start
        start = stop
    return subsets
