from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from naive import small_graphs
from scipy import sparse, stats

import cavitycover as cc
from cavitycover.graphs.components import find_components


@given(st.lists(st.tuples(st.integers(0, 12), st.integers(0, 12)), max_size=60))
def test_edges_are_distinct_and_sorted(pairs):
    graph = cc.Graph.from_edges(pairs, 15)
    expected = sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})
    assert list(map(tuple, graph.edges().tolist())) == expected
    assert (graph.n_vertices, graph.n_edges) == (15, len(expected))


@pytest.mark.parametrize(
    ("edges", "n", "cause"),
    [
        ([[0, -1]], None, "count from 0"),
        ([[0, 5]], 3, "vertex 5"),
        ([[0, 1.5]], None, "integers"),
        ([0, 1, 2], None, "shape"),
        ([[0, 10**12]], None, "n_vertices"),
    ],
)
def test_bad_edges_are_refused(edges, n, cause):
    with pytest.raises(ValueError, match=cause):
        cc.Graph.from_edges(edges, n)


@pytest.mark.parametrize(("n", "c"), [(1, 0), (10, 9), (30, 28), (101, 3.3), (5000, 10)])
def test_a_random_graph_has_exactly_its_edges(n, c):
    graph = cc.random_graph(n, c, seed=1)
    assert (graph.n_vertices, graph.n_edges, graph.notes) == (n, round(c * n / 2), ())


def test_every_random_graph_is_equally_likely():
    counts = Counter(cc.random_graph(4, 1.5, seed).edges().tobytes() for seed in range(2000))
    assert len(counts) == 20
    assert stats.chisquare(list(counts.values())).pvalue > 1e-3


def test_a_seed_repeats_and_four_is_four():
    assert np.array_equal(cc.random_graph(99, 4, 7).edges(), cc.random_graph(99, 4.0, 7).edges())


@pytest.mark.parametrize("c", [-1, 10, float("nan")])
def test_an_impossible_degree_is_refused(c):
    with pytest.raises(ValueError, match="mean degree"):
        cc.random_graph(10, c)


@given(small_graphs())
def test_components_and_complement_match_networkx(graph):
    other = nx.empty_graph(graph.n_vertices)
    other.add_edges_from(graph.edges().tolist())
    found = find_components(graph.adjacency)
    for label, members in enumerate(sorted(nx.connected_components(other), key=min)):
        assert set(np.flatnonzero(found.component_of == label)) == members
        assert found.is_bipartite[label] == nx.is_bipartite(other.subgraph(members))
    assert graph.complement().edges().tolist() == sorted(map(sorted, nx.complement(other).edges))


def test_every_function_takes_networkx_and_scipy():
    star = nx.DiGraph([("hub", ("a", 1)), (2.5, "hub"), ("hub", "leaf")])
    assert cc.solve(star).cover == {"hub"}
    assert cc.solve(star).independent_set == {("a", 1), 2.5, "leaf"}
    for graph in (
        star,
        nx.to_scipy_sparse_array(star),
        sparse.triu(nx.adjacency_matrix(star.to_undirected())),
    ):
        assert cc.solve(graph).size == 1
        assert cc.warning_propagation(graph).cover_estimate == 1
        assert cc.survey_propagation(graph).cover_estimate == pytest.approx(1)


@pytest.mark.parametrize(
    ("n", "law"),
    [
        (1000, {3: 1, 6: 1}),
        (1000, {0: 2, 1: 5, 7: 2.99, 400: 0.01}),
        (12, {11: 1}),
        (40, {36: 3, 0: 0}),
        (10, {9: 1, 1: 9}),
    ],
)
def test_a_law_is_drawn_exactly_as_a_simple_graph(n, law):
    for seed in range(10):
        graph = cc.random_graph(n, degrees=law, seed=seed)
        found = Counter(np.bincount(graph.edges().ravel(), minlength=n).tolist())
        assert graph.notes == ()
        assert found.keys() <= law.keys()
        assert all(abs(found[d] - n * share / sum(law.values())) < 2 for d, share in law.items())


def test_graphs_with_given_degrees_are_about_equally_likely():
    graphs = (cc.random_graph(6, degrees={2: 1}, seed=seed) for seed in range(2100))
    counts = Counter(graph.edges().tobytes() for graph in graphs)
    assert len(counts) == 70
    assert max(counts.values()) < 2 * 2100 / 70


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"degrees": {3: -1}}, "share of degree 3"),
        ({"degrees": {}}, "empty"),
        ({"degrees": {2.5: 1}}, "whole number"),
        ({"degrees": {9: 1}}, "more than 9 vertices"),
        ({"degrees": {3: 1}}, "odd"),
        ({"degrees": {8: 1, 2: 2}, "c": 3}, "either"),
        ({"degrees": {8: 4, 2: 5}}, "no simple graph"),
        ({"c": 3, "clique_size": 10}, "clique of 10"),
    ],
)
def test_an_impossible_law_is_refused(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        cc.random_graph(9, **arguments)
