import math

import numpy as np

import cavitycover as cc
from cavitycover.theory.optimum import find_optimum
from cavitycover.theory.population import Population


def test_population_error_bars_match_the_scatter_over_seeds():
    exact = cc.ensemble(6, 2.0)
    runs = [Population(6, 20_000, seed).measure(2.0, 400) for seed in range(30)]
    for name in ("x", "complexity"):
        values, errors = np.transpose([getattr(run, name) for run in runs])
        assert 0.6 < np.sqrt(np.mean(((values - getattr(exact, name)) / errors) ** 2)) < 1.5


def test_population_dynamics_finds_y_star():
    found, exact = find_optimum(10, 100_000, 400, 0), cc.ensemble(10)
    assert abs(found.y_star.value - exact.y) < 4 * found.y_star.error < 0.1
    assert abs(found.x.value - exact.x) < 4 * found.x.error < 2e-4


def test_near_e_y_star_is_found_or_else_said_to_be_undetermined():
    found, exact = find_optimum(3, 200_000, 400, 0), cc.ensemble(3)
    assert abs(found.y_star.value - exact.y) < 4 * found.y_star.error < 0.4
    found = find_optimum(2.8, 2000, 20, 0)
    assert found.status == "undetermined"
    assert math.isnan(found.y_star.value)
    assert abs(found.x.value - cc.ensemble(2.8).x) < 4 * found.x.error
