"""Belief propagation on the weighted vertices of a graph that is being decimated.

It gives a cover of weight W a chance in proportion to exp(-beta W). The product T of a vertex has
the factor exp(beta w), and is its odds of being uncovered.
"""

import numpy as np

from cavitycover.base.workers import Workers
from cavitycover.decimation.edges import EdgeNetwork
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.messages.arranging import lay_out
from cavitycover.messages.field import BELIEF_EQUATION, MAX_Y, Field
from cavitycover.messages.sweeps import Tolerance

# beta times the mean weight is y (1 + _SPARSE_BOOST / c). At y = 3 that is 11 for c = 5, and 4 for
# c = 30, which is about where beliefs stop converging.
_SPARSE_BOOST = 13
# Up to this beta w, the floors of single precision change no message by more than its rounding.
_MAX_SINGLE_PRECISION_COST = 20.0


class EdgeBeliefs(EdgeNetwork):
    """A `Network` in which pi^(0) is a vertex's chance of being uncovered."""

    knows_jokers = False

    def __init__(
        self, graph: Adjacency, weights: np.ndarray, y: float, rng: np.ndarray, workers: Workers
    ) -> None:
        beta = y * (1 + _SPARSE_BOOST * graph.n / graph.n_entries) / max(weights.mean(), 1)
        costs = (beta * weights).clip(max=MAX_Y)
        precision = np.float32 if costs.max() <= _MAX_SINGLE_PRECISION_COST else np.float64
        layout = lay_out(graph, workers)
        factors = layout.by_column(np.exp(costs).astype(precision), empty=0)
        super().__init__(graph, Field(layout, BELIEF_EQUATION, factors, rng, workers))

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        """Pass the beliefs, and return whether they converged. They keep their first y."""
        _, converged = self.field.settle(max_sweeps, Tolerance(tolerance))
        return converged

    def marginals(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the chances of being uncovered, and zeros."""
        return self.leaning / (1 + self.leaning), np.zeros_like(self.leaning)
