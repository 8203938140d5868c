import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc
from cavitycover.covers.survey_decimation import RULES, Decimation, Schedule, decimate_surveys
from cavitycover.experiments import decimation, surveys, typical
from cavitycover.experiments.samples import draw_samples
from cavitycover.seeds import stream


@pytest.mark.parametrize(
    ("n", "c", "y"), [(60, 8, 0.0), (70, 9, 1.0), (300, 7, 0.7), (1100, 10, 1.3)]
)
def test_the_fixed_point_matches_the_printed_equations(n, c, y):
    graph = cc.random_graph(n, c, seed=1)
    pi, found = naive.surveys(graph, y), cc.survey_propagation(graph, y, tolerance=1e-12)
    expected = naive.marginals(graph, pi, y)
    assert found.converged
    assert found.marginals == pytest.approx(expected, abs=1e-8)
    assert found.cover_estimate == pytest.approx((expected @ [0, 0.5, 1]).sum(), abs=1e-6)
    assert found.complexity == pytest.approx(naive.complexity(graph, pi, y), abs=1e-9)
    rough = cc.survey_propagation(graph, y, tolerance=0, max_sweeps=300)  # stays in float32
    assert (rough.sweeps, rough.converged) == (300, False)
    assert rough.complexity == pytest.approx(found.complexity, abs=1e-6)
    assert rough.lambda_max() == pytest.approx(found.lambda_max(), abs=1e-4)


@pytest.mark.parametrize("y", [0.0, 1.0])
def test_lambda_max_is_that_of_the_finite_difference_matrix(y):
    graph = cc.random_graph(70, 9, seed=1)
    matrix = naive.stability_matrix(graph, naive.surveys(graph, y), y)
    found = cc.survey_propagation(graph, y, tolerance=1e-12).lambda_max()
    assert found == pytest.approx(abs(np.linalg.eigvals(matrix)).max(), rel=1e-5)


@given(st.integers(2, 200), st.integers(0, 10**6), st.sampled_from([0.0, 2.0, 9.0, 40.0]))
def test_on_a_tree_surveys_are_warnings(n, seed, y):
    tree = nx.random_labeled_tree(n, seed=seed)
    found = cc.survey_propagation(tree, y, seed)
    assert found.marginals == pytest.approx(
        np.eye(3)[cc.warning_propagation(tree).states], abs=1e-6
    )
    assert found.complexity == pytest.approx(0, abs=1e-5)


def test_a_hub_whose_product_underflows():
    graph = nx.wheel_graph(20_001)
    graph.add_edges_from([(0, "leaf"), ("alone", "alone")])
    found = cc.survey_propagation(graph, 1.0, max_sweeps=50)
    assert np.isfinite(found.marginals).all()
    assert found.marginals[[0, -2, -1]] == pytest.approx(np.eye(3)[[2, 0, 2]], abs=1e-9)


def test_no_edges():
    found = cc.survey_propagation(cc.Graph.from_edges([], 3))
    assert (found.converged, found.cover_estimate, found.complexity, found.lambda_max()) == (
        True,
        0,
        0,
        0,
    )


def test_eq_33_is_the_derivative_of_the_potential():
    table = surveys.potential(draw_samples("test", 10.0, [{"n": 2000, "samples": 1}], 0), [1, 2], 0)
    assert table.converged.all()
    assert table.from_potential.tolist() == pytest.approx(table.estimate.tolist(), rel=1e-5)


def test_lambda_max_is_left_out_away_from_a_fixed_point():
    table = surveys.stability(draw_samples("test", 10.0, [{"n": 2000, "samples": 2}], 0), [1, 5], 0)
    assert table.converged.tolist() == [True, False] * 2
    assert table.lambda_max.notna().equals(table.converged)
    assert surveys.stability_mean(table).complexity.isna().tolist() == [False, True]


@given(naive.small_graphs(30), st.sampled_from(RULES), st.sampled_from([0.0, 3.0, 20.0]))
def test_decimation_covers(graph, rule, y):
    covered = decimate_surveys(graph._adjacency, Schedule(y, rule), stream(0))
    assert naive.covers(graph._adjacency, covered)


@pytest.mark.parametrize("rule", RULES)
def test_decimation_is_minimal_on_a_tree(rule):
    tree = naive.from_networkx(nx.random_labeled_tree(300, seed=1))
    schedule = Schedule(2.0, rule, first_sweeps=300, max_sweeps=300)
    covered = decimate_surveys(tree._adjacency, schedule, stream(0))
    assert covered.sum() == cc.solve(tree, "leaf-removal").size


def test_a_compacted_run_estimates_what_a_fresh_one_does():
    graph = cc.random_graph(3000, 14, seed=1)
    run = Decimation(graph._adjacency, Schedule(1.0, max_sweeps=500, tolerance=1e-5), stream(0))
    while run.messages > 0.4 * 2 * graph.n_edges:
        run.converge()
        run.fix(0.02)
    assert run.converge()
    edges = graph.edges()
    rest = cc.Graph.from_edges(edges[~run.covered[edges].any(axis=1)])
    expected = run.covered.sum() + cc.survey_propagation(rest, 1.0).cover_estimate
    assert run.estimate() == pytest.approx(expected, abs=0.05)


def test_adaptive_y_falls_only_after_a_step_that_does_not_converge():
    graphs = draw_samples("test", 10.0, [{"n": 2000, "samples": 1}], 0)
    steps = decimation.trajectory(graphs, 4.0, 0.9, 100, 0.02, "cover", 0)
    assert not steps.converged[0]
    expected = np.where(steps.converged[:-1], 1, 0.9) * steps.y[:-1]
    assert steps.y[1:].tolist() == pytest.approx(expected.tolist())
    assert steps.remaining.iloc[-1] == 0


def test_sp_beats_glr_which_beats_gazmuri():
    sizes = [{"n": 1000, "samples": 6}, {"n": 4000, "samples": 6}]
    table = decimation.large_c(draw_samples("test", 10.0, sizes, 0), 3.0, 0)
    limit = decimation.large_c_limit(table).set_index("algorithm")
    assert limit.x["survey"] < limit.x["glr"] < limit.x["gazmuri"]
    assert abs(limit.x["gazmuri"] - (1 - np.log(11) / 10)) < 4 * limit.x_err["gazmuri"]
    assert abs(limit.x["survey"] - cc.ensemble(10).x) < 4 * limit.x_err["survey"]


@pytest.mark.parametrize("c", [10.0, 20.0])
def test_the_extrapolation_to_zero_complexity_recovers_the_ensembles_value(c):
    scan = typical.ensemble_scan(c, 3.25).query("lambda_max < 0.975")
    found = surveys.marginal_stability(scan.assign(sample=0, converged=True))
    assert found.lambda_max[0] == pytest.approx(cc.ensemble(c).lambda_max, abs=1e-3)
