"""Judge from a sample of edges what a graph's triangles are like, and so which messages suit it.

Take an edge whose ends have more common neighbours than chance would give. If those are all joined
to each other, the edge lies in one clique, and messages can be passed through that. If not, it lies
in several overlapping cliques, and is tangled. Messages mislead there, as in a geometric graph.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below
from cavitycover.graphs.adjacency import Adjacency


class TriangleTuning(NamedTuple):
    """How a graph is judged by its triangles."""

    # Edges that are sampled. This many give each share to about 3%, in no noticeable time.
    sampled_edges: int = 300
    # An edge's triangles count if there are this many times as many as chance would give. A lower
    # value takes dense random graphs for structured ones.
    triangles_over_chance: int = 3
    # A graph is made of cliques if this share of its edges lies in cliques, and they outnumber its
    # tangled edges by this factor. Otherwise surveys on cliques cost more than they gain.
    least_share_in_cliques: float = 0.2
    cliques_over_tangles: float = 8
    # Above this share of tangled edges, messages mislead, and a greedy start is better and quicker.
    most_tangles_to_decimate: float = 0.5
    # Above this share, one decimation still helps, but further ones lose to local search.
    most_tangles_to_repeat: float = 0.25


TUNING = TriangleTuning()


class Triangles(NamedTuple):
    """The shares of the edges that are of each kind. The rest have no triangles to speak of."""

    in_one_clique: float
    tangled: float

    @property
    def are_common(self) -> bool:
        """Whether many edges lie in cliques, be those tangled or not."""
        return self.in_one_clique + self.tangled > TUNING.least_share_in_cliques

    @property
    def is_tangled(self) -> bool:
        """Whether most edges lie in overlapping cliques."""
        return self.tangled > TUNING.most_tangles_to_decimate

    @property
    def suit_many_decimations(self) -> bool:
        """Whether so few edges are tangled that further decimations can beat local search."""
        return self.tangled < TUNING.most_tangles_to_repeat

    @property
    def is_made_of_cliques(self) -> bool:
        """Whether the graph has many cliques, and they hardly overlap."""
        least = max(TUNING.least_share_in_cliques, TUNING.cliques_over_tangles * self.tangled)
        return self.in_one_clique > least


def sample_triangles(graph: Adjacency, rng: np.ndarray) -> Triangles:
    """Return the two shares, from random edges. It takes about one pass at the most."""
    return _sample(graph, TUNING, rng)


@kernel
def _sample(graph: Adjacency, tuning: TriangleTuning, rng: np.ndarray) -> Triangles:
    offsets = graph.offsets
    neighbours = graph.neighbours
    n = len(offsets) - 1
    mark = np.zeros(n, np.int32)  # each sample has two stamps of its own, so it needs no clearing
    in_one_clique = 0
    tangled = 0
    samples = 0
    work = 0
    while samples < tuning.sampled_edges and work < len(neighbours):
        samples += 1
        entry = below(rng, len(neighbours))
        u = np.searchsorted(offsets, entry, "right") - 1
        v = neighbours[entry]
        around_u = neighbours[offsets[u] : offsets[u + 1]]
        around_v = neighbours[offsets[v] : offsets[v + 1]]
        work += len(around_u) + len(around_v)

        beside_u = 2 * samples
        beside_both = 2 * samples + 1
        for w in around_u:
            mark[w] = beside_u
        common = 0
        witness = u
        for w in around_v:
            if mark[w] == beside_u:
                mark[w] = beside_both
                common += 1
                witness = np.int64(w)

        # One common neighbour stands for them all: is it joined to each of the others?
        links = 0
        for w in neighbours[offsets[witness] : offsets[witness + 1]]:
            links += mark[w] == beside_both
        many = tuning.triangles_over_chance * len(around_u) * len(around_v) / n
        if common > many + 0.5:  # to the nearest whole number
            if links == common - 1:
                in_one_clique += 1
            else:
                tangled += 1
    return Triangles(in_one_clique / max(samples, 1), tangled / max(samples, 1))
