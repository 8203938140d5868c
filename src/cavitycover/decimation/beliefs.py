"""Belief propagation on weighted vertices, in the layout of the paper's surveys.

A vertex has the fugacity 1 / a = exp(beta w), and sends q = a / (a + prod of the other q).
"""

import numpy as np

from cavitycover.decimation.networks import Edges
from cavitycover.graphs.graph import Adjacency
from cavitycover.messages.sweeps import MAX_Y, column_products, iterate


class Beliefs(Edges):
    """It tells no jokers apart, so it serves the rule "uncover" only."""

    def __init__(self, graph: Adjacency, weights: np.ndarray, y: float, rng: np.ndarray) -> None:
        # At y = 3, beta <w> is 11 for c = 5 and 4 for c = 30: about where beliefs stop converging.
        beta = y * (1 + 13 * graph.n / len(graph.neighbours)) / max(weights.mean(), 1)
        exponents = beta * weights
        self._by_vertex = np.append(np.exp(-exponents.clip(max=MAX_Y)), 1.0)
        super().__init__(graph, MAX_Y, rng)  # which asks for double precision

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        a = self._by_vertex[self._layout.vertex]
        _, converged = iterate(self._layout, self._q, y, max_sweeps, tolerance, a)
        products = column_products(self._layout, self._q)
        self.never = products / (a + products)
        return converged
