"""`largest_clique` against NetworkX, by every route that its search can take."""

import itertools
import math
from fractions import Fraction

import naive
import networkx as nx
import numpy as np
import proving
import pytest
from hypothesis import given
from tuning import retune, tuned

import cavitycover as cc
from cavitycover.clique_search import neighbourhoods, regions, search
from cavitycover.graphs.adjacency import Adjacency

HURRIED_TREES = {neighbourhoods: {"most_work": 40, "slice_work": 500}, search: {"batch_size": 7}}
ROUTES = {
    "trees": {},
    "regions": HURRIED_TREES,
    "single neighbourhoods": HURRIED_TREES | {regions: {"dense_share": 1.0}},
}


def some_graph(seed):
    chance = np.random.default_rng(seed)
    n = int(chance.integers(1, 70))
    kinds = [
        lambda: nx.gnp_random_graph(n, chance.choice([0.05, 0.2, 0.5, 0.7]), seed),
        lambda: nx.powerlaw_cluster_graph(3 * n + 6, 5, 0.7, seed),
        lambda: nx.relaxed_caveman_graph(5, n // 4 + 2, 0.2, seed),
        lambda: proving.geometric_graph(2 * n, chance),
    ]
    return kinds[seed % len(kinds)]()


def heaviest(graph, weights):
    without_loops = nx.Graph((u, v) for u, v in graph.edges if u != v)
    without_loops.add_nodes_from(graph)
    cliques = nx.find_cliques(without_loops)
    return max(sum(max(weights[v], 0) for v in clique) for clique in cliques)


def is_clique(graph, vertices):
    return all(graph.has_edge(u, v) for u, v in itertools.combinations(vertices, 2))


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("span", [None, (1, 200), (-2, 4)])
def test_it_agrees_with_networkx(route, span):
    for seed in range(80):
        graph = some_graph(seed)
        drawn = np.random.default_rng(seed).integers(*span or (1, 2), len(graph))
        weights = dict(zip(graph, drawn.tolist(), strict=True))
        with tuned(ROUTES[route]):
            found = cc.largest_clique(graph, None, span and weights, threads=1 + seed % 3)
        assert is_clique(graph, found.vertices)
        assert found.size == len(found.vertices)
        assert found.weight == sum(weights[v] for v in found.vertices)
        assert found.weight == found.upper_bound == heaviest(graph, weights)
        assert found.optimal


@pytest.mark.parametrize(
    "draw",
    [
        lambda chance, n: chance.uniform(size=n).tolist(),
        lambda chance, n: chance.lognormal(0, 3, n).tolist(),
        lambda chance, n: [0.1] * n,
        lambda chance, n: [Fraction(int(k), 7) for k in chance.integers(1, 9, n)],
        lambda chance, n: [10**30 * int(k) + 1 for k in chance.integers(1, 10**9, n)],
    ],
    ids=["uniform", "wide", "equal", "fractions", "long"],
)
def test_real_weights_get_proofs(draw):
    for seed in range(20):
        graph = some_graph(seed)
        weights = dict(zip(graph, draw(np.random.default_rng(seed), len(graph)), strict=True))
        exact = {v: Fraction(weight) for v, weight in weights.items()}
        found = cc.largest_clique(graph, None, weights)
        assert sum(exact[v] for v in found.vertices) == heaviest(graph, exact)
        assert found.optimal


@pytest.mark.parametrize("heavy", [10**30, 2.0**70])
def test_weights_that_round_alike_give_no_false_proof(heavy):
    graph = nx.Graph([("a", "b"), ("c", "d")])
    for light in ((1, 2), (2, 1)):
        found = cc.largest_clique(graph, None, [heavy, light[0], heavy, light[1]])
        assert not found.optimal
        assert Fraction(found.upper_bound) >= Fraction(heavy) + 2
        assert "rounding" in found.notes[0]


@pytest.mark.parametrize("route", ROUTES)
def test_the_bound_holds_when_the_time_ends(route):
    graph = nx.gnp_random_graph(150, 0.6, seed=1)
    size = cc.largest_clique(graph, None).size
    for seconds in (0, 0.002, 0.02):
        with tuned(ROUTES[route]):
            found = cc.largest_clique(graph, seconds)
        assert is_clique(graph, found.vertices)
        assert found.size <= size <= found.upper_bound
        assert found.optimal or "time limit" in found.notes[0]
        assert 0 <= found.seconds_to_best <= found.seconds


@given(naive.small_graphs(30))
def test_each_vertex_goes_when_its_degree_is_least(graph):
    order = neighbourhoods.least_degree_order(
        graph.adjacency, np.argsort(graph.adjacency.degrees())
    )
    left = dict(enumerate(map(set, naive.neighbour_lists(graph))))
    for v in order.tolist():
        assert len(left[v]) == min(map(len, left.values()))
        for u in left.pop(v):
            left[u].remove(v)
    assert not left


def test_only_the_dense_region_of_a_sparse_graph_is_complemented(monkeypatch):
    sizes = []
    complement = Adjacency.complement
    dense = cc.random_graph(300, 3, seed=1)
    largest = len(cc.solve(dense, time_limit=None).independent_set)
    edges = np.concatenate([cc.random_graph(50_000, 6).edges(), 100 * dense.complement().edges()])
    monkeypatch.setattr(Adjacency, "complement", lambda g: sizes.append(g.n) or complement(g))
    retune(monkeypatch, neighbourhoods, most_work=10**5)
    found = cc.largest_clique(edges, None)
    assert found.optimal
    assert found.size >= largest
    assert sizes
    assert max(sizes) <= 300


def test_a_dense_graph_of_1500_vertices_is_proven():
    is_edge = np.random.default_rng(0).uniform(size=(1500, 1500)) < 0.25
    is_edge[::100, ::100] = True
    found = cc.largest_clique(np.argwhere(np.triu(is_edge, 1)), None, threads=2)
    assert (found.vertices, found.optimal) == (set(range(0, 1500, 100)), True)


def test_the_smallest_cases():
    assert cc.largest_clique(nx.Graph()).vertices == set()
    assert cc.largest_clique(nx.empty_graph(3)).size == 1
    assert cc.largest_clique([("a", "b")], weights=[-1, -2]).weight == 0
    looped = cc.largest_clique([(0, 0), (0, 1)])
    assert (looped.vertices, looped.notes) == ({0, 1}, ("loops are dropped: 1",))
    assert repr(looped) == "Clique(size=2, upper_bound=2, optimal=True)"


@pytest.mark.parametrize(
    "bad", [{"time_limit": -1}, {"threads": 0}, {"seed": 0.5}, {"weights": [1, math.nan]}]
)
def test_a_bad_argument_is_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad)).removesuffix("s")):
        cc.largest_clique([(0, 1)], **bad)
