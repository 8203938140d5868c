"""Simple random graphs with given degrees, by the configuration model.

A vertex of degree d has d stubs, which are halves of edges. The stubs are paired at random. Each
self-loop or repeated edge is then removed by a switch: it trades ends with another edge.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.random import below, permutation

MAX_FAILED_SWITCHES = 2000  # for one edge; the graph is then too dense to be repaired
_SHUFFLING_SWITCHES = 20  # per edge, for a graph to forget how it was built


class Stubs(NamedTuple):
    """The halves of the edges, and how they are paired."""

    offsets: np.ndarray  # v has the stubs from offsets[v] up to offsets[v + 1]
    owner: np.ndarray  # for each stub, its vertex
    partner: np.ndarray  # for each stub, the other half of its edge

    @classmethod
    def unpaired(cls, degrees: np.ndarray) -> "Stubs":
        """Return degrees[v] stubs for each vertex v. Each is its own partner."""
        owner = np.repeat(np.arange(len(degrees), dtype=np.uint32), degrees)
        return cls(np.append(0, np.cumsum(degrees)), owner, np.arange(len(owner), dtype=np.uint32))

    def pair(self, order: np.ndarray) -> None:
        """Pair the first stub in `order` with the second, the third with the fourth, and so on."""
        self.partner[order[::2]] = order[1::2]
        self.partner[order[1::2]] = order[::2]

    def edges(self) -> np.ndarray:
        """Return the pairs of vertices, as an (m, 2) array."""
        first_halves = np.flatnonzero(self.partner > np.arange(len(self.owner), dtype=np.uint32))
        return np.column_stack([self.owner[first_halves], self.owner[self.partner[first_halves]]])


def draw_degrees(
    n: int, degrees: np.ndarray, shares: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    """Return a degree for each of n vertices. Each degree gets its share, rounded at random."""
    if n and degrees[-1] >= n:
        raise InputError(
            f"the law has the degree {degrees[-1]:,}, which needs more than {n:,} vertices"
        )
    quantiles = (np.arange(n) + random.uniform()) / max(n, 1)
    in_order = degrees[np.searchsorted(np.cumsum(shares)[:-1], quantiles, "right")]
    sequence = random.permutation(in_order)
    if sequence.sum() % 2:  # an edge has two ends, so one vertex must draw again
        other_parity = (degrees - sequence[0]) % 2 == 1
        if not other_parity.any():
            raise InputError(f"no graph has an odd number of vertices, {n:,}, all of odd degree")
        chances = shares[other_parity] / shares[other_parity].sum()
        sequence[0] = random.choice(degrees[other_parity], p=chances)
    return sequence


def edges_with_degrees(degrees: np.ndarray, rng: np.ndarray) -> np.ndarray:
    """Return the (m, 2) edges of a random simple graph in which vertex v has degrees[v]."""
    stubs = Stubs.unpaired(degrees)
    n_stubs = len(stubs.owner)
    stubs.pair(permutation(n_stubs, rng))
    if not _repair(stubs, rng):
        stubs.pair(_havel_hakimi_order(degrees))
        _shuffle(stubs, _SHUFFLING_SWITCHES * n_stubs // 2, rng)
    return stubs.edges()


def _havel_hakimi_order(degrees: np.ndarray) -> np.ndarray:
    """Return an order of the stubs that pairs them into a simple graph, if there is any."""
    import networkx as nx

    if not nx.is_graphical(degrees.tolist()):
        raise InputError(f"no simple graph on {len(degrees):,} vertices has these degrees")
    linked = np.flatnonzero(degrees)
    graph = nx.havel_hakimi_graph(degrees[linked].tolist())
    ends = linked[np.array(graph.edges).ravel()]
    # Stubs are numbered by their vertices, so an end's stub is its rank among the ends.
    return np.argsort(np.argsort(ends, kind="stable"))


@helper
def edges_between(stubs: Stubs, u: int, v: int) -> int:
    """Return the number of edges between two different vertices."""
    offsets = stubs.offsets
    if offsets[u + 1] - offsets[u] > offsets[v + 1] - offsets[v]:  # search the shorter list
        u, v = v, u
    count = 0
    for stub in range(offsets[u], offsets[u + 1]):
        count += stubs.owner[stubs.partner[stub]] == v
    return count


@helper
def _may_join(stubs: Stubs, u: int, v: int) -> bool:
    """Return whether an edge from u to v would be neither a self-loop nor a repeat."""
    return u != v and edges_between(stubs, u, v) == 0


@helper
def try_switch(stubs: Stubs, stub: int, other: int) -> bool:
    """Turn this stub's edge u-v and the other's edge x-y into u-x and v-y.

    Return False, and change nothing, if that would make a self-loop or a repeat.
    """
    owner = stubs.owner
    partner = stubs.partner
    far = partner[stub]
    other_far = partner[other]
    u, v = owner[stub], owner[far]
    x, y = owner[other], owner[other_far]
    makes_one_edge_twice = (u == v and x == y) or (u == y and x == v)
    if makes_one_edge_twice or not (_may_join(stubs, u, x) and _may_join(stubs, v, y)):
        return False
    partner[stub] = other
    partner[other] = stub
    partner[far] = other_far
    partner[other_far] = far
    return True


@kernel
def _repair(stubs: Stubs, rng: np.ndarray) -> bool:
    """Switch all self-loops and repeats away, and return whether that succeeded.

    One pass is enough, since a switch never spoils a vertex that is already passed.
    """
    n = len(stubs.offsets) - 1
    owner = stubs.owner
    partner = stubs.partner
    reached_by = np.full(n, -1, np.int64)  # the last stub seen to lead to each vertex
    for u in range(n):
        for stub in range(stubs.offsets[u], stubs.offsets[u + 1]):
            v = owner[partner[stub]]
            earlier = reached_by[v]
            is_repeat = earlier >= stubs.offsets[u] and owner[partner[earlier]] == v
            if v == u or is_repeat:
                failures = 0
                while not try_switch(stubs, stub, below(rng, len(owner))):
                    failures += 1
                    if failures == MAX_FAILED_SWITCHES:
                        return False
            reached_by[owner[partner[stub]]] = stub
    return True


@kernel
def _shuffle(stubs: Stubs, switches: int, rng: np.ndarray) -> None:
    for _ in range(switches):
        stub = below(rng, len(stubs.owner))
        try_switch(stubs, stub, below(rng, len(stubs.owner)))
