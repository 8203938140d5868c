"""Choose the order in which vertices are eliminated: by least degree, or in a sweep.

To eliminate a vertex is to sum over its two states. That couples the neighbours that it still has,
which are its scope, so they are all joined to each other by new edges, the fill. An order's width
is the size of its largest scope. Its cost is the number of entries in its tables: one for each
subset of a scope that is independent in the graph itself.

To take always a vertex of the least degree suits trees and most networks. On a dense lattice it
opens many holes, whose borders merge into a long one. A sweep has only one short, straight front.
"""

import heapq
import math
from typing import NamedTuple

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.compiled.jit import kernel, signed
from cavitycover.compiled.random import permutation
from cavitycover.counting.limits import check_time
from cavitycover.counting.subsets import most_subsets
from cavitycover.graphs.adjacency import Adjacency, are_joined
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
    # Sweeps are tried in this many directions. Finding them takes the time of this many entries,
    # and is given up above this many vertices, where a sweep's tables would seldom fit.
    sweep_directions: int = 24
    sweeps_cost: int = 100_000
    largest_swept: int = 1500


TUNING = OrderTuning()


class Order(NamedTuple):
    """The vertices in the order of their elimination, as far as it has got."""

    vertices: np.ndarray
    scopes: Adjacency  # the scope of each, in that order
    entries: float  # no fewer than the tables have
    width: int


def narrow_order(graph: Adjacency, most_entries: float, clock: Clock) -> Order | None:
    """Return the cheapest of several orders, or None if each has more than that many entries."""
    best = _by_least_degree(graph, most_entries, clock)
    to_beat = most_entries if best is None else best.entries
    cost = TUNING.sweeps_cost + TUNING.sweep_directions * TUNING.order_cost * graph.size
    if to_beat > cost and graph.n <= TUNING.largest_swept:
        for sweep in _sweeps(graph):
            order = _eliminate(graph, sweep, False, to_beat, MOST_WIDTH, UNLIMITED)
            check_time(clock)
            if len(order.vertices) == graph.n:
                best = order
                to_beat = order.entries
    return best


def _sweeps(graph: Adjacency) -> list[np.ndarray]:
    """Return orders that go across the graph in several directions.

    The Laplacian's two slowest modes serve as coordinates. In a rectangle they run along its sides.
    """
    from scipy import linalg  # it is slow to load, and most counts need no sweep

    laplacian = np.diag(graph.degrees().astype(float))
    laplacian[graph.owners(), graph.neighbours] = -1
    _, modes = linalg.eigh(laplacian, subset_by_index=(1, 2))
    angles = np.linspace(0, np.pi, TUNING.sweep_directions, endpoint=False)
    return [np.argsort(modes @ (np.cos(angle), np.sin(angle))) for angle in angles]


def _by_least_degree(graph: Adjacency, most_entries: float, clock: Clock) -> Order | None:
    """Return the cheapest of the orders that break their ties at random, if that is affordable."""
    rng = stream(0, "orders")
    cost_of_one = TUNING.order_cost * graph.size
    best = None
    to_beat = TUNING.spread_of_orders * most_entries
    spent = 0
    while spent < TUNING.time_share * min(to_beat, most_entries):
        most_pairs = int(min(TUNING.pairs_per_second * clock.remaining(), UNLIMITED))
        order = _eliminate(graph, permutation(graph.n, rng), True, to_beat, MOST_WIDTH, most_pairs)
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
    order = _eliminate(graph, ties, True, math.inf, graph.n, TUNING.pairs_for_refusal)
    n_left = graph.n - len(order.vertices)
    return order.width, max(order.width, n_left - 1)


@kernel
def _eliminate(
    graph: Adjacency,
    ties: np.ndarray,
    by_degree: bool,
    most_entries: float,
    most_width: int,
    most_pairs: int,
) -> Order:
    """Eliminate until a limit is passed, by least degree and then by `ties`, or by those alone."""
    n = len(ties)
    degree = graph.offsets[1:] - graph.offsets[:-1]
    rank = np.empty(n, np.int64)
    heap = [0][:0]  # of degree * n + rank, with outdated items left in
    for place, v in enumerate(ties):
        rank[v] = place
        heapq.heappush(heap, by_degree * degree[v] * n + place)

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
        urgency, place = divmod(heapq.heappop(heap), n)
        v = ties[place]
        size = degree[v]
        if is_gone[v] or urgency != by_degree * size:
            continue
        width = max(width, size)
        most_pairs -= size * size // 2
        if width > most_width or most_pairs < 0:
            break
        scope = _scope_of(graph, v, size, is_gone, last_link[v], links)
        entries += most_subsets(graph, scope)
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
            heapq.heappush(heap, by_degree * degree[u] * n + rank[u])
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
