"""Belief propagation on weighted vertices, in the layout of the paper's surveys.

It gives a cover of weight W a chance in proportion to exp(-beta W). A vertex of weight w has the
penalty a = exp(-beta w), and sends q = a / (a + P), with P the product of its other incoming q.
"""

import numpy as np

from cavitycover.decimation.edges import EdgeSurveys, by_column
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.messages.sweeps import MAX_Y, column_products, iterate

# beta times the mean weight is y (1 + _SPARSE_BOOST / c). At y = 3 that is 11 for c = 5, and 4 for
# c = 30, which is about where beliefs stop converging.
_SPARSE_BOOST = 13


class EdgeBeliefs(EdgeSurveys):
    """A `Network` in which `never` is a vertex's chance of being uncovered."""

    knows_jokers = False

    def __init__(self, graph: Adjacency, weights: np.ndarray, y: float, rng: np.ndarray) -> None:
        beta = y * (1 + _SPARSE_BOOST * graph.n / graph.n_entries) / max(weights.mean(), 1)
        self._penalties = np.exp(-(beta * weights).clip(max=MAX_Y))
        super().__init__(graph, MAX_Y, rng)  # penalties as small as that need double precision

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        """Pass the beliefs, update `never`, and return whether they converged."""
        a = by_column(self._penalties, self._layout.vertex, empty=1.0)
        _, converged = iterate(self._layout, self._q, y, max_sweeps, tolerance, a)
        products = column_products(self._layout, self._q)
        self.never = products / (a + products)
        return converged
