import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx

import cavitycover as cc

STAR = [("hub", "a"), ("hub", "b"), ("c", "hub")]


@pytest.mark.parametrize(
    ("graph", "cover"),
    [
        (STAR, "hub"),
        (iter(STAR), "hub"),
        ([((0, 0), 1), ((0, 0), 2)], (0, 0)),
        (np.array(STAR), "hub"),
        (np.array([[7, 1], [7, 2], [7, 30]]), 7),
        (pd.DataFrame(STAR), "hub"),
        (pd.DataFrame([(0, 1), (0, 2)]), 0),
        (pd.DataFrame([(0.5, *edge) for edge in STAR], columns=["w", "from", "to"]), "hub"),
        (nx.to_pandas_adjacency(nx.Graph(STAR)).iloc[:, ::-1], "hub"),
        (nx.to_pandas_adjacency(nx.star_graph(3)), 0),
        (nx.to_numpy_array(nx.Graph(STAR)), 0),
        (igraph.Graph.TupleList(STAR), "hub"),
        (igraph.Graph.Star(5, center=2), 2),
        (rustworkx.generators.star_graph(5), 0),
    ],
)
def test_what_solve_takes(graph, cover):
    assert cc.solve(graph).cover == {cover}


def test_rustworkx_indices_keep_their_gaps():
    graph = rustworkx.generators.path_graph(4)
    graph.remove_node(0)
    assert cc.solve(graph).cover == {2}


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ([[0, 1, 1], [1, 0, 0], [1, 0, 0]], "edge 1 must be a pair"),
        (["ab", "bc"], "edge 1 must be a pair"),
        (np.array([[0, 1], [1, 2]]), "matrix or two edges"),
        (np.full((3, 3), np.nan), "NaN"),
        (np.ones((4, 3)), "square"),
        (pd.DataFrame([("a", "b"), ("b", None)]), "row 2"),
        (pd.DataFrame([list("abc"), list("bca"), list("acb")]), "just the two columns"),
    ],
)
def test_what_it_refuses(graph, message):
    with pytest.raises(ValueError, match=message):
        cc.solve(graph)


@pytest.mark.parametrize("function", [cc.solve, cc.survey_propagation, cc.warning_propagation])
def test_notes_reach_the_result(function):
    graph = nx.DiGraph([(0, 1, {"weight": 2})])
    graph.nodes[0]["weight"] = 3
    notes = " ".join(function(graph).notes)
    assert all(word in notes for word in ("edges' weights", "vertices' weights", "directions"))
