"""Accept other libraries' graphs, matrices and tables, without importing those libraries."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

import numpy as np

from cavitycover.base.arrays import as_array, holds_arrays, is_array
from cavitycover.base.errors import InputError
from cavitycover.formats.arrays import from_array, from_pairs, from_sparse_matrix
from cavitycover.formats.refusals import Refusal, notes_on_edges
from cavitycover.graphs.graph import Graph, build_graph


def as_graph(graph: Any, attribute: str = "weight") -> Graph:
    """Return any kind of graph that users may pass as a `Graph`.

    Each library is known by a method that only its objects have. `attribute` names the vertices'
    own weights, in the libraries that have attributes.
    """
    if isinstance(graph, Graph):
        return graph
    if hasattr(graph, "tocoo"):  # SciPy
        return from_sparse_matrix(graph)
    if hasattr(graph, "is_multigraph"):
        return _from_networkx(graph, attribute)
    if hasattr(graph, "get_edgelist"):
        return _from_igraph(graph, attribute)
    if hasattr(graph, "node_indices"):
        return _from_rustworkx(graph, attribute)
    if hasattr(graph, "to_pandas"):  # Arrow or Polars
        graph = graph.to_pandas()
    if hasattr(graph, "iloc") and graph.ndim == 1 and sum(map(bool, graph.index.names)) > 1:
        graph = graph.to_frame()  # a Series whose index has the ends, as after groupby
    if hasattr(graph, "iloc") and graph.ndim == 2:
        return _from_pandas(graph)
    if is_array(graph):
        return from_array(as_array(graph))
    if isinstance(graph, Iterable) and not isinstance(graph, str | bytes | dict | PathLike):
        return from_pairs(graph)
    raise TypeError(
        "expected a graph, a matrix, a DataFrame of edges or a list of pairs, not "
        f"{type(graph).__name__}; for a file, see read_graph"
    )


def _from_pandas(frame: Any) -> Graph:
    from cavitycover.formats.layouts.frames import graph_in_frame  # only tables need Arrow

    try:
        return graph_in_frame(frame, "the DataFrame", columns=None, trusts_two=True)
    except Refusal as doubt:
        advice = "; pass just the two columns, as frame.reset_index()[[A, B]].to_numpy()"
        raise InputError(f"{doubt}{advice if doubt.readings else ''}") from None


def _from_networkx(graph: Any, attribute: str) -> Graph:
    labels = list(graph.nodes)
    if holds_arrays(labels):
        raise InputError(
            "the graph's nodes are tensors, each of which NetworkX takes for a new vertex; "
            "build it from edges.tolist()"
        )
    vertex_of = {label: vertex for vertex, label in enumerate(labels)}
    ends = []
    has_edge_weights = False
    for u, v, data in graph.edges(data=True):
        ends += [vertex_of[u], vertex_of[v]]
        has_edge_weights |= "weight" in data
    pairs = np.array(ends, np.uint32).reshape(-1, 2)
    notes = notes_on_edges(has_edge_weights, graph.is_directed())
    weights = [data.get(attribute) for data in graph.nodes.values()]
    return build_graph(pairs, len(labels), labels, notes, weights)


def _from_igraph(graph: Any, attribute: str) -> Graph:
    """Vertices go by their names if each has its own, and otherwise by their indices."""
    n = graph.vcount()
    attributes = graph.vs.attributes()
    notes = notes_on_edges("weight" in graph.es.attributes(), graph.is_directed())
    names = graph.vs["name"] if "name" in attributes else []
    each_has_its_own = len(set(names) - {None}) == n
    if names and not each_has_its_own:
        notes.append("some vertices share a name or have none, so all go by their indices")
    pairs = np.array(graph.get_edgelist(), np.uint32).reshape(-1, 2)
    weights = graph.vs[attribute] if attribute in attributes else None
    built = build_graph(pairs, n, names if each_has_its_own else range(n), notes, weights)
    if each_has_its_own:
        built.other_names.append(range(n))
    return built


def _from_rustworkx(graph: Any, attribute: str) -> Graph:
    """Vertices go by their indices, which have gaps where nodes were removed."""
    labels = np.array(graph.node_indices(), np.int64)
    pairs = np.searchsorted(labels, np.array(graph.edge_list(), np.int64).reshape(-1, 2))
    has_edge_weights = any(data not in (None, {}) for data in graph.edges())
    notes = notes_on_edges(has_edge_weights, directed=hasattr(graph, "in_degree"))
    weights = [data.get(attribute) if isinstance(data, Mapping) else None for data in graph.nodes()]
    return build_graph(pairs, len(labels), labels, notes, weights)
