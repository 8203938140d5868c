"""Branch and bound for the largest independent set of a small graph, on bit sets.

At each node the candidates are split greedily into cliques. An independent set takes at most one
vertex from each, so only the vertices of the last cliques need a branch (Tomita and Seki, 2003).
"""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.graphs.graph import Adjacency

_ONE = np.uint64(1)


class Tree(NamedTuple):
    """A search that can be paused. Vertices are numbered by their place in `members`."""

    members: np.ndarray
    adjacent: np.ndarray  # a bit set for each vertex
    candidates: np.ndarray  # a bit set for each depth, and two to work in
    branches: np.ndarray  # [depth, k]: a vertex to try, last first
    cliques: np.ndarray  # [depth, k]: the number of cliques up to that vertex's
    untried: np.ndarray  # for each depth; its last entry is the current depth


@helper
def _bit(v: int) -> np.uint64:
    return _ONE << np.uint64(v & 63)


@kernel
def plant(graph: Adjacency, members: np.ndarray, place: np.ndarray) -> Tree:
    """`members` is a component, best ordered by rising degree; `place` is its inverse."""
    n, words = len(members), (len(members) + 63) // 64
    adjacent, candidates = np.zeros((n, words), np.uint64), np.zeros((n + 3, words), np.uint64)
    for i, v in enumerate(members):
        candidates[0, i >> 6] |= _bit(i)
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            j = place[graph.neighbours[k]]
            adjacent[i, j >> 6] |= _bit(j)
    branches, cliques = np.empty((n + 1, n), np.int16), np.empty((n + 1, n), np.int16)
    tree = Tree(members, adjacent, candidates, branches, cliques, np.zeros(n + 2, np.int64))
    _list_branches(tree, 0, 0)
    return tree


@helper
def _list_branches(tree: Tree, depth: int, needed: int) -> int:
    """List the candidates beyond the first `needed` cliques. Returns the number of candidates."""
    sets, words = tree.candidates, tree.candidates.shape[1]
    left, fitting = len(sets) - 1, len(sets) - 2
    for word in range(words):
        sets[left, word] = sets[depth, word]
    count = listed = seen = first = 0
    while first < words:
        if sets[left, first] == 0:
            first += 1
            continue
        count += 1
        for word in range(first, words):
            sets[fitting, word] = sets[left, word]
        for word in range(first, words):
            while sets[fitting, word] != 0:
                v = 64 * word + signed(trailing_zeros(sets[fitting, word]))
                sets[left, word] ^= _bit(v)
                for later in range(word, words):
                    sets[fitting, later] &= tree.adjacent[v, later]
                tree.branches[depth, listed], tree.cliques[depth, listed] = v, count
                listed += count > needed
                seen += 1
    tree.untried[depth] = listed
    return seen


@kernel
def explore(tree: Tree, covered: np.ndarray, steps: int, work: int) -> tuple[int, bool]:
    """Improve `covered` in place. Returns the steps taken, and whether it is proven minimal."""
    best, depth, words = 0, tree.untried[-1], tree.candidates.shape[1]
    for v in tree.members:
        best += not covered[v]
    taken = 0
    while depth >= 0 and taken < steps and work > 0:
        k = tree.untried[depth] - 1
        if k < 0 or depth + tree.cliques[depth, k] <= best:
            depth -= 1
            continue
        tree.untried[depth] = k
        v = tree.branches[depth, k]
        tree.candidates[depth, v >> 6] ^= _bit(v)
        for word in range(words):
            tree.candidates[depth + 1, word] = (
                tree.candidates[depth, word] & ~tree.adjacent[v, word]
            )
        depth += 1
        taken += 1
        if depth > best:
            best = depth
            for u in tree.members:
                covered[u] = True
            for level in range(depth):
                covered[tree.members[tree.branches[level, tree.untried[level]]]] = False
        work -= (words + 3) * (_list_branches(tree, depth, best - depth) + 4)
    tree.untried[-1] = depth
    return taken, depth < 0


@kernel
def solve_each(
    graph: Adjacency, members: np.ndarray, starts: np.ndarray, covered: np.ndarray
) -> None:
    """Solve the components members[starts[k]:starts[k + 1]], each of at most 64 vertices."""
    place = np.empty(len(covered), np.int64)
    for k in range(len(starts) - 1):
        component = members[starts[k] : starts[k + 1]]
        for i, v in enumerate(component):
            place[v] = i
        explore(plant(graph, component, place), covered, 2**62, 2**62)
