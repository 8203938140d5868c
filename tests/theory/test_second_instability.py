"""The instability of type two. The reference values come from an independent implementation."""

import math

import naive
import pytest
from scipy import stats

import cavitycover as cc
from cavitycover.theory import regular


@pytest.mark.parametrize(("d", "growth"), [(3, 1.0383), (19, 1.0009), (20, 0.9957)])
def test_regular_graphs_are_stable_from_degree_twenty(d, growth):
    assert cc.ensemble(degrees={d: 1}).lambda_two == pytest.approx(growth, abs=5e-5)


@pytest.mark.parametrize(("d", "y"), [(3, 1.0), (10, 2.0), (19, 3.28), (20, 3.32), (50, 4.0)])
@pytest.mark.parametrize("r", [0, 0.5])
def test_the_grid_meets_the_closed_form_on_nearly_regular_graphs(d, y, r):
    pi = regular.uniform_survey(d, y)
    closed_form = (d - 1) * math.exp(-y / 2) * pi / (1 - pi)
    found = cc.ensemble(y=y, degrees={d: 1, d + 1: 1e-7}, assortativity=r)
    assert found.x_err > 0  # so it is from the grid
    assert found.lambda_two == pytest.approx(closed_form, abs=1e-4)


@pytest.mark.parametrize(("c", "growth"), [(3, 1.0010), (10, 1.0216), (30, 1.0068), (36, 0.9935)])
def test_the_papers_graphs_match_the_reference_which_has_one_grid(c, growth):
    assert cc.ensemble(c).lambda_two == pytest.approx(growth, abs=4e-4)


@pytest.mark.parametrize(("c", "clique_size"), [(12, 2), (24, 3)])
def test_the_grid_matches_a_population_that_carries_bugs(c, clique_size):
    blocks = naive.bug_growths(c, clique_size, 2.5, 40_000, 160, 0)[40:].reshape(12, 10).mean(1)
    found = cc.ensemble(c, 2.5, clique_size=clique_size)
    assert abs(blocks.mean() - found.lambda_two) < 4 * stats.sem(blocks) < 0.01


def test_with_replica_symmetry_both_are_the_growth_of_wps_bugs():
    found = cc.ensemble(1)
    assert found.lambda_two == found.lambda_max == pytest.approx(0.5671433)
