import itertools

import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.decimation.cliques import CliqueSurveys
from cavitycover.graphs.cliques import split_into_cliques


def split(graph, work=10**9):
    cliques = split_into_cliques(graph.adjacency, work)
    return cliques, [part.tolist() for part in np.split(cliques.members, cliques.starts[1:])[:-1]]


@given(naive.small_graphs(20), st.sampled_from([0, 50, 10**9]))
def test_each_edge_lies_in_exactly_one_clique(graph, work):
    pairs = [
        sorted(pair)
        for clique in split(graph, work)[1]
        for pair in itertools.combinations(clique, 2)
    ]
    assert sorted(pairs) == graph.edges().tolist()


@given(st.lists(st.tuples(st.integers(0, 99), st.integers(1, 3)), min_size=1, max_size=6))
def test_on_a_tree_of_cliques_the_messages_give_the_minimum_covers(growth):
    cliques, n = [], 1
    for place, more in growth:
        cliques.append([place % n, *range(n, n + more)])
        n += more
    graph = cc.Graph.from_edges(
        [pair for each in cliques for pair in itertools.combinations(each, 2)]
    )
    assert sorted(map(sorted, split(graph)[1])) == sorted(cliques)
    network = CliqueSurveys(graph.adjacency, split(graph)[0], stream(0))
    assert network.converge(3.0, 50, 1e-13)
    least = naive.minimum(graph.adjacency)
    never = [
        naive.minimum(graph.adjacency.induced(np.delete(np.arange(n), v))) == least
        for v in range(n)
    ]
    assert network.marginals()[0] == pytest.approx(np.array(never, float), abs=1e-9)
    assert cc.solve(graph, "clique-survey", None).size == least


def test_with_loops_the_fixed_point_solves_the_enumerated_equations():
    graph, y = cc.random_graph(60, 14, 1, clique_size=3), 0.7
    cliques, members = split(graph)
    network = CliqueSurveys(graph.adjacency, cliques, stream(0))
    assert network.converge(y, 2000, 1e-13)
    keys = [(k, v) for k, clique in enumerate(members) for v in clique]
    eta = dict(zip(keys, 1 - network._q, strict=True))  # noqa: SLF001
    pi = {
        (k, v): naive.survey([eta[j, u] for j, u in keys if u == v and j != k], y) for k, v in keys
    }
    expected = [naive.clique_survey([pi[k, u] for u in members[k] if u != v], y) for k, v in keys]
    assert list(eta.values()) == pytest.approx(expected, abs=1e-10)
    assert np.mean([0.01 < value < 0.99 for value in expected]) > 0.5


def test_with_no_triangles_it_is_edge_sp():
    graph = nx.Graph(cc.random_graph(1500, 8).edges().tolist())
    graph.remove_nodes_from([v for v, count in nx.triangles(graph).items() if count])
    assert cc.solve(graph, "clique-survey", None).cover == cc.solve(graph, "survey", None).cover
    whole = naive.from_networkx(graph)
    network = CliqueSurveys(whole.adjacency, split(whole)[0], stream(0))
    network.converge(0.5, 2000, 1e-12)
    expected = cc.survey_propagation(whole, 0.5, tolerance=1e-12).marginals[:, 0]
    assert network.marginals()[0] == pytest.approx(expected, abs=1e-8)


def test_it_beats_edge_sp_on_cliques_and_meets_the_theory():
    graph = cc.random_graph(20_000, 12, clique_size=4)
    by_cliques, by_edges = (
        cc.solve(graph, method, None).size for method in ("clique-survey", "survey")
    )
    assert by_cliques < 0.997 * by_edges
    assert by_cliques / 20_000 == pytest.approx(cc.ensemble(12, clique_size=4).x, abs=0.003)
