"""The bound that prunes `reducing_tree`: a partition into cliques, less the conflicts among them.

An independent set holds at most one vertex of each clique. A conflict is a group of cliques from
which it cannot hold one each. So every conflict that shares no clique with another lowers the bound
by one. Unit propagation finds them, as in Li and Quan (2010): suppose that a vertex is in the set,
rule out its neighbours, and go on with each clique that has one vertex left, until one has none.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.bitset import (
    CAPACITY,
    Bitset,
    count,
    empty,
    first,
    is_empty,
    load,
    new_table,
    only,
    store,
)
from cavitycover.compiled.jit import helper, kernel

_NO_RANK = 2 * CAPACITY**2  # above that of every vertex in `_greedy_clique`


class ConflictTuning(NamedTuple):
    """How hard the bound tries."""

    # It tries to refute cliques of up to this size, and gives a node up after this many failures.
    # More of either prunes a few more nodes, at more than their cost.
    largest_refuted_clique: int = 3
    failed_refutations: int = 4


TUNING = ConflictTuning()


class Cliques(NamedTuple):
    """Room for the partition of one node's vertices, and for the propagation in it."""

    by_degree: np.ndarray  # the vertices, in the order in which they start cliques
    next_place: np.ndarray  # for each degree, during that sort
    clique_of: np.ndarray  # for each vertex
    members: np.ndarray  # for each clique, a set
    sizes: np.ndarray
    n_left: np.ndarray  # for each clique, its members that propagation has not ruled out
    reasons: np.ndarray  # for each clique, its members and those of all that have ruled any out
    units: np.ndarray  # a queue of the cliques that have one member left
    tuning: ConflictTuning


@kernel
def new_cliques(n: int, tuning: ConflictTuning) -> Cliques:
    """Return room for a graph of n vertices."""
    return Cliques(
        by_degree=np.empty(n, np.uint16),
        next_place=np.empty(n + 1, np.uint16),
        clique_of=np.empty(n, np.uint16),
        members=new_table(n),
        sizes=np.empty(n, np.uint16),
        n_left=np.empty(n, np.uint16),
        reasons=new_table(n),
        units=np.empty(n, np.uint16),
        tuning=tuning,
    )


@helper
def may_exceed(
    cliques: Cliques, adjacent: np.ndarray, degrees: np.ndarray, vertices: Bitset, size: int
) -> bool:
    """Return False only if no independent set among `vertices` is larger than `size`."""
    n_cliques = _partition(cliques, adjacent, degrees, vertices)
    excess = n_cliques - size
    failures = 0
    unused = vertices  # the members of the cliques that are in no conflict yet
    # Small cliques have the fewest vertices to refute, and the last ones have the most neighbours.
    for clique_size in range(1, cliques.tuning.largest_refuted_clique + 1):
        for clique in range(n_cliques - 1, -1, -1):
            if excess <= 0 or failures == cliques.tuning.failed_refutations:
                return excess > 0
            if cliques.sizes[clique] != clique_size:
                continue
            if is_empty(load(cliques.members, clique) & unused):
                continue
            conflict = _conflict_around(cliques, adjacent, clique, n_cliques, unused)
            if is_empty(conflict):
                failures += 1
            else:
                unused -= conflict
                excess -= 1
    return excess > 0


@helper
def _partition(
    cliques: Cliques, adjacent: np.ndarray, degrees: np.ndarray, vertices: Bitset
) -> int:
    """Split the vertices greedily into cliques, and return their number.

    Edges and lone vertices wait for a second round, so that they break up no triangle.
    """
    n_vertices = _sort_by_degree(cliques, degrees, vertices)
    free = vertices
    n_cliques = 0
    for least_size in (3, 1):
        for place in range(n_vertices):
            v = cliques.by_degree[place]
            if is_empty(free & only(v)):
                continue
            members = _greedy_clique(adjacent, v, free)
            size = count(members)
            if size >= least_size:
                for u in members:
                    cliques.clique_of[u] = n_cliques
                store(cliques.members, n_cliques, members)
                cliques.sizes[n_cliques] = size
                free -= members
                n_cliques += 1
    return n_cliques


@helper
def _sort_by_degree(cliques: Cliques, degrees: np.ndarray, vertices: Bitset) -> int:
    """Fill `by_degree` by a counting sort, and return the number of vertices."""
    n_vertices = count(vertices)
    next_place = cliques.next_place
    for degree in range(n_vertices + 1):
        next_place[degree] = 0
    for v in vertices:
        next_place[degrees[v] + 1] += 1
    for degree in range(n_vertices):
        next_place[degree + 1] += next_place[degree]
    for v in vertices:
        cliques.by_degree[next_place[degrees[v]]] = v
        next_place[degrees[v]] += 1
    return n_vertices


@helper
def _greedy_clique(adjacent: np.ndarray, v: int, free: Bitset) -> Bitset:
    """Grow a clique from v. Prefer a vertex that lets it grow on, then one with few options."""
    members = only(v)
    fitting = load(adjacent, v) & free
    while not is_empty(fitting):
        least_rank = _NO_RANK
        for u in fitting:
            around = load(adjacent, u)
            rank = _rank(is_empty(around & fitting), count(around & free), u)
            least_rank = min(least_rank, rank)
        chosen = least_rank % CAPACITY
        members |= only(chosen)
        fitting &= load(adjacent, chosen)
    return members


@helper
def _rank(is_dead_end: bool, n_options: int, v: int) -> int:
    """Return one number that sorts by these three keys in turn. Its remainder by CAPACITY is v."""
    return (is_dead_end * CAPACITY + n_options) * CAPACITY + v


@helper
def _conflict_around(
    cliques: Cliques, adjacent: np.ndarray, clique: int, n_cliques: int, unused: Bitset
) -> Bitset:
    """Return the members of a conflict that refutes each vertex of the clique, or the empty set."""
    conflict = empty()
    for v in load(cliques.members, clique):
        reason = _propagate(cliques, adjacent, v, n_cliques, unused)
        if is_empty(reason):
            return reason
        conflict |= reason
    return conflict


@helper
def _propagate(
    cliques: Cliques, adjacent: np.ndarray, v: int, n_cliques: int, unused: Bitset
) -> Bitset:
    """Suppose that v is in the set. Return the reasons of a clique that this empties, if any."""
    for clique in range(n_cliques):
        cliques.n_left[clique] = cliques.sizes[clique]
    reason = load(cliques.members, cliques.clique_of[v])
    possible = unused - reason
    head = 0
    tail = 0
    while True:
        ruled_out = load(adjacent, v) & possible
        possible -= ruled_out
        for u in ruled_out:
            clique = cliques.clique_of[u]
            is_untouched = cliques.n_left[clique] == cliques.sizes[clique]
            so_far = load(cliques.members if is_untouched else cliques.reasons, clique)
            store(cliques.reasons, clique, so_far | reason)
            cliques.n_left[clique] -= 1
            if cliques.n_left[clique] == 0:
                return so_far | reason
            # Always write, and advance only to keep it: a branch here would be mispredicted.
            cliques.units[tail] = clique
            tail += cliques.n_left[clique] == 1
        if head == tail:
            return empty()
        clique = cliques.units[head]
        head += 1
        v = first(load(cliques.members, clique) & possible)
        reason = load(cliques.reasons, clique)
