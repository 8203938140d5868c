import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.decimation.edges import EdgeSurveys
from cavitycover.decimation.surveys import RULES, Decimation, Schedule, _smallest, decimate_surveys


@given(naive.small_graphs(30), st.sampled_from(RULES), st.sampled_from([0.0, 3.0, 20.0]))
def test_decimation_covers(graph, rule, y):
    covered = decimate_surveys(graph.adjacency, Schedule(y, rule), stream(0))
    assert naive.covers(graph.adjacency, covered)


@pytest.mark.parametrize("rule", RULES)
def test_decimation_is_minimal_on_a_tree(rule):
    tree = naive.from_networkx(nx.random_labeled_tree(300, seed=1))
    schedule = Schedule(2.0, rule, first_sweeps=300, max_sweeps=300)
    covered = decimate_surveys(tree.adjacency, schedule, stream(0))
    assert covered.sum() == cc.solve(tree, "leaf-removal").size


def test_a_compacted_run_estimates_what_a_fresh_one_does():
    graph = cc.random_graph(3000, 14, seed=1)
    run = Decimation(
        EdgeSurveys(graph.adjacency, 1.0, stream(0)), Schedule(1.0, max_sweeps=500, tolerance=1e-5)
    )
    while run.network.n_messages > 0.4 * 2 * graph.n_edges:
        run.converge()
        run.fix(0.02)
    assert run.converge()
    edges = graph.edges()
    rest = cc.Graph.from_edges(edges[~run.covered[edges].any(axis=1)])
    expected = run.covered.sum() + cc.survey_propagation(rest, 1.0).cover_estimate
    assert run.estimate() == pytest.approx(expected, abs=0.05)


@given(st.integers(1, 3000), st.floats(0, 1), st.integers(1, 10**4), st.booleans())
def test_the_least_doubtful_vertices_are_chosen_first(n, share, levels, misleading):
    doubts = np.random.default_rng(n).integers(levels, size=n).astype(np.float32)
    if misleading:  # the smallest all lie in the sample
        doubts[::17] -= levels
    count = max(round(share**3 * n), 1)
    assert _smallest(doubts, count).tolist() == np.argsort(doubts, kind="stable")[:count].tolist()
