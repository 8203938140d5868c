"""Surveys on the cliques of a graph that is being decimated.

The paper's SP takes a vertex's neighbours to be independent. In a clique they are not, and these
surveys allow for that. `messages.cliques` has the equations.
"""

import numpy as np

from cavitycover.base.workers import Workers
from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import uniform
from cavitycover.decimation.edges import EdgeSurveys
from cavitycover.decimation.network import Network
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.cliques import Cliques
from cavitycover.messages.cliques import LEAST_Q, iterate_cliques

# Each certain warning puts a factor LEAST_Q into a product. A product above this has at most one.
_ONE_CERTAIN_WARNING = LEAST_Q**1.5
_TIE_BREAK = 1e-12


def network_on(
    graph: Adjacency, cliques: Cliques, y: float, rng: np.ndarray, workers: Workers
) -> Network:
    """Return surveys on these cliques. If all are single edges, a faster kernel serves."""
    n_cliques = len(cliques.starts) - 1
    if 2 * n_cliques == graph.n_entries:
        return EdgeSurveys(graph, y, rng, workers)
    return CliqueSurveys(graph, cliques, rng)


class CliqueSurveys:
    """A `Network` whose arrays are in the graph's order."""

    knows_jokers = False

    def __init__(self, graph: Adjacency, cliques: Cliques, rng: np.ndarray) -> None:
        self._graph = graph
        self._cliques = Cliques(cliques.starts.copy(), cliques.members.copy())
        self._q = _random_messages(len(cliques.members), rng)
        self._products = np.ones(graph.n)
        self.covered = np.zeros(graph.n, bool)
        self._degree = graph.degrees().astype(np.int32)
        self._never = np.zeros(graph.n)
        self.remaining = int(np.count_nonzero(self._degree))
        self.n_messages = graph.n_entries

    @property
    def leaning(self) -> np.ndarray:
        """pi^(0), which is held above 0 while a vertex has edges."""
        return np.maximum(self._never, LEAST_Q) * (self._degree > 0)

    def degrees(self, places: np.ndarray) -> np.ndarray:
        """Return the number of uncovered edges of each of these vertices."""
        return self._degree.take(places)

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        """Pass the surveys, and return whether they converged."""
        converged = iterate_cliques(
            self._cliques, self._q, self._products, y, max_sweeps, tolerance
        )
        self._never = _never_covered(self._products, np.exp(-y))
        return converged

    def marginals(self) -> tuple[np.ndarray, np.ndarray]:
        """Return pi^(0), and zeros."""
        return self._never, np.zeros_like(self._never)

    def fix(self, chosen: np.ndarray, cover: np.ndarray) -> None:
        """Uncover the `chosen` vertices, as `Network.fix` describes. `cover` must be all false."""
        _uncover(self._graph, self.covered, chosen)
        n_cliques, self.n_messages = _shed(self._cliques, self._q, self.covered, self._degree)
        self.remaining = int(np.count_nonzero(self._degree))
        starts = self._cliques.starts[: n_cliques + 1]
        self._cliques = Cliques(starts, self._cliques.members[: starts[-1]])


@kernel
def _never_covered(products: np.ndarray, a: float) -> np.ndarray:
    """Return pi^(0) by Eq. 29.

    It is 0 for any vertex with a certain warning. A joker has just one, and is the better vertex
    to uncover, so it is raised a little above those with more.
    """
    never = np.empty(len(products))
    for v, product in enumerate(products):
        bonus = _TIE_BREAK if product > _ONE_CERTAIN_WARNING else 0.0
        never[v] = product / (a + (1 - a) * product) + bonus
    return never


@kernel
def _random_messages(count: int, rng: np.ndarray) -> np.ndarray:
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
    """Drop covered members, and the cliques that have no edge left, and count degrees anew.

    The arrays are closed up in place. Return the numbers of cliques and of messages that remain.
    """
    members = cliques.members
    degree[:] = 0
    n_cliques = 0
    n_messages = 0
    kept = 0
    old_start = 0
    for clique in range(len(cliques.starts) - 1):
        old_stop = cliques.starts[clique + 1]
        new_start = kept
        for place in range(old_start, old_stop):
            members[kept] = members[place]
            q[kept] = q[place]
            kept += not covered[members[place]]
        old_start = old_stop

        size = kept - new_start
        if size < 2:
            kept = new_start
            continue
        for place in range(new_start, kept):
            degree[members[place]] += size - 1
        n_cliques += 1
        cliques.starts[n_cliques] = kept
        n_messages += size * (size - 1)
    return n_cliques, n_messages
