import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc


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


def test_hubs_have_the_eigenvalue_of_eq_45_and_the_marginals_of_eq_29():
    graph, y = cc.random_graph(200, 96, seed=1), 1.0  # about half of the vertices are hubs
    found = cc.survey_propagation(graph, y, tolerance=1e-13)
    layout = found.field.layout
    assert set(np.diff(layout.first_column)) == {1, 16}
    pi = {edge: 1 - found.field.messages.q[slot] for edge, slot in naive.slots(layout).items()}
    assert found.marginals == pytest.approx(naive.marginals(graph, pi, y), abs=1e-10)

    a = np.exp(-y)
    q = np.ones((200, 200))  # q[j, i] goes from j to i
    q[tuple(np.transpose(list(pi)))] -= list(pi.values())
    cavity = q.prod(axis=0)[:, None] / q.T
    gain = (a * cavity / (a + (1 - a) * cavity) ** 2) ** 2 * (q < 1)
    variance = gain
    for _ in range(200):
        incoming = variance / variance.sum() / q**2
        variance = gain * (incoming.sum(axis=0)[:, None] - incoming.T)
    assert found.lambda_max() == pytest.approx(variance.sum(), rel=1e-5)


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
