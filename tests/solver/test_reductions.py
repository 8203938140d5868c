import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from scipy import optimize, sparse
from scipy.sparse.csgraph import maximum_bipartite_matching

import cavitycover as cc
from cavitycover.graphs.components import components
from cavitycover.solver.bounds import clique_followers
from cavitycover.solver.reductions import rules
from cavitycover.solver.reductions.matching import decide_by_matching, maximum_matching

RULES = ["LEAVES", "FOLDS", "DOMINATION", "UNCONFINED", "FUNNELS", "ALL_RULES"]


def by_matching(graph):
    partner = maximum_matching(graph, lambda: True)
    return rules.reduce_by(graph, decide_by_matching(graph, partner, components(graph)))


def assert_keeps_a_minimum(graph, reduction):
    for covered in (np.ones(reduction.graph.n, bool), naive.minimum_cover(reduction.graph)):
        lifted = reduction.lift(covered)
        assert naive.covers(graph, lifted)
        assert lifted.sum() == covered.sum() + reduction.offset
    assert lifted.sum() == naive.minimum(graph)


@pytest.mark.parametrize("name", RULES)
@settings(max_examples=300)
@given(graph=naive.small_graphs(20))
def test_each_rule_keeps_a_minimum_and_is_undone(name, graph):
    assert_keeps_a_minimum(graph._adjacency, rules.reduce(graph._adjacency, getattr(rules, name)))


@pytest.mark.parametrize(
    ("name", "graph"),
    [
        ("LEAVES", nx.path_graph(9)),
        ("FOLDS", nx.cycle_graph(9)),
        ("DOMINATION", nx.complete_graph(6)),
        ("UNCONFINED", nx.cycle_graph(5)),
        ("FUNNELS", nx.circular_ladder_graph(3)),
    ],
)
def test_each_rule_fires(name, graph):
    whole = naive.from_networkx(graph)._adjacency
    assert rules.reduce(whole, getattr(rules, name)).graph.n < whole.n


@settings(max_examples=300)
@given(naive.small_graphs(20))
def test_the_lp_rule_keeps_a_minimum_and_leaves_only_halves(graph):
    reduction = by_matching(graph._adjacency)
    assert_keeps_a_minimum(graph._adjacency, reduction)
    if graph.n_edges:
        incidence = np.eye(graph.n_vertices)[graph.edges()].sum(axis=1)
        relaxed = optimize.linprog(np.ones(graph.n_vertices), -incidence, -np.ones(graph.n_edges))
        assert reduction.offset + reduction.graph.n / 2 == pytest.approx(relaxed.fun)


@pytest.mark.parametrize("c", [1, 2.7, 4, 8])
def test_the_matching_is_as_large_as_scipys(c):
    graph = cc.random_graph(3000, c)._adjacency
    partner = maximum_matching(graph, lambda: True)
    matrix = sparse.csr_array(
        (np.ones(len(graph.neighbours)), graph.neighbours.astype(int), graph.offsets)
    )
    matched = np.flatnonzero(partner >= 0)
    assert matrix[matched, partner[matched]].all()
    assert (
        len(set(partner[matched])) == len(matched) == sum(maximum_bipartite_matching(matrix) >= 0)
    )


@given(naive.small_graphs())
def test_the_clique_bound_is_a_bound(graph):
    whole = graph._adjacency
    assert (
        (graph.n_edges > 0)
        <= clique_followers(whole, np.arange(whole.n)).sum()
        <= naive.minimum(whole)
    )
