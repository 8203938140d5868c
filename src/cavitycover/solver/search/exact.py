"""Branch and bound for the heaviest independent set of a small graph, on bit sets.

At each node the candidates are split greedily into cliques. An independent set takes at most one
vertex from each, so only the vertices of the last cliques need a branch (Tomita and Seki, 2003).
"""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.instance import Instance

_ONE = np.uint64(1)


class Tree(NamedTuple):
    """A search that can be paused. Vertices are numbered by their place in `members`."""

    members: np.ndarray
    weights: np.ndarray
    gathered: np.ndarray  # for each depth, the weight of the set so far
    adjacent: np.ndarray  # a bit set for each vertex
    candidates: np.ndarray  # a bit set for each depth, and two to work in
    branches: np.ndarray  # [depth, k]: a vertex to try, last first
    reach: np.ndarray  # [depth, k]: the most that the candidates up to that vertex can add
    untried: np.ndarray  # for each depth; its last entry is the current depth


class BranchAndBound:
    """A search whose bound is whatever `best` holds by then."""

    def __init__(self, instance: Instance, best: np.ndarray) -> None:
        members = np.lexsort((instance.graph.degrees(), -instance.weights))
        self._tree = plant(instance.graph, instance.weights, members, np.argsort(members))
        self._best, self.proven = best, False

    def run(self, steps: int, work: int) -> tuple[int, np.ndarray]:
        found = self._best.copy()
        taken, self.proven = explore(self._tree, found, steps, work)
        return taken, found


@helper
def _bit(v: int) -> np.uint64:
    return _ONE << np.uint64(v & 63)


@kernel
def plant(graph: Adjacency, weights: np.ndarray, members: np.ndarray, place: np.ndarray) -> Tree:
    """`members` is a component, best by falling weight, rising degree; `place` is its inverse."""
    n, words = len(members), (len(members) + 63) // 64
    adjacent, candidates = np.zeros((n, words), np.uint64), np.zeros((n + 3, words), np.uint64)
    for i, v in enumerate(members):
        candidates[0, i >> 6] |= _bit(i)
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            j = place[graph.neighbours[k]]
            adjacent[i, j >> 6] |= _bit(j)
    branches, reach = np.empty((n + 1, n), np.int16), np.empty((n + 1, n), np.int64)
    gathered, untried = np.zeros(n + 2, np.int64), np.zeros(n + 2, np.int64)
    tree = Tree(members, weights[members], gathered, adjacent, candidates, branches, reach, untried)
    _list_branches(tree, 0, 0)
    return tree


@helper
def _list_branches(tree: Tree, depth: int, needed: int) -> int:
    """List the candidates that can add more than `needed`. Returns the number of candidates."""
    sets, words = tree.candidates, tree.candidates.shape[1]
    left, fitting = len(sets) - 1, len(sets) - 2
    for word in range(words):
        sets[left, word] = sets[depth, word]
    reach = listed = seen = first = 0
    while first < words:
        if sets[left, first] == 0:
            first += 1
            continue
        before = reach
        for word in range(first, words):
            sets[fitting, word] = sets[left, word]
        for word in range(first, words):
            while sets[fitting, word] != 0:
                v = 64 * word + signed(trailing_zeros(sets[fitting, word]))
                sets[left, word] ^= _bit(v)
                for later in range(word, words):
                    sets[fitting, later] &= tree.adjacent[v, later]
                reach = max(reach, before + tree.weights[v])
                tree.branches[depth, listed], tree.reach[depth, listed] = v, reach
                listed += reach > needed
                seen += 1
    tree.untried[depth] = listed
    return seen


@kernel
def explore(tree: Tree, covered: np.ndarray, steps: int, work: int) -> tuple[int, bool]:
    """Improve `covered` in place. Returns the steps taken, and whether it is proven minimal."""
    best, depth, words = 0, tree.untried[-1], tree.candidates.shape[1]
    for place, v in enumerate(tree.members):
        best += 0 if covered[v] else tree.weights[place]
    taken = 0
    while depth >= 0 and taken < steps and work > 0:
        k = tree.untried[depth] - 1
        if k < 0 or tree.gathered[depth] + tree.reach[depth, k] <= best:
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
        tree.gathered[depth] = gathered = tree.gathered[depth - 1] + tree.weights[v]
        if gathered > best:
            best = gathered
            for u in tree.members:
                covered[u] = True
            for level in range(depth):
                covered[tree.members[tree.branches[level, tree.untried[level]]]] = False
        work -= (words + 3) * (_list_branches(tree, depth, best - gathered) + 4)
    tree.untried[-1] = depth
    return taken, depth < 0


@kernel
def solve_each(
    graph: Adjacency,
    weights: np.ndarray,
    members: np.ndarray,
    starts: np.ndarray,
    covered: np.ndarray,
) -> None:
    """Solve the components members[starts[k]:starts[k + 1]], each of at most 64 vertices."""
    place = np.empty(len(covered), np.int64)
    for k in range(len(starts) - 1):
        component = members[starts[k] : starts[k + 1]]
        for i, v in enumerate(component):
            place[v] = i
        explore(plant(graph, weights, component, place), covered, 2**62, 2**62)
