"""A graph with whole weights, as every step of the solver takes it."""

from typing import NamedTuple

import numpy as np

from cavitycover.graphs.graph import Adjacency


class Instance(NamedTuple):
    graph: Adjacency
    weights: np.ndarray  # int64, with a sum below 2^61
    weighted: bool  # if not, every weight is 1, and the rules and searches for counts apply

    @classmethod
    def unweighted(cls, graph: Adjacency) -> "Instance":
        return cls(graph, np.ones(graph.n, np.int64), False)

    def weight_of(self, covered: np.ndarray) -> int:
        return int(self.weights @ covered if self.weighted else np.count_nonzero(covered))

    def weights_by(self, label: np.ndarray, covered: np.ndarray | bool = True) -> np.ndarray:
        """The weight of `covered` in each component. np.bincount would round."""
        totals = np.zeros(label.max(initial=-1) + 1, np.int64)
        np.add.at(totals, label, self.weights * covered)
        return totals

    def induced(self, vertices: np.ndarray) -> "Instance":
        return Instance(self.graph.induced(vertices), self.weights[vertices], self.weighted)
