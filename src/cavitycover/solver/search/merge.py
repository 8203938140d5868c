"""Combine covers of one graph."""

from collections.abc import Callable

import numpy as np

from cavitycover.compiled.jit import helper, kernel
from cavitycover.graphs.graph import Adjacency
from cavitycover.solver.instance import Instance
from cavitycover.solver.reductions.shrink import minimum_cut


def merge_into(best: np.ndarray, other: np.ndarray, instance: Instance) -> int:
    """Follow `other` on each connected region of disagreement where it is no heavier.

    No edge joins two regions, so the result is a cover. A search that has gained in one place
    and lost in another thus still counts. Returns the weight saved.
    """
    differs = best != other
    return _merge(instance.graph, instance.weights, best, differs, np.flatnonzero(differs))


@helper
def _gather(graph: Adjacency, differs: np.ndarray, root: int, region: np.ndarray) -> int:
    """List the connected region of `differs` around `root`, and clear it. Returns its size."""
    head, tail = 0, int(differs[root])
    differs[root], region[0] = False, root
    while head < tail:
        for k in range(graph.offsets[region[head]], graph.offsets[region[head] + 1]):
            if differs[graph.neighbours[k]]:
                differs[graph.neighbours[k]], region[tail] = False, graph.neighbours[k]
                tail += 1
        head += 1
    return tail


@kernel
def _merge(
    graph: Adjacency, weights: np.ndarray, best: np.ndarray, differs: np.ndarray, roots: np.ndarray
) -> int:
    room, saved = np.empty(len(roots), np.uint32), 0
    for root in roots:
        size, gain = _gather(graph, differs, root, room), 0
        for k in range(size):
            gain += weights[room[k]] if best[room[k]] else -weights[room[k]]
        saved += max(gain, 0)
        for k in range(size if gain >= 0 else 0):
            best[room[k]] = not best[room[k]]
    return saved


def cross_into(
    best: np.ndarray, other: np.ndarray, instance: Instance, go_on: Callable[[], bool]
) -> int:
    """The lightest cover that agrees with the two wherever they agree. Returns the weight saved.

    The vertices on which they differ form a bipartite graph, which a minimum cut solves.
    """
    differing = np.flatnonzero(best != other)
    part = instance.induced(differing)
    if not len(differing) or not (cut := minimum_cut(part, go_on)):
        return merge_into(best, other, instance)
    crossed = np.where(other[differing], ~cut[0], cut[1])  # a tie follows `other`
    saved = part.weight_of(best[differing]) - part.weight_of(crossed)
    best[differing] = crossed
    return saved


def join_changes(
    base: np.ndarray, covers: list[np.ndarray], graph: Adjacency
) -> tuple[np.ndarray, float]:
    """Apply each cover's changes from `base`, less the regions that clash with earlier ones.

    Returns the result, and the share of the later covers' changes that is lost.
    """
    joined, changes, lost = covers[0], 0, 0
    for other in covers[1:]:
        differs = base != other
        roots = np.flatnonzero(differs)
        changes, lost = changes + len(roots), lost + _join(graph, base, joined, differs, roots)
    return joined, lost / max(changes, 1)


@kernel
def _join(
    graph: Adjacency, base: np.ndarray, joined: np.ndarray, differs: np.ndarray, roots: np.ndarray
) -> int:
    room, lost = np.empty(len(roots), np.uint32), 0
    for root in roots:
        region, clashes = room[: _gather(graph, differs, root, room)], False
        for v in region:
            clashes |= joined[v] != base[v]
            for k in range(graph.offsets[v], graph.offsets[v + 1] if base[v] else 0):
                clashes |= base[graph.neighbours[k]] and not joined[graph.neighbours[k]]
        lost += len(region) * clashes
        if not clashes:
            for v in region:
                joined[v] = not base[v]
    return lost
