"""The reference values come from an independent implementation, on a uniform grid with FFTs."""

import math

import naive
import pytest
from scipy import stats

import cavitycover as cc
from cavitycover.theory import closed_forms, flow, survey_law
from cavitycover.theory.ensemble import scan
from cavitycover.theory.models import Model
from cavitycover.theory.optimum import find_optimum


@pytest.mark.parametrize(
    ("c", "y_star", "x"),
    [
        (3, 3.186, 0.46632391),
        (6, 3.0936, 0.59341162),
        (10, 3.0687, 0.68174294),
        (100, 4.18, 0.9291991),
    ],
)
def test_the_optimum_matches_the_reference(c, y_star, x):
    found = cc.ensemble(c)
    assert found.y == pytest.approx(y_star, abs=1e-3)
    assert found.x == pytest.approx(x, abs=1e-7)
    assert found.complexity == pytest.approx(0, abs=1e-8)


def test_a_given_y_matches_the_reference():
    found = cc.ensemble(10, y=2)
    assert (found.x, found.complexity) == pytest.approx((0.6836289, 0.0048324), abs=1e-7)
    assert found.lambda_max == pytest.approx(0.8441, abs=1e-4)


@pytest.mark.parametrize("c", [3, 25, 150])
def test_a_finer_grid_changes_nothing(c):
    usual, finer = (
        survey_law.solve_survey_law(Model.poisson(c), 3.3, refinement).densities()
        for refinement in (1, 1.6)
    )
    assert usual == pytest.approx(finer, abs=1e-8)


def test_the_grid_matches_plain_sampling():
    sweeps = naive.population(7, 1.5, 50_000, 160, seed=0)[40:].reshape(12, 10, 2).mean(axis=1)
    found = cc.ensemble(7, 1.5)
    assert (abs(sweeps.mean(axis=0) - [found.x, found.complexity]) < 4 * stats.sem(sweeps)).all()


def test_the_ensemble_matches_a_large_graph():
    graph, typical = cc.survey_propagation(cc.random_graph(100_000, 12), 1.0), cc.ensemble(12, 1.0)
    assert graph.cover_estimate / 100_000 == pytest.approx(typical.x, abs=1e-3)
    assert graph.lambda_max() == pytest.approx(typical.lambda_max, abs=0.01)


@pytest.mark.parametrize("c", [0, 1, 2, math.e])
def test_below_e_there_is_a_closed_form_and_no_y_star(c):
    w = 1.0
    for _ in range(200):
        w = (w + c * math.exp(-w)) / 2
    found = cc.ensemble(c)
    assert found.x == pytest.approx(1 - (2 * w + w**2) / (2 * c) if c else 0, abs=1e-12)
    assert (found.y, found.complexity) == (None, 0)
    optimum = find_optimum(c, 1000, 10, 0)
    assert (optimum.status, optimum.x.value) == ("no y*", found.x)


@pytest.mark.parametrize(
    ("c", "y"), [(-1, None), (1001, None), (2.7183, None), (math.nan, 1), (5, -1)]
)
def test_out_of_range_gives_no_number(c, y):
    with pytest.raises(ValueError, match=r"between|too close"):
        cc.ensemble(c, y)


def test_no_convergence_gives_no_number(monkeypatch):
    monkeypatch.setattr(flow, "_MAX_STEPS", 2)
    with pytest.raises(RuntimeError, match="did not converge"):
        cc.ensemble(10)


@pytest.mark.parametrize("c", [1, 2.72, 3, 10, 1000])
def test_the_atoms_solve_eq_66(c):
    p1, p2, p3 = closed_forms.atoms(c)
    assert (p1, p2) == pytest.approx((1 - math.exp(-c * p2), math.exp(-c * (1 - p1))), abs=1e-12)
    assert p1 + p2 + p3 == pytest.approx(1)
    assert (p3 > 0) == (c > math.e)


def test_a_scan_equals_cold_starts():
    for warm in scan(4.0, [0.0, 0.5, 1.0, 3.0]):
        cold = cc.ensemble(4.0, warm.y)
        assert (warm.x, warm.lambda_max) == pytest.approx((cold.x, cold.lambda_max), abs=1e-10)
