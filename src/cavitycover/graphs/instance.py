"""A graph with whole weights, as the solver and the counter take it."""

from typing import NamedTuple

import numpy as np

from cavitycover.graphs.adjacency import Adjacency


class Instance(NamedTuple):
    """A simple graph, and a weight for each vertex.

    Kernels take int64 weights with a sum below 2^61. Longer ones are Python's own integers, and
    reach a kernel only through `ScaledWeights.rounded`.
    """

    graph: Adjacency
    weights: np.ndarray
    weighted: bool  # if not, every weight is 1, and the rules and searches for counts apply

    @classmethod
    def unweighted(cls, graph: Adjacency) -> "Instance":
        """Return the instance in which a cover's weight is its size."""
        return cls(graph, np.ones(graph.n, np.int64), weighted=False)

    def simplified(self) -> "Instance":
        """Return the same instance, as an unweighted one if every weight is 1."""
        if self.weighted and (self.weights == 1).all():
            return Instance.unweighted(self.graph)
        return self

    def weight_of(self, covered: np.ndarray) -> int:
        """Return the weight of a set of vertices."""
        return int(self.weights @ covered if self.weighted else np.count_nonzero(covered))

    def weights_by_component(
        self, component_of: np.ndarray, covered: np.ndarray | bool = True
    ) -> np.ndarray:
        """Return the weight of the `covered` vertices in each component; by default, of all."""
        totals = np.zeros(component_of.max(initial=-1) + 1, np.int64)
        np.add.at(totals, component_of, self.weights * covered)  # np.bincount would round
        return totals

    def weights_around(self) -> np.ndarray:
        """Return the weight of each vertex's neighbours, as floats, which may be rounded."""
        graph = self.graph
        if not self.weighted:
            return graph.degrees().astype(float)
        return np.bincount(graph.owners(), self.weights[graph.neighbours], graph.n)

    def typical_weight(self) -> float:
        """Return the mean weight, or 1 if that is more. It is the unit of gains and losses."""
        return max(self.weights.mean(), 1)

    def induced(self, vertices: np.ndarray) -> "Instance":
        """Return the instance on `vertices`, renumbered in their order."""
        return Instance(self.graph.induced(vertices), self.weights[vertices], self.weighted)

    def stretch(self, start: int, stop: int) -> "Instance":
        """Return the instance from vertex `start` up to `stop`. No edge may leave it."""
        return Instance(self.graph.stretch(start, stop), self.weights[start:stop], self.weighted)
