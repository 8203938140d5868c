import itertools

import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import cavitycover as cc
from cavitycover.counting.clusters import form_one_cluster
from cavitycover.solver.budget.clock import Clock


def is_one_cluster(graph, extra):
    """Join every two covers, of up to that many extra vertices, that one step tells apart."""
    covers = naive.all_covers(graph)
    sizes = covers.sum(axis=1)
    allowed = [frozenset(np.flatnonzero(row)) for row in covers[sizes <= sizes.min() + extra]]
    steps = nx.empty_graph(allowed)
    steps.add_edges_from(
        (a, b) for a, b in itertools.combinations(allowed, 2) if max(len(a - b), len(b - a)) == 1
    )
    minima = {cover for cover in allowed if len(cover) == sizes.min()}
    return minima <= nx.node_connected_component(steps, next(iter(minima)))


def found(graph):
    return form_one_cluster(graph.adjacency, cc.minimum_covers(graph).census, Clock())


@given(naive.small_graphs(11))
def test_both_senses_against_a_look_at_every_cover(graph):
    assert found(graph) == (is_one_cluster(graph, extra=0), is_one_cluster(graph, extra=1))


def test_random_graphs_show_all_three_outcomes():
    graphs = [cc.random_graph(12, 4, seed) for seed in range(60)]
    bipartite = (nx.bipartite.random_graph(6, 6, 0.7, seed) for seed in range(30))
    graphs += map(naive.from_networkx, bipartite)
    expected = [(is_one_cluster(graph, 0), is_one_cluster(graph, 1)) for graph in graphs]
    assert list(map(found, graphs)) == expected
    assert len(set(expected)) == 3


@pytest.mark.parametrize(
    ("graph", "answer"),
    [
        (nx.cycle_graph(5), (True, True)),
        (nx.cycle_graph(4), (False, True)),
        (nx.complete_bipartite_graph(3, 3), (False, False)),
    ],
)
def test_the_two_senses_on_graphs_that_one_can_see_through(graph, answer):
    assert found(naive.from_networkx(graph)) == answer
