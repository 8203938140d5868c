"""Simple random graphs with given degrees: pair the stubs, then switch loops and repeats away."""

from typing import NamedTuple

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.compiled.jit import helper, kernel
from cavitycover.compiled.random import below, permutation

_TRIES, _SWITCHES_PER_EDGE = 2000, 20


class _Stubs(NamedTuple):
    offsets: np.ndarray  # each vertex's stubs are consecutive
    owner: np.ndarray
    partner: np.ndarray


def draw_degrees(
    n: int, degrees: np.ndarray, shares: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    """Each degree goes to its share of the vertices, rounded up or down at random."""
    if n and degrees[-1] >= n:
        raise InputError(
            f"the law has the degree {degrees[-1]:,}, which needs more than {n:,} vertices"
        )
    quantiles = (np.arange(n) + random.uniform()) / max(n, 1)
    drawn = random.permutation(degrees[np.searchsorted(np.cumsum(shares)[:-1], quantiles, "right")])
    if drawn.sum() % 2:  # an edge has two ends, so one vertex must draw again
        other = (degrees - drawn[0]) % 2 == 1
        if not other.any():
            raise InputError(f"no graph has an odd number of vertices, {n:,}, all of odd degree")
        drawn[0] = random.choice(degrees[other], p=shares[other] / shares[other].sum())
    return drawn


def edges_with_degrees(degrees: np.ndarray, rng: np.ndarray) -> np.ndarray:
    offsets = np.append(0, np.cumsum(degrees))
    owner = np.repeat(np.arange(len(degrees), dtype=np.uint32), degrees)
    stubs = _paired(offsets, owner, permutation(len(owner), rng))
    if not _repair(stubs, rng):  # too dense for that: start from any simple graph, and shuffle it
        import networkx as nx

        if not nx.is_graphical(degrees.tolist()):
            raise InputError(f"no simple graph on {len(degrees):,} vertices has these degrees")
        linked = np.flatnonzero(degrees)
        ends = linked[np.array(nx.havel_hakimi_graph(degrees[linked].tolist()).edges).ravel()]
        stubs = _paired(offsets, owner, np.argsort(np.argsort(ends, kind="stable")))
        _shuffle(stubs, _SWITCHES_PER_EDGE * len(owner) // 2, rng)
    first = np.flatnonzero(stubs.partner > np.arange(len(owner), dtype=np.uint32))
    return np.column_stack([owner[first], owner[stubs.partner[first]]])


def _paired(offsets: np.ndarray, owner: np.ndarray, order: np.ndarray) -> _Stubs:
    partner = np.empty(len(owner), np.uint32)
    partner[order[::2]], partner[order[1::2]] = order[1::2], order[::2]
    return _Stubs(offsets, owner, partner)


@helper
def _may_join(stubs: _Stubs, u: int, v: int) -> bool:
    offsets = stubs.offsets
    if offsets[u + 1] - offsets[u] > offsets[v + 1] - offsets[v]:
        u, v = v, u
    for stub in range(offsets[u], offsets[u + 1]):
        if stubs.owner[stubs.partner[stub]] == v:
            return False
    return u != v


@helper
def _switch(stubs: _Stubs, stub: int, rng: np.ndarray) -> bool:
    """Trade ends with a random edge, unless that makes a loop or a repeat."""
    owner, partner, other = stubs.owner, stubs.partner, below(rng, len(stubs.owner))
    far, other_far = partner[stub], partner[other]
    u, v, x, y = owner[stub], owner[far], owner[other], owner[other_far]
    twice = (u == v and x == y) or (u == y and x == v)
    if twice or not (_may_join(stubs, u, x) and _may_join(stubs, v, y)):
        return False
    partner[stub], partner[other], partner[far], partner[other_far] = other, stub, other_far, far
    return True


@kernel
def _repair(stubs: _Stubs, rng: np.ndarray) -> bool:
    """Returns whether the graph is simple now. A switch never spoils a vertex already passed."""
    n = len(stubs.offsets) - 1
    owner, partner = stubs.owner, stubs.partner
    reached_by = np.full(n, -1, np.int64)  # the last stub seen to lead to each vertex
    for u in range(n):
        for stub in range(stubs.offsets[u], stubs.offsets[u + 1]):
            v, tries = owner[partner[stub]], 0
            earlier = reached_by[v]
            if v == u or (earlier >= stubs.offsets[u] and owner[partner[earlier]] == v):
                while not _switch(stubs, stub, rng):
                    if (tries := tries + 1) == _TRIES:
                        return False
            reached_by[owner[partner[stub]]] = stub
    return True


@kernel
def _shuffle(stubs: _Stubs, switches: int, rng: np.ndarray) -> None:
    for _ in range(switches):
        _switch(stubs, below(rng, len(stubs.owner)), rng)
