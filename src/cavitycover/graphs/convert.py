"""Accept NetworkX graphs and SciPy matrices without importing either library."""

from typing import Any

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.graphs.graph import Graph, build_graph


def as_graph(graph: Any) -> Graph:
    """Directions and weights are dropped; a stored zero in a matrix is no edge."""
    if isinstance(graph, Graph):
        return graph
    if hasattr(graph, "tocoo"):
        if len(graph.shape) != 2 or graph.shape[0] != graph.shape[1]:
            raise InputError(f"an adjacency matrix must be square, not {graph.shape}")
        entries = graph.tocoo()
        pairs = np.column_stack([entries.row, entries.col])[entries.data != 0]
        return Graph.from_edges(pairs, graph.shape[0])
    if hasattr(graph, "is_multigraph"):
        labels = list(graph.nodes)
        vertex = {label: place for place, label in enumerate(labels)}
        ends = np.fromiter((vertex[end] for edge in graph.edges() for end in edge), np.uint32)
        return build_graph(ends.reshape(-1, 2), len(labels), labels)
    raise TypeError(
        "expected a cavitycover Graph, a NetworkX graph or a SciPy sparse matrix, not "
        f"{type(graph).__name__}; see Graph.from_edges and read_graph"
    )
