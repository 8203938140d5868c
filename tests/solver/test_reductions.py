from itertools import combinations

import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from scipy import optimize, sparse
from scipy.sparse.csgraph import maximum_bipartite_matching

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.graphs.components import find_components
from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.cliques import clique_followers
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.reductions import rules, weighted_rules
from cavitycover.solver.reductions.lp import minimum_cut, reduce_by_cut
from cavitycover.solver.reductions.matching import maximum_matching
from cavitycover.solver.reductions.shrink import shrink

RULES = ["LEAVES", "FOLDS", "DOMINATION", "UNCONFINED", "FUNNELS", "ALL_RULES"]


def by_matching(graph):
    return by_lp(Instance.unweighted(graph))


def by_lp(instance):
    cut = minimum_cut(instance, lambda: True)
    return reduce_by_cut(instance, cut, find_components(instance.graph))


def assert_keeps_a_minimum(graph, reduction):
    for covered in (
        np.ones(reduction.remainder.graph.n, bool),
        naive.minimum_cover(reduction.remainder.graph),
    ):
        lifted = reduction.lift(covered)
        assert naive.covers(graph, lifted)
        assert lifted.sum() == covered.sum() + reduction.offset
    assert lifted.sum() == naive.minimum(graph)


@pytest.mark.parametrize("name", RULES)
@settings(max_examples=300)
@given(graph=naive.small_graphs(20))
def test_each_rule_keeps_a_minimum_and_is_undone(name, graph):
    assert_keeps_a_minimum(
        graph.adjacency, rules.reduce_unweighted(graph.adjacency, getattr(rules, name))
    )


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
    whole = naive.from_networkx(graph).adjacency
    assert rules.reduce_unweighted(whole, getattr(rules, name)).remainder.graph.n < whole.n


@settings(max_examples=300)
@given(naive.small_graphs(20))
def test_the_lp_rule_keeps_a_minimum_and_leaves_only_halves(graph):
    reduction = by_matching(graph.adjacency)
    assert_keeps_a_minimum(graph.adjacency, reduction)
    if graph.n_edges:
        incidence = np.eye(graph.n_vertices)[graph.edges()].sum(axis=1)
        relaxed = optimize.linprog(np.ones(graph.n_vertices), -incidence, -np.ones(graph.n_edges))
        assert reduction.offset + reduction.remainder.graph.n / 2 == pytest.approx(relaxed.fun)


@pytest.mark.parametrize("c", [1, 2.7, 4, 8])
def test_the_matching_is_as_large_as_scipys(c):
    graph = cc.random_graph(3000, c).adjacency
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
    whole = graph.adjacency
    assert (
        (graph.n_edges > 0)
        <= clique_followers(whole, np.arange(whole.n)).sum()
        <= naive.minimum(whole)
    )


def assert_keeps_a_lightest(instance, reduction):
    left = reduction.remainder
    for covered in (np.ones(left.graph.n, bool), naive.minimum_cover(left.graph, left.weights)):
        lifted = reduction.lift(covered)
        assert naive.covers(instance.graph, lifted)
        assert instance.weight_of(lifted) <= left.weight_of(covered) + reduction.offset
    least = naive.minimum(instance.graph, instance.weights)
    assert instance.weight_of(lifted) == left.weight_of(covered) + reduction.offset == least


@pytest.mark.parametrize("name", ["HEAVY", "SIMPLICIAL", "VEES", "OUTWEIGHED", "ALL_RULES"])
@settings(max_examples=400)
@given(instance=naive.weighted_instances())
def test_each_weighted_rule_keeps_a_lightest_cover(name, instance):
    assert_keeps_a_lightest(
        instance, weighted_rules.reduce_weighted(instance, getattr(weighted_rules, name))
    )


@pytest.mark.parametrize(
    ("name", "graph", "weights"),
    [
        ("HEAVY", nx.star_graph(3), [9, 2, 2, 2]),
        ("SIMPLICIAL", nx.complete_graph(4), [1, 2, 3, 4]),
        ("VEES", nx.cycle_graph(5), [3, 4, 5, 4, 4]),
        ("OUTWEIGHED", nx.wheel_graph(6), [2, 3, 3, 3, 3, 3]),
    ],
)
def test_each_weighted_rule_fires(name, graph, weights):
    instance = Instance(naive.from_networkx(graph).adjacency, np.array(weights), True)
    with_rule = weighted_rules.reduce_weighted(instance, getattr(weighted_rules, name))
    without = weighted_rules.reduce_weighted(instance, rules=0)
    assert with_rule.remainder.graph.n < without.remainder.graph.n


@settings(max_examples=300)
@given(naive.weighted_instances())
def test_the_flow_keeps_a_lightest_cover(instance):
    assert_keeps_a_lightest(instance, by_lp(instance))


@pytest.mark.parametrize("c", [2, 4, 8])
def test_the_flow_solves_the_lp(c):
    graph, weights = cc.random_graph(600, c), np.random.default_rng(0).integers(1, 200, 600)
    cut = minimum_cut(Instance(graph.adjacency, weights, True), lambda: True)
    incidence = np.eye(600)[graph.edges()].sum(axis=1)
    relaxed = optimize.linprog(weights, -incidence, -np.ones(graph.n_edges))
    assert (weights @ cut.left_covered + weights @ cut.right_covered) / 2 == pytest.approx(
        relaxed.fun
    )


def test_funnels_are_kept_on_cliques_only_where_they_take_most_of_the_graph():
    def left_of(graph):
        return shrink(Instance.unweighted(graph.adjacency), Clock(), stream(0)).remainder.graph

    triangles = left_of(cc.random_graph(15_000, 10, clique_size=3))
    after_funnels = rules.reduce_unweighted(triangles, rules.FUNNELS).remainder.graph
    assert 10_000 < after_funnels.n < triangles.n
    # Each vertex of a cubic graph becomes a triangle: funnels undo that, and the rest follows.
    cubic = nx.random_regular_graph(3, 8000, seed=0)
    truncated = nx.Graph([((u, v), (v, u)) for u, v in cubic.edges])
    truncated.add_edges_from(((u, v), (u, w)) for u in cubic for v, w in combinations(cubic[u], 2))
    assert left_of(naive.from_networkx(nx.convert_node_labels_to_integers(truncated))).n < 10_000
