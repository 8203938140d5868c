"""Split the search for a clique into one small search for each vertex.

The vertices are put in order by removing one of the least degree at a time. A vertex's
neighbourhood here is its later neighbours, which are few even at a hub. Each clique is its first
vertex, and a part of that one's neighbourhood.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import kernel, signed
from cavitycover.graphs.adjacency import Adjacency, degree_of
from cavitycover.graphs.look_ahead import prefetch_entry, prefetch_visits
from cavitycover.solver.budget.clock import UNLIMITED
from cavitycover.solver.exact.search_tree import NO_PLACE, TreeTuning, explore, new_tree

NO_VERTEX = -1


class Neighbourhoods(NamedTuple):
    """Every vertex's neighbourhood, and what is known about the cliques in it."""

    later: Adjacency  # each edge is listed only at its earlier end
    weights: np.ndarray
    bounds: np.ndarray  # for each vertex: no clique that starts there beats this and the best


class NeighbourhoodTuning(NamedTuple):
    """How long the tree searches go on."""

    # Beyond this work, about 50 ms, the neighbourhood is hard. The solver has better means, but
    # needs about that long to get going.
    most_work: int = 30_000_000
    # The threads compare their cliques, and the clock is looked at, after this much work. With
    # far less than that of a hard neighbourhood, the threads would wait long for each other.
    slice_work: int = 30_000_000
    # The work that setting up a neighbourhood costs, and that for each entry of its members.
    setup_work: int = 200
    entry_work: int = 3


TUNING = NeighbourhoodTuning()


class Searcher(NamedTuple):
    """One thread's room to work in."""

    place_of: np.ndarray  # for each vertex, NO_PLACE between two neighbourhoods
    left_out: np.ndarray  # for each member, whether the tree's best clique lacks it

    @classmethod
    def of(cls, n: int) -> "Searcher":
        """Return room for a graph of n vertices."""
        return cls(np.full(n, NO_PLACE, np.int64), np.empty(n, bool))


class Slice(NamedTuple):
    """What one thread's search has found."""

    best: np.ndarray  # the vertices of the heaviest clique that it knows
    steps: int
    hard: int  # the vertex whose neighbourhood has resisted, or NO_VERTEX


@kernel
def least_degree_order(graph: Adjacency, by_degree: np.ndarray) -> np.ndarray:
    """Return the order of removal, given the vertices in the order of their degrees.

    The rest stay sorted: one that loses a neighbour moves to the start of its degree's stretch, and
    the border then moves past it.
    """
    order = by_degree.astype(np.int32)
    n = len(order)
    degree = np.empty(n, np.int32)
    place_of = np.empty(n, np.int32)
    start_of = np.zeros(n + 1, np.int32)  # for each degree
    for place, v in enumerate(order):
        degree[v] = degree_of(graph, v)
        place_of[v] = place
        start_of[degree[v] + 1] += 1
    for d in range(n):
        start_of[d + 1] += start_of[d]

    for place in range(n):
        prefetch_visits(graph, order, place, n, place_of)
        v = order[place]
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = signed(graph.neighbours[k])
            if place_of[u] > place:
                start = max(start_of[degree[u]], place + 1)
                displaced = order[start]
                order[start], order[place_of[u]] = u, displaced
                place_of[displaced], place_of[u] = place_of[u], start
                start_of[degree[u]] = start + 1
                degree[u] -= 1
    return order


@kernel
def later_neighbours(graph: Adjacency, order: np.ndarray) -> Adjacency:
    """Return the lists with only those neighbours that come later in the order."""
    place_of = np.empty_like(order)
    for place, v in enumerate(order):
        place_of[v] = place
    offsets = np.zeros_like(graph.offsets)
    neighbours = np.empty(len(graph.neighbours) // 2 + 1, np.uint32)
    size = 0
    for v in range(len(order)):
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            prefetch_entry(graph.neighbours, k, place_of)
            # Always write, and advance only to keep it: a branch here would be mispredicted.
            neighbours[size] = graph.neighbours[k]
            size += place_of[graph.neighbours[k]] > place_of[v]
        offsets[v + 1] = size
    return Adjacency(offsets, neighbours[:size])


@kernel
def bounds_by_colours(later: Adjacency, weights: np.ndarray, order: np.ndarray) -> np.ndarray:
    """Colour greedily from the end of the order. A clique has at most one vertex of each colour."""
    n = len(order)
    backwards = order[::-1].copy()
    colour_of = np.zeros(n, np.int32)
    last_seen_from = np.full(n + 1, NO_VERTEX, np.int32)  # for each colour
    heaviest = np.empty(n + 1, np.int64)  # for each colour, in the present neighbourhood
    bounds = weights.copy()
    for place, v in enumerate(backwards):
        prefetch_visits(later, backwards, place, n, colour_of)
        for k in range(later.offsets[v], later.offsets[v + 1]):
            u = later.neighbours[k]
            colour = colour_of[u]
            so_far = heaviest[colour] if last_seen_from[colour] == v else 0
            last_seen_from[colour] = v
            heaviest[colour] = max(so_far, weights[u])
            bounds[v] += heaviest[colour] - so_far
        while last_seen_from[colour_of[v]] == v:
            colour_of[v] += 1
    return bounds


@kernel
def search_in_turn(
    neighbourhoods: Neighbourhoods,
    firsts: np.ndarray,
    best: np.ndarray,
    searcher: Searcher,
    tuning: NeighbourhoodTuning,
    of_trees: TreeTuning,
) -> Slice:
    """Search these vertices' neighbourhoods for a heavier clique than `best`, and lower the bounds.

    No vertex may outweigh `best` alone. Stop after a slice of work, or at a hard neighbourhood.
    """
    later, weights, bounds = neighbourhoods
    best_weight = weights[best].sum()
    taken = 0
    work = tuning.slice_work
    for v in firsts:
        if work <= 0:
            break
        if bounds[v] <= best_weight:
            continue
        to_beat = best_weight - weights[v]
        members, n_entries = _promising_members(later, weights, v, to_beat, searcher.place_of)
        work -= tuning.setup_work + tuning.entry_work * n_entries
        if len(members):
            for place, u in enumerate(members):
                searcher.place_of[u] = place
                searcher.left_out[u] = True
            tree = new_tree(later, weights, members, searcher.place_of, np.bool_(True))
            searcher.place_of[members] = NO_PLACE
            steps_left, work_left = explore(
                tree, to_beat, searcher.left_out, signed(UNLIMITED), tuning.most_work, of_trees
            )
            taken += UNLIMITED - steps_left
            work -= tuning.most_work - work_left

            found = members[~searcher.left_out[members]]
            if len(found):
                best = np.append(found, v)
                best_weight = weights[best].sum()
            if tree.depth[0] >= 0:  # it has not ended
                return Slice(best, taken, v)
        bounds[v] = best_weight
    return Slice(best, taken, NO_VERTEX)


@kernel
def _promising_members(
    later: Adjacency, weights: np.ndarray, v: int, to_beat: int, place_of: np.ndarray
) -> tuple[np.ndarray, int]:
    """Return those of v's neighbourhood that, with their neighbours in it, outweigh `to_beat`.

    The most promising come first, as the tree likes. Also return the number of entries looked at.
    """
    members = later.neighbours[later.offsets[v] : later.offsets[v + 1]].astype(np.int64)
    promise = weights[members]
    for place, u in enumerate(members):
        place_of[u] = place
    n_entries = 0
    for place, u in enumerate(members):
        n_entries += degree_of(later, u)
        for k in range(later.offsets[u], later.offsets[u + 1]):
            other = later.neighbours[k]
            if place_of[other] != NO_PLACE:
                promise[place] += weights[other]
                promise[place_of[other]] += weights[u]
    place_of[members] = NO_PLACE
    promising = np.flatnonzero(promise > to_beat)
    return members[promising[np.argsort(-promise[promising])]], n_entries
