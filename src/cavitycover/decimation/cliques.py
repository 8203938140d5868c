"""The network of clique SP, which sees the short loops that the paper's SP is blind to."""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import uniform
from cavitycover.decimation.networks import Edges, Network
from cavitycover.graphs.cliques import Cliques
from cavitycover.graphs.graph import Adjacency
from cavitycover.messages.cliques import LEAST_Q, iterate_cliques


def network_on(graph: Adjacency, cliques: Cliques, y: float, rng: np.ndarray) -> Network:
    """Lone edges have a faster kernel for the same equations."""
    if len(cliques.members) == len(graph.neighbours) == 2 * (len(cliques.starts) - 1):
        return Edges(graph, y, rng)
    return CliqueSurveys(graph, cliques, rng)


class CliqueSurveys:
    """It serves the rule "uncover" only."""

    def __init__(self, graph: Adjacency, cliques: Cliques, rng: np.ndarray) -> None:
        self._graph, self._cliques = graph, Cliques(cliques.starts.copy(), cliques.members.copy())
        self._q, self._products = _random(len(cliques.members), rng), np.ones(graph.n)
        self.covered, self.degree = np.zeros(graph.n, bool), graph.degrees().astype(np.int32)
        self.never, self.joker = np.zeros(graph.n), np.zeros(graph.n)
        self.messages = len(graph.neighbours)

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        converged = iterate_cliques(
            self._cliques, self._q, self._products, y, max_sweeps, tolerance
        )
        self.never = _marginals(self._products, np.exp(-y))
        return converged

    def fix(self, chosen: np.ndarray, cover: np.ndarray) -> None:
        _uncover(self._graph, self.covered, chosen)
        count, self.messages = _shed(self._cliques, self._q, self.covered, self.degree)
        starts = self._cliques.starts[: count + 1]
        self._cliques = Cliques(starts, self._cliques.members[: starts[-1]])


@kernel
def _marginals(products: np.ndarray, a: float) -> np.ndarray:
    """pi^(0). A joker, with one certain warning, still ranks above a vertex with two."""
    never = np.empty(len(products))
    for v, product in enumerate(products):
        never[v] = product / (a + (1 - a) * product) + 1e-12 * (product > LEAST_Q**1.5)
    return never


@kernel
def _random(count: int, rng: np.ndarray) -> np.ndarray:
    return np.array([1 - uniform(rng) for _ in range(count)])


@kernel
def _uncover(graph: Adjacency, covered: np.ndarray, chosen: np.ndarray) -> None:
    fixed = 0
    for v in chosen:
        if not covered[v] and fixed < len(chosen):
            fixed += 1
            for u in graph.neighbours[graph.offsets[v] : graph.offsets[v + 1]]:
                fixed += not covered[u]
                covered[u] = True


@kernel
def _shed(
    cliques: Cliques, q: np.ndarray, covered: np.ndarray, degree: np.ndarray
) -> tuple[int, int]:
    """Drop covered vertices and emptied cliques in place. Returns the cliques and messages left."""
    starts, members = cliques
    count = kept = start = messages = 0
    degree[:] = 0
    for clique in range(len(starts) - 1):
        begin, stop = kept, starts[clique + 1]
        for entry in range(start, stop):
            members[kept], q[kept] = members[entry], q[entry]
            kept += not covered[members[entry]]
        start, size = stop, kept - begin
        if size < 2:
            kept = begin
            continue
        for entry in range(begin, kept):
            degree[members[entry]] += size - 1
        starts[count + 1], count, messages = kept, count + 1, messages + size * (size - 1)
    return count, messages
