"""Gather the neighbourhoods that overlap a hard one, so that one solve can settle them all."""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.instance import Instance


class RegionTuning(NamedTuple):
    """How far a region reaches."""

    # A neighbourhood joins if this share of it lies in the hard one. The region must then have this
    # share of all pairs joined, so that its complement is not much larger than itself.
    dense_share: float = 1 / 3


TUNING = RegionTuning()


class Region(NamedTuple):
    """Any clique that starts at one of the `firsts`, and beats the best, lies in the `vertices`."""

    firsts: np.ndarray
    vertices: np.ndarray


def dense_region(
    instance: Instance, later: Adjacency, v: int, open_firsts: np.ndarray, to_beat: int
) -> Region:
    """Return the region around v's neighbourhood, or only that if the region would be sparse."""
    own = _with_neighbourhoods(later, np.array([v]))
    overlaps = _share_within(later, open_firsts, own) >= TUNING.dense_share
    union = _with_neighbourhoods(later, open_firsts[overlaps])
    vertices = _without_strays(instance, np.flatnonzero(union), to_beat)
    if instance.graph.induced(vertices).n_entries < TUNING.dense_share * len(vertices) ** 2:
        union = own
        vertices = _without_strays(instance, np.flatnonzero(own), to_beat)
    lies_within = _share_within(later, open_firsts, union) == 1
    return Region(open_firsts[lies_within], vertices)


def _without_strays(instance: Instance, vertices: np.ndarray, to_beat: int) -> np.ndarray:
    """Drop those that have too few neighbours among the rest for a clique above `to_beat`."""
    inside = instance.induced(vertices)
    too_few = to_beat // int(inside.weights.max())
    return vertices[inside.graph.degrees() + 1 > too_few]


@kernel
def _with_neighbourhoods(later: Adjacency, firsts: np.ndarray) -> np.ndarray:
    """Return the set of these vertices and their later neighbours."""
    union = np.zeros(len(later.offsets) - 1, np.bool_)
    for v in firsts:
        union[v] = True
        for k in range(later.offsets[v], later.offsets[v + 1]):
            union[later.neighbours[k]] = True
    return union


@kernel
def _share_within(later: Adjacency, firsts: np.ndarray, vertices: np.ndarray) -> np.ndarray:
    """Return, for each first vertex with its later neighbours, the share that is in a set."""
    shares = np.empty(len(firsts))
    for place, v in enumerate(firsts):
        n_within = int(vertices[v])
        for k in range(later.offsets[v], later.offsets[v + 1]):
            n_within += vertices[later.neighbours[k]]
        shares[place] = n_within / (1 + later.offsets[v + 1] - later.offsets[v])
    return shares
