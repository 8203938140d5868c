import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.decimation.choosing import RULES, _largest
from cavitycover.decimation.edges import EdgeSurveys
from cavitycover.decimation.surveys import Decimation, Schedule, decimate_surveys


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


@pytest.mark.parametrize(("n", "c"), [(3000, 14), (1500, 110)])  # the second's hubs cease to be so
def test_a_compacted_run_estimates_what_a_fresh_one_does(n, c):
    graph = cc.random_graph(n, c, seed=1)
    network = EdgeSurveys(graph.adjacency, 1.0, stream(0), Workers())
    run = Decimation(network, Schedule(1.0, max_sweeps=500, tolerance=1e-5))
    while run.network.n_messages > 0.4 * 2 * graph.n_edges:
        run.converge()
        run.fix(0.02)
    assert run.converge()
    edges = graph.edges()
    rest = cc.Graph.from_edges(edges[~run.covered[edges].any(axis=1)])
    expected = run.covered.sum() + cc.survey_propagation(rest, 1.0).cover_estimate
    assert run.estimate() == pytest.approx(expected, abs=0.05)


@given(naive.small_graphs(30), st.integers(0, 10**6))
def test_fixing_follows_its_rule_and_keeps_count(graph, seed):
    chance = np.random.default_rng(seed)
    network = EdgeSurveys(graph.adjacency, 1.0, stream(0), Workers())
    rest = nx.Graph(graph.edges().tolist())
    covered = set()
    while network.remaining:
        network.converge(1.0, 1, 0.0)
        live = np.flatnonzero(network.leaning)
        vertices = network.field.layout.vertex
        assert sorted(vertices[live]) == sorted(rest)
        assert (network.remaining, network.n_messages) == (len(rest), 2 * len(rest.edges))

        chosen = chance.permutation(live)[:5]
        cover = chance.uniform(size=len(chosen)) < 0.5
        fixed = 0
        for v, is_covered in zip(vertices[chosen], cover, strict=True):
            if fixed < len(chosen) and v in rest:
                taken = {v} if is_covered else set(rest[v])
                fixed += len(taken | {v})
                covered |= taken
                rest.remove_nodes_from(taken)
                rest.remove_nodes_from(list(nx.isolates(rest)))
        network.fix(chosen, cover)
        assert set(np.flatnonzero(network.covered)) == covered
    assert not rest


@given(st.integers(1, 3000), st.floats(0, 1), st.integers(1, 10**4), st.booleans())
def test_the_surest_vertices_are_chosen_first(n, share, levels, misleading):
    values = np.random.default_rng(n).integers(levels + 1, size=n).astype(np.float32)
    values[0] = 1
    if misleading:  # the largest all lie in the sample
        values[::7] += levels
    count = max(round(share**3 * np.count_nonzero(values)), 1)
    ranks = np.random.default_rng(levels).integers(-3, 4, n, np.int32)
    assert (
        _largest(values, count, ranks.take).tolist()
        == np.lexsort((ranks, -values))[:count].tolist()
    )


@pytest.mark.parametrize("seed", range(5))
def test_among_jokers_the_leaves_are_uncovered_first(seed):
    # On a path of even length all are jokers, and two inner ones of the wrong parity cost a vertex.
    paths = np.random.default_rng(seed).permutation(800).reshape(100, 8)
    graph = cc.Graph.from_edges(np.stack([paths[:, :-1], paths[:, 1:]], axis=2).reshape(-1, 2))
    schedule = Schedule(fraction=0.2, max_sweeps=30)
    assert decimate_surveys(graph.adjacency, schedule, stream(seed)).sum() == 400


def test_the_method_takes_the_users_y():
    graph = cc.random_graph(50_000, 10)
    usual, at_3, at_0 = (cc.solve(graph, "survey", None, y=y) for y in (None, 3, 0))
    assert usual.cover == at_3.cover
    assert at_0.size > usual.size + 20
    cliques = cc.random_graph(6000, 12, clique_size=3)
    covers = [cc.solve(cliques, "clique-survey", None, y=y).cover for y in (None, 3, 0, 100)]
    assert covers[0] == covers[1] != covers[2]


@pytest.mark.parametrize(
    ("method", "y", "message"),
    [
        ("auto", 2.5, "y is for the methods 'survey' and 'clique-survey', not for 'auto'"),
        ("survey", -1, "y must be between 0 and 100"),
        ("survey", float("nan"), "y must be between"),
        ("survey", "2", "y must be a number"),
    ],
)
def test_a_y_that_cannot_be_used_is_refused(method, y, message):
    with pytest.raises(ValueError, match=message):
        cc.solve([(0, 1)], method, y=y)
