"""Branch and bound for the heaviest independent set of a small graph, on bit sets.

A node of the tree is an independent set. Its candidates are the vertices that could still join it.
They are packed greedily into cliques. Each clique takes the same amount of weight from all its
members, and the set can gain at most that amount from it. So only the vertices that still have
weight for the last cliques need a branch (Tomita and Seki, 2003).
"""

from typing import NamedTuple, Self

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from cavitycover.base.workers import copy_for_a_thread
from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.instance import Instance

NO_PLACE = -1

_WORD_BITS = 64
_HEAVIER_THAN_ANY = 2**62
_NO_TABLE = np.empty((0, 0))


class TreeTuning(NamedTuple):
    """The cost of a node."""

    # Its work is (words + the first) times (members + the second), which keeps slices equal.
    word_overhead: int = 3
    member_overhead: int = 4


TUNING = TreeTuning()


class Tree(NamedTuple):
    """A `forest.PausedTree`. Vertices go by their places in `members`."""

    members: np.ndarray  # each vertex's number in the graph
    weights: np.ndarray
    adjacent: np.ndarray  # for each vertex, the bit set of its neighbours
    depth: np.ndarray  # one number: the size of the current set, or -1 once the search has ended
    chosen: np.ndarray  # the members of that set, in the order in which they joined
    set_weight: np.ndarray  # for each depth, the weight of the set
    candidates: np.ndarray  # for each depth, a bit set
    branches: np.ndarray  # [depth, k]: the candidates to try, last first
    most_gain: np.ndarray  # [depth, k]: the most that the candidates up to that one can add
    n_branches: np.ndarray  # for each depth
    untried: np.ndarray  # for each depth, the number of branches left
    weights_left: np.ndarray  # to work in: what each candidate has not yet put into a clique
    clique: np.ndarray  # the members of the current clique
    unplaced: np.ndarray  # a bit set: the candidates that have weight left
    fitting: np.ndarray  # another: those that could join the current clique

    def has_ended(self) -> bool:
        return bool(self.depth[0] < 0)

    def share_left(self) -> float:
        """It takes a node's branches to be all alike."""
        levels = slice(self.depth[0] + 1)
        share_each = np.cumprod(1 / np.maximum(self.n_branches[levels], 1))
        return float(share_each @ self.untried[levels])

    def search(self, to_beat: int, covered: np.ndarray, steps: int, work: int) -> tuple[int, int]:
        return explore(self, to_beat, covered, steps, work, TUNING)

    def split_off(self) -> Self | None:
        open_levels = np.flatnonzero(self.untried[: self.depth[0] + 1])
        if len(open_levels) < 2:
            return None
        level = open_levels[0]
        # The two large tables are left out of the copy, which needs only one row of each.
        other = copy_for_a_thread(self._replace(branches=_NO_TABLE, most_gain=_NO_TABLE))._replace(
            branches=np.empty_like(self.branches), most_gain=np.empty_like(self.most_gain)
        )
        other.branches[level] = self.branches[level]
        other.most_gain[level] = self.most_gain[level]
        other.depth[0] = level
        self.untried[level] = 0
        return other


def tree_of(instance: Instance) -> Tree:
    """Return a search at its root, on a whole instance."""
    members = np.argsort(instance.weights_around(), kind="stable")
    return new_tree(instance.graph, instance.weights, members, np.argsort(members), False)


@kernel
def new_tree(
    graph: Adjacency,
    weights: np.ndarray,
    members: np.ndarray,
    place_of: np.ndarray,
    for_cliques: bool | np.bool_,
) -> Tree:
    """Return a search at its root, for the independent sets of `members`, or their cliques.

    `place_of` is that list's inverse, with NO_PLACE at any other neighbour. An edge may be listed
    at only one end. For independent sets, the best order is that of `Instance.weights_around`.
    """
    n = len(members)
    words = (n + _WORD_BITS - 1) // _WORD_BITS
    tree = Tree(
        members,
        weights[members],
        adjacent=np.zeros((n, words), np.uint64),
        depth=np.zeros(1, np.int64),
        chosen=np.empty(n, np.int32),
        set_weight=np.zeros(n + 1, np.int64),
        candidates=np.zeros((n + 1, words), np.uint64),
        branches=np.empty((n + 1, n), np.int32),
        most_gain=np.empty((n + 1, n), np.int64),
        n_branches=np.zeros(n + 1, np.int64),
        untried=np.zeros(n + 1, np.int64),
        weights_left=weights[members],
        clique=np.empty(n, np.int32),
        unplaced=np.empty(words, np.uint64),
        fitting=np.empty(words, np.uint64),
    )
    for v, member in enumerate(members):
        tree.candidates[0, _word(v)] |= _bit(v)
        for k in range(graph.offsets[member], graph.offsets[member + 1]):
            u = place_of[graph.neighbours[k]]
            if u != NO_PLACE:
                tree.adjacent[v, _word(u)] |= _bit(u)
                tree.adjacent[u, _word(v)] |= _bit(v)
    if for_cliques:
        for v in range(n):
            tree.adjacent[v, _word(v)] |= _bit(v)
            for word in range(words):
                tree.adjacent[v, word] ^= tree.candidates[0, word]
    _list_branches(tree, signed(0), signed(0))  # for a plain 0, Numba would compile it again
    return tree


@kernel
def explore(
    tree: Tree, best_weight: int, covered: np.ndarray, steps: int, work: int, tuning: TreeTuning
) -> tuple[int, int]:
    """Do `forest.PausedTree.search`."""
    words = len(tree.unplaced)
    depth = tree.depth[0]
    while depth >= 0 and steps > 0 and work > 0:
        k = tree.untried[depth] - 1
        if k < 0 or tree.set_weight[depth] + tree.most_gain[depth, k] <= best_weight:
            depth -= 1
            continue

        # Take v into the set. The later branches at this depth go without it.
        tree.untried[depth] = k
        v = tree.branches[depth, k]
        tree.chosen[depth] = v
        tree.candidates[depth, _word(v)] ^= _bit(v)
        for word in range(words):
            compatible = ~tree.adjacent[v, word]
            tree.candidates[depth + 1, word] = tree.candidates[depth, word] & compatible
        weight = tree.set_weight[depth] + tree.weights[v]
        depth += 1
        steps -= 1
        tree.set_weight[depth] = weight
        if weight > best_weight:
            best_weight = weight
            _write_cover(tree, depth, covered)

        n_members = _list_branches(tree, depth, best_weight - weight)
        work_each = words + tuning.word_overhead
        work -= work_each * (n_members + tuning.member_overhead)
    tree.depth[0] = depth
    return steps, work


@helper
def _list_branches(tree: Tree, depth: int, gain_to_beat: int) -> int:
    """Pack a node's candidates into cliques, and list those that could add over `gain_to_beat`.

    Return the number of the cliques' members.
    """
    unplaced = tree.unplaced
    words = len(unplaced)
    for word in range(words):
        unplaced[word] = tree.candidates[depth, word]
    most_gain = 0
    n_branches = 0
    n_members = 0
    first_word = 0
    while first_word < words:
        if unplaced[first_word] == 0:
            first_word += 1
            continue
        size, amount = _build_clique(tree, first_word)
        most_gain += amount
        n_members += size
        for place in range(size):
            v = tree.clique[place]
            tree.weights_left[v] -= amount
            if tree.weights_left[v] == 0:
                unplaced[_word(v)] ^= _bit(v)
                tree.weights_left[v] = tree.weights[v]  # for the next node
                tree.branches[depth, n_branches] = v
                tree.most_gain[depth, n_branches] = most_gain
                n_branches += most_gain > gain_to_beat
    tree.n_branches[depth] = n_branches
    tree.untried[depth] = n_branches
    return n_members


@helper
def _build_clique(tree: Tree, first_word: int) -> tuple[int, int]:
    """Fill `clique`, always with the lowest vertex that fits. Return its size and least weight."""
    fitting = tree.fitting
    words = len(fitting)
    for word in range(first_word, words):
        fitting[word] = tree.unplaced[word]
    size = 0
    least_weight = _HEAVIER_THAN_ANY
    for word in range(first_word, words):
        while fitting[word] != 0:
            v = _WORD_BITS * word + signed(trailing_zeros(fitting[word]))
            for later_word in range(word, words):
                fitting[later_word] &= tree.adjacent[v, later_word]
            tree.clique[size] = v
            size += 1
            least_weight = min(least_weight, tree.weights_left[v])
    return size, least_weight


@helper
def _write_cover(tree: Tree, depth: int, covered: np.ndarray) -> None:
    """Make `covered` hold all members but those of the current set."""
    for member in tree.members:
        covered[member] = True
    for level in range(depth):
        covered[tree.members[tree.chosen[level]]] = False


@helper
def _word(v: int) -> int:
    """Return which word of a bit set holds v."""
    return v >> 6


@helper
def _bit(v: int) -> np.uint64:
    """Return v's bit within that word."""
    return np.uint64(1) << np.uint64(v & (_WORD_BITS - 1))
