"""Branch and bound for the heaviest independent set of a small graph, on bit sets.

A node of the tree is an independent set. Its candidates are the vertices that could still join it.
They are split greedily into cliques, and the set can gain at most the heaviest vertex of each. So
only the vertices of the last cliques need a branch (Tomita and Seki, 2003).
"""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver import tuning

_WORD_BITS = 64


class Tree(NamedTuple):
    """A depth-first search that can be paused. Vertices go by their places in `members`."""

    members: np.ndarray  # each vertex's number in the graph
    weights: np.ndarray
    adjacent: np.ndarray  # for each vertex, the bit set of its neighbours
    depth: np.ndarray  # one number: the size of the current set, or -1 once the search has ended
    set_weight: np.ndarray  # for each depth, the weight of the set
    candidates: np.ndarray  # for each depth, a bit set
    branches: np.ndarray  # [depth, k]: the candidates to try, last first
    most_gain: np.ndarray  # [depth, k]: the most that the candidates up to that one can add
    n_branches: np.ndarray  # for each depth
    untried: np.ndarray  # for each depth, the number of branches left, which is the k in progress
    unplaced: np.ndarray  # a bit set to work in: the candidates that are in no clique yet
    fitting: np.ndarray  # another: those that could join the current clique


@kernel
def new_tree(
    graph: Adjacency, weights: np.ndarray, members: np.ndarray, place_of: np.ndarray
) -> Tree:
    """Return a search at its root, on the component `members`. `place_of` is that list's inverse.

    The search is quickest with the members by falling weight, and then by rising degree.
    """
    n = len(members)
    words = (n + _WORD_BITS - 1) // _WORD_BITS
    tree = Tree(
        members,
        weights[members],
        adjacent=np.zeros((n, words), np.uint64),
        depth=np.zeros(1, np.int64),
        set_weight=np.zeros(n + 1, np.int64),
        candidates=np.zeros((n + 1, words), np.uint64),
        branches=np.empty((n + 1, n), np.int16),
        most_gain=np.empty((n + 1, n), np.int64),
        n_branches=np.zeros(n + 1, np.int64),
        untried=np.zeros(n + 1, np.int64),
        unplaced=np.empty(words, np.uint64),
        fitting=np.empty(words, np.uint64),
    )
    for v, member in enumerate(members):
        tree.candidates[0, _word(v)] |= _bit(v)
        for k in range(graph.offsets[member], graph.offsets[member + 1]):
            u = place_of[graph.neighbours[k]]
            tree.adjacent[v, _word(u)] |= _bit(u)
    _list_branches(tree, 0, 0)
    return tree


@kernel
def explore(tree: Tree, covered: np.ndarray, steps: int, work: int) -> tuple[int, bool]:
    """Search on until either limit, and improve the cover `covered` in place.

    Return the steps taken, and whether the search has ended, which proves that cover lightest.
    """
    best_weight = 0
    for v, member in enumerate(tree.members):
        if not covered[member]:
            best_weight += tree.weights[v]

    words = len(tree.unplaced)
    depth = tree.depth[0]
    taken = 0
    while depth >= 0 and taken < steps and work > 0:
        k = tree.untried[depth] - 1
        if k < 0 or tree.set_weight[depth] + tree.most_gain[depth, k] <= best_weight:
            depth -= 1
            continue

        # Take v into the set. The later branches at this depth go without it.
        tree.untried[depth] = k
        v = tree.branches[depth, k]
        tree.candidates[depth, _word(v)] ^= _bit(v)
        for word in range(words):
            compatible = ~tree.adjacent[v, word]
            tree.candidates[depth + 1, word] = tree.candidates[depth, word] & compatible
        weight = tree.set_weight[depth] + tree.weights[v]
        depth += 1
        taken += 1
        tree.set_weight[depth] = weight
        if weight > best_weight:
            best_weight = weight
            _write_cover(tree, depth, covered)

        n_candidates = _list_branches(tree, depth, best_weight - weight)
        work_each = words + tuning.BRANCH_WORD_OVERHEAD
        work -= work_each * (n_candidates + tuning.BRANCH_CANDIDATE_OVERHEAD)
    tree.depth[0] = depth
    return taken, depth < 0


def share_searched(tree: Tree) -> float:
    """Return a guess at how much of the tree is done, as if a node's branches were all alike."""
    done = 0.0
    share_each = 1.0
    for depth in range(tree.depth[0]):
        share_each /= tree.n_branches[depth]
        done += share_each * (tree.n_branches[depth] - tree.untried[depth] - 1)
    return done


@helper
def _list_branches(tree: Tree, depth: int, gain_to_beat: int) -> int:
    """Split a node's candidates into cliques, and list those that could add over `gain_to_beat`.

    Return the number of all its candidates.
    """
    unplaced = tree.unplaced
    fitting = tree.fitting
    words = len(unplaced)
    for word in range(words):
        unplaced[word] = tree.candidates[depth, word]
    most_gain = 0
    n_branches = 0
    n_candidates = 0
    first_word = 0
    while first_word < words:
        if unplaced[first_word] == 0:
            first_word += 1
            continue

        # Build one clique, always from the lowest vertex that fits.
        from_earlier_cliques = most_gain
        for word in range(first_word, words):
            fitting[word] = unplaced[word]
        for word in range(first_word, words):
            while fitting[word] != 0:
                v = _WORD_BITS * word + signed(trailing_zeros(fitting[word]))
                unplaced[word] ^= _bit(v)
                for later_word in range(word, words):
                    fitting[later_word] &= tree.adjacent[v, later_word]
                most_gain = max(most_gain, from_earlier_cliques + tree.weights[v])
                tree.branches[depth, n_branches] = v
                tree.most_gain[depth, n_branches] = most_gain
                n_branches += most_gain > gain_to_beat
                n_candidates += 1
    tree.n_branches[depth] = n_branches
    tree.untried[depth] = n_branches
    return n_candidates


@helper
def _write_cover(tree: Tree, depth: int, covered: np.ndarray) -> None:
    """Make `covered` hold all members but those of the current set."""
    for member in tree.members:
        covered[member] = True
    for level in range(depth):
        v = tree.branches[level, tree.untried[level]]
        covered[tree.members[v]] = False


@helper
def _word(v: int) -> int:
    """Return which word of a bit set holds v."""
    return v >> 6


@helper
def _bit(v: int) -> np.uint64:
    """Return v's bit within that word."""
    return np.uint64(1) << np.uint64(v & (_WORD_BITS - 1))
