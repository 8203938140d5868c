"""Branch and reduce for the largest independent set of a small graph with no weights.

A node of the tree is an independent set, and the vertices that are still open. It is first reduced
by the rules for degrees up to 2, and then pruned if `conflicts` shows that it cannot beat the best
set. Otherwise it branches on a vertex of the highest degree, which joins the set or does not.

A vertex v whose two neighbours are not adjacent is folded. Some largest set holds either v or both
neighbours. So one neighbour takes over the edges of the other, and stands for both from then on.
"""

from typing import NamedTuple, Self

import numpy as np

from cavitycover.base.workers import copy_for_a_thread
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
from cavitycover.compiled.stack import height, new_stack, pop, push
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.solver.exact import conflicts
from cavitycover.solver.exact.conflicts import Cliques, ConflictTuning, may_exceed, new_cliques


class ReducingTuning(NamedTuple):
    """The forecast of the tree's size, and the cost of a node."""

    # The branch that takes a vertex holds about this share of the node's tree, divided by the
    # degree. It serves only the forecast, and must be below 3, the least degree.
    share_with_vertex: float = 1.5
    # The work that a node costs for each open vertex, beyond the entries.
    vertex_work: int = 30


TUNING = ReducingTuning()


class _Nodes(NamedTuple):
    """A stack of the nodes that are still to be searched."""

    n_waiting: np.ndarray  # one number
    chosen: np.ndarray  # for each node, its independent set, without what its folds will add
    vertices: np.ndarray  # for each node, the set of those that are open
    changed: np.ndarray  # and those of them that have lost a neighbour since they were last reduced
    n_folds: np.ndarray  # for each node
    share: np.ndarray  # for each node, a guess at its part of the whole tree


class _Folds(NamedTuple):
    """A stack of the folds that lead to the current node."""

    middles: np.ndarray  # a stack of the vertices of degree 2; the other arrays go by these
    kept: np.ndarray  # the neighbour that stands for both
    dropped: np.ndarray  # the other one
    gained: np.ndarray  # the set of new neighbours that this has given to the first


class ReducingTree(NamedTuple):
    """A `forest.PausedTree`."""

    adjacent: np.ndarray  # for each vertex, the set of its neighbours, as the folds have left it
    degrees: np.ndarray  # for each open vertex, its open neighbours
    nodes: _Nodes
    folds: _Folds
    cliques: Cliques
    tuning: ReducingTuning

    def has_ended(self) -> bool:
        return not self.nodes.n_waiting[0]

    def share_left(self) -> float:
        return float(self.nodes.share[: self.nodes.n_waiting[0]].sum())

    def search(self, to_beat: int, covered: np.ndarray, steps: int, work: int) -> tuple[int, int]:
        return _explore(self, to_beat, covered, steps, work)

    def split_off(self) -> Self | None:
        n_waiting, *stacks = self.nodes
        if n_waiting[0] < 2:
            return None
        other = copy_for_a_thread(self)  # its first step undoes the folds of the later nodes
        other.nodes.n_waiting[0] = 1
        for stack in stacks:
            stack[: n_waiting[0] - 1] = stack[1 : n_waiting[0]]
        n_waiting[0] -= 1
        return other


def new_reducing_tree(graph: Adjacency) -> ReducingTree:
    """Return a search at its root. The graph's vertices must fit in a bit set."""
    return _plant(graph, TUNING, conflicts.TUNING)


@kernel
def _plant(graph: Adjacency, tuning: ReducingTuning, of_conflicts: ConflictTuning) -> ReducingTree:
    n = len(graph.offsets) - 1
    most_nodes = n + 1  # each branch decides a vertex, and leaves one more node waiting
    nodes = _Nodes(
        n_waiting=np.zeros(1, np.int64),
        chosen=new_table(most_nodes),
        vertices=new_table(most_nodes),
        changed=new_table(most_nodes),
        n_folds=np.empty(most_nodes, np.int64),
        share=np.empty(most_nodes),
    )
    folds = _Folds(new_stack(n), np.empty(n, np.int64), np.empty(n, np.int64), new_table(n))
    degrees = np.empty(n, np.uint16)
    cliques = new_cliques(n, of_conflicts)
    tree = ReducingTree(new_table(n), degrees, nodes, folds, cliques, tuning)

    vertices = empty()
    for v in range(n):
        vertices |= only(v)
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            store(tree.adjacent, v, load(tree.adjacent, v) | only(graph.neighbours[k]))
    _push_node(tree, empty(), vertices, vertices, 1.0)
    return tree


@kernel
def _explore(
    tree: ReducingTree, best_size: int, covered: np.ndarray, steps: int, work: int
) -> tuple[int, int]:
    nodes = tree.nodes
    while nodes.n_waiting[0] > 0 and steps > 0 and work > 0:
        nodes.n_waiting[0] -= 1
        node = nodes.n_waiting[0]
        share = nodes.share[node]
        _unfold_down_to(tree, nodes.n_folds[node])
        chosen, vertices = _reduce(tree, node)
        size = count(chosen) + height(tree.folds.middles)
        if size > best_size:
            best_size = size
            _write_cover(tree.folds, chosen, covered)

        v, n_entries = _count_degrees(tree, vertices)
        if may_exceed(tree.cliques, tree.adjacent, tree.degrees, vertices, best_size - size):
            _branch(tree, chosen, vertices, v, share)
        steps -= 1
        work -= tree.tuning.vertex_work * (count(vertices) + 1) + n_entries
    return steps, work


@helper
def _branch(tree: ReducingTree, chosen: Bitset, vertices: Bitset, v: int, share: float) -> None:
    """Leave two nodes waiting: one without v, and on top of it one with v in the set."""
    around = load(tree.adjacent, v) & vertices
    beyond = empty()
    for u in around:
        beyond |= load(tree.adjacent, u)
    others = vertices - only(v)
    share_with = share * tree.tuning.share_with_vertex / count(around)
    _push_node(tree, chosen, others, around, share - share_with)
    _push_node(tree, chosen | only(v), others - around, beyond, share_with)


@helper
def _push_node(
    tree: ReducingTree, chosen: Bitset, vertices: Bitset, changed: Bitset, share: float
) -> None:
    nodes = tree.nodes
    node = nodes.n_waiting[0]
    nodes.n_waiting[0] += 1
    store(nodes.chosen, node, chosen)
    store(nodes.vertices, node, vertices)
    store(nodes.changed, node, changed & vertices)
    nodes.n_folds[node] = height(tree.folds.middles)
    nodes.share[node] = share


@helper
def _count_degrees(tree: ReducingTree, vertices: Bitset) -> tuple[int, int]:
    """Bring `degrees` up to date. Return a vertex of the highest degree, and the sum of all."""
    highest_rank = 0
    total = 0
    for v in vertices:
        degree = count(load(tree.adjacent, v) & vertices)
        tree.degrees[v] = degree
        total += degree
        highest_rank = max(highest_rank, degree * CAPACITY + v)
    return highest_rank % CAPACITY, total


@helper
def _reduce(tree: ReducingTree, node: int) -> tuple[Bitset, Bitset]:
    """Remove a node's vertices of degree up to 2. Return its set and its open vertices."""
    chosen = load(tree.nodes.chosen, node)
    vertices = load(tree.nodes.vertices, node)
    changed = load(tree.nodes.changed, node)
    while not is_empty(changed):
        to_look_at = changed
        changed = empty()
        for v in to_look_at:
            around = load(tree.adjacent, v) & vertices
            degree = count(around)
            if degree > 2 or is_empty(vertices & only(v)):
                continue
            vertices -= around | only(v)
            for u in around:
                changed |= load(tree.adjacent, u)
            if degree == 2 and is_empty(load(tree.adjacent, first(around)) & around):
                kept = _fold(tree, v, around, vertices)
                vertices |= kept
                changed |= kept
            else:  # its neighbours form a clique, so it is as good a choice as any of them
                chosen |= only(v)
        changed &= vertices
    return chosen, vertices


@helper
def _fold(tree: ReducingTree, v: int, around: Bitset, others: Bitset) -> Bitset:
    """Give one of v's two neighbours the other's edges to `others`. Return the set of the first."""
    kept = first(around)
    dropped = first(around - only(kept))
    gained = (load(tree.adjacent, dropped) & others) - load(tree.adjacent, kept)
    store(tree.adjacent, kept, load(tree.adjacent, kept) | gained)
    for u in gained:
        store(tree.adjacent, u, load(tree.adjacent, u) | only(kept))

    folds = tree.folds
    push(folds.middles, v)
    folds.kept[v] = kept
    folds.dropped[v] = dropped
    store(folds.gained, v, gained)
    return only(kept)


@helper
def _unfold_down_to(tree: ReducingTree, n_folds: int) -> None:
    """Take away the edges that the later folds have added."""
    folds = tree.folds
    while height(folds.middles) > n_folds:
        v = pop(folds.middles)
        kept = folds.kept[v]
        gained = load(folds.gained, v)
        store(tree.adjacent, kept, load(tree.adjacent, kept) - gained)
        for u in gained:
            store(tree.adjacent, u, load(tree.adjacent, u) - only(kept))


@helper
def _write_cover(folds: _Folds, chosen: Bitset, covered: np.ndarray) -> None:
    """Make `covered` hold all vertices but those chosen, and one more for each fold, last first."""
    for v in range(len(covered)):
        covered[v] = is_empty(chosen & only(v))
    for place in range(height(folds.middles) - 1, -1, -1):
        v = folds.middles[place]
        covered[v if covered[folds.kept[v]] else folds.dropped[v]] = False
