"""Combine covers of one graph.

A region is a connected set of the vertices on which two covers differ. No edge joins two regions,
so each can follow either cover, and the result is still a cover.
"""

from collections.abc import Callable

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.look_ahead import prefetch_visits
from cavitycover.solver.reductions.lp import minimum_cut


def merge_into(best: np.ndarray, other: np.ndarray, instance: Instance) -> int:
    """Make `best` follow `other` in each region where that is no heavier. Return the weight saved.

    So a search that has gained in one place, and lost in another, still counts.
    """
    differs = best != other
    return _merge(instance.graph, instance.weights, best, differs, np.flatnonzero(differs))


def cross_into(
    best: np.ndarray, other: np.ndarray, instance: Instance, keep_going: Callable[[], bool]
) -> int:
    """Make `best` the lightest cover that agrees wherever the two agree. Return the weight saved.

    The vertices on which they differ form a bipartite graph, since each side is independent, and a
    minimum cut solves that. If `keep_going` stops the cut, the two are merged instead.
    """
    differing = np.flatnonzero(best != other)
    if not len(differing):
        return 0
    part = instance.induced(differing)
    cut = minimum_cut(part, keep_going)
    if cut is None:
        return merge_into(best, other, instance)
    # With the vertices of `other` on the left, a tie follows `other`.
    crossed = np.where(other[differing], cut.left_covered, cut.right_covered)
    saved = part.weight_of(best[differing]) - part.weight_of(crossed)
    best[differing] = crossed
    return saved


def join_changes(
    base: np.ndarray, covers: list[np.ndarray], graph: Adjacency
) -> tuple[np.ndarray, float]:
    """Apply to the first of `covers`, in place, the changes that the others have made to `base`.

    A region that clashes with an earlier change is left out. Return the joined cover, and the
    share of the others' changes that is lost in that way.
    """
    joined, *others = covers
    changes = 0
    lost = 0
    for other in others:
        differs = base != other
        changed = np.flatnonzero(differs)
        changes += len(changed)
        lost += _join(graph, base, joined, differs, changed)
    return joined, lost / max(changes, 1)


@helper
def _take_region(graph: Adjacency, differs: np.ndarray, root: int, region: np.ndarray) -> int:
    """List the region around `root` in `region`, and clear it from `differs`. Return its size.

    That is 0 if the root's region has been taken before.
    """
    if not differs[root]:
        return 0
    differs[root] = False
    region[0] = root
    head = 0
    size = 1
    while head < size:
        prefetch_visits(graph, region, head, size, differs)
        v = region[head]
        head += 1
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[k]
            if differs[u]:
                differs[u] = False
                region[size] = u
                size += 1
    return size


@kernel
def _merge(
    graph: Adjacency, weights: np.ndarray, best: np.ndarray, differs: np.ndarray, roots: np.ndarray
) -> int:
    """Flip each differing region of `best` that gets no heavier. Return the weight saved."""
    region = np.empty(len(roots), np.uint32)
    saved = 0
    for root in roots:
        size = _take_region(graph, differs, root, region)
        gain = 0
        for k in range(size):
            v = region[k]
            gain += weights[v] if best[v] else -weights[v]
        if gain >= 0:
            saved += gain
            for k in range(size):
                best[region[k]] = not best[region[k]]
    return saved


@kernel
def _join(
    graph: Adjacency, base: np.ndarray, joined: np.ndarray, differs: np.ndarray, roots: np.ndarray
) -> int:
    """Apply each region that does not clash. Return the number of vertices in those that do."""
    region = np.empty(len(roots), np.uint32)
    lost = 0
    for root in roots:
        size = _take_region(graph, differs, root, region)
        clashes = False
        for k in range(size):
            clashes |= _clashes(graph, base, joined, region[k])
        if clashes:
            lost += size
        else:
            for k in range(size):
                joined[region[k]] = not base[region[k]]
    return lost


@helper
def _clashes(graph: Adjacency, base: np.ndarray, joined: np.ndarray, v: int) -> bool:
    """Return whether v has been changed already, or would leave the cover beside one that has."""
    clashes = joined[v] != base[v]
    if base[v]:
        for k in range(graph.offsets[v], graph.offsets[v + 1]):
            u = graph.neighbours[k]
            clashes |= base[u] and not joined[u]
    return clashes
