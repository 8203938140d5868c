"""Whether the minimum covers of a small graph with no weights form one cluster, in two senses.

A swap uncovers one vertex, and covers another. In the strict sense, a cluster is what swaps can
reach. The paper's paths may also lead through almost minimum covers (Sec. V). In the loose sense,
they may therefore cover one extra vertex, go on swapping, and uncover one again.

A cover is held as a Python integer, whose bits are its uncovered vertices.
"""

import heapq
import itertools
import operator
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from cavitycover.counting.census import Census
from cavitycover.counting.circuit import literal
from cavitycover.counting.leaves import IN_CORE, pair_leaves
from cavitycover.counting.limits import OUT_OF_MEMORY, BeyondLimits, check_time
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.components import find_components
from cavitycover.graphs.states import JOKER, NEVER_COVERED
from cavitycover.solver.budget.clock import Clock


class ClusterTuning(NamedTuple):
    """The limit on the memory of a search for a path between two clusters."""

    # Each cover that it has met takes about 200 bytes.
    most_covers_visited: int = 5_000_000


TUNING = ClusterTuning()


class OneCluster(NamedTuple):
    """Whether there is only one, in each sense."""

    strictly: bool
    loosely: bool


def form_one_cluster(graph: Adjacency, census: Census, clock: Clock) -> OneCluster:
    """Return whether the graph's minimum covers do."""
    first, *others = _one_of_each_cluster(graph, census, clock)
    neighbours = {1 << v: 0 for v in range(graph.n)}
    for u, v in graph.edges().tolist():
        neighbours[1 << u] |= 1 << v
        neighbours[1 << v] |= 1 << u
    loosely = all(_has_loose_path(neighbours, first, other, clock) for other in others)
    return OneCluster(strictly=not others, loosely=loosely)


def _one_of_each_cluster(graph: Adjacency, census: Census, clock: Clock) -> list[int]:
    """Return one cover from each strict cluster.

    Only jokers are ever swapped. Among them, a leaf can always be swapped out of the cover, and
    stay out. So only the covers of the jokers' core need listing, one component at a time.
    """
    is_joker = census.states == JOKER
    pairs = pair_leaves(graph.without_edges_at(~is_joker), np.ones(graph.n, np.int64))
    in_core = is_joker & (pairs.partner == IN_CORE)
    is_leaf = (pairs.partner != IN_CORE) & ~pairs.is_stem
    common = _bits_of(is_leaf | (census.states == NEVER_COVERED))

    core = graph.without_edges_at(~in_core)
    edges = core.edges()
    component_of = find_components(core).component_of
    by_component = []
    for component in np.unique(component_of[in_core]):
        is_inside = component_of == component
        swaps = [1 << u | 1 << v for u, v in edges[is_inside[edges[:, 0]]].tolist()]
        covers = _covers_of(is_inside, census, clock)
        by_component.append(list(_one_of_each_flood(covers, swaps)))
    return [common + sum(choice) for choice in itertools.product(*by_component)]


def _covers_of(is_inside: np.ndarray, census: Census, clock: Clock) -> set[int]:
    """Return all the ways in which minimum covers treat a set of vertices."""

    def combinations(lefts: set[int], rights: set[int]) -> set[int]:
        if len(lefts) * len(rights) > TUNING.most_covers_visited:
            raise BeyondLimits(OUT_OF_MEMORY)
        return {left | right for left in lefts for right in rights}

    circuit = census.circuit
    literals = [{0}] * circuit.n_literals
    for v in np.flatnonzero(is_inside).tolist():
        literals[literal(v, is_covered=False)] = {1 << v}
    return circuit.evaluate(literals, operator.or_, combinations, clock)[circuit.root]


def _one_of_each_flood(covers: Iterable[int], swaps: list[int]) -> Iterator[int]:
    """Yield a cover, strike out all that swaps reach from it, and repeat."""
    unreached = set(covers)
    while unreached:
        pending = [unreached.pop()]
        yield pending[0]
        while pending:
            cover = pending.pop()
            reached = unreached.intersection([cover ^ swap for swap in swaps])
            unreached -= reached
            pending += reached


def _has_loose_path(neighbours: dict[int, int], start: int, goal: int, clock: Clock) -> bool:
    """Search all that the start can reach, always from the cover that is nearest to the goal."""
    visited = {start}
    heap = [(0, start)]
    while heap and goal not in visited:
        check_time(clock)
        if len(visited) > TUNING.most_covers_visited:
            raise BeyondLimits(OUT_OF_MEMORY)
        _, cover = heapq.heappop(heap)
        for step in _steps_from(cover, neighbours, cover.bit_count() == goal.bit_count()):
            if step not in visited:
                visited.add(step)
                heapq.heappush(heap, ((step ^ goal).bit_count(), step))
    return goal in visited


def _steps_from(uncovered: int, neighbours: dict[int, int], is_minimum: bool) -> Iterator[int]:
    """Yield the covers that are one swap away, or have one vertex more or less."""
    blocked = 0  # the vertices that have an uncovered neighbour
    blocked_twice = 0
    for vertex in _each_bit(uncovered):
        blocked_twice |= blocked & neighbours[vertex]
        blocked |= neighbours[vertex]
    for vertex in _each_bit(blocked & ~blocked_twice):
        yield uncovered ^ vertex ^ (neighbours[vertex] & uncovered)

    everything = (1 << len(neighbours)) - 1
    changeable = uncovered if is_minimum else everything & ~blocked & ~uncovered
    for vertex in _each_bit(changeable):
        yield uncovered ^ vertex


def _each_bit(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest
        bits ^= lowest


def _bits_of(chosen: np.ndarray) -> int:
    return sum(1 << v for v in np.flatnonzero(chosen).tolist())
