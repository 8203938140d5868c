"""The 2RSB values are Harangi's. The others come from an independent implementation."""

import contextlib

import naive
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import cavitycover as cc
from cavitycover.base.errors import ConvergenceError, InputError
from cavitycover.theory import grid
from cavitycover.theory.second_step import two_steps


def power_law(exponent, low, high):
    return {d: d**-exponent for d in range(low, high + 1)}


@pytest.mark.parametrize(
    ("law", "x"),
    [
        ({3: 7, 6: 7}, 0.5699579),
        (power_law(2.5, 4, 50), 0.5816086),
        (power_law(3, 5, 100), 0.6136862),
        (power_law(2.5, 3, 100), 0.5220767),
    ],
)
def test_laws_match_the_reference(law, x):
    assert cc.ensemble(degrees=law).x == pytest.approx(x, abs=1e-7)


@pytest.mark.parametrize("c", [2, 3, 10])
def test_a_poisson_law_as_a_table(c):
    table, usual = (
        cc.ensemble(degrees={d: stats.poisson.pmf(d, c) for d in range(70)}),
        cc.ensemble(c),
    )
    assert (table.x, table.lambda_max) == pytest.approx((usual.x, usual.lambda_max), abs=1e-7)
    assert table.y == pytest.approx(usual.y, abs=1e-4)


@pytest.mark.parametrize(
    ("d", "one", "two"),
    [
        (3, 0.450859654, 0.450789936),
        (4, 0.411194563, 0.411100755),
        (10, 0.281128003, 0.281105185),
        (100, 0.067445462, 0.067445462),
    ],
)
def test_regular_graphs_match_the_published_values(d, one, two):
    assert 1 - cc.ensemble(degrees={d: 1}).x == pytest.approx(one, abs=1e-9)
    assert 1 - two_steps(d) == pytest.approx(two, abs=1e-8)


def test_with_no_core_it_is_symmetric_and_meets_leaf_removal():
    law = power_law(2.5, 1, 300)
    found, x = cc.ensemble(degrees=law), []
    for seed in range(8):
        graph = cc.random_graph(20_000, degrees=law, seed=seed)
        x.append(cc.solve(graph, "glr").size / 20_000)  # leaf removal, but for a few short cycles
    assert found.y is None
    assert abs(np.mean(x) - found.x) < 4 * stats.sem(x)


def test_symmetric_cliques_meet_exact_covers():
    found = [
        cc.solve(cc.random_graph(20_000, 6, seed, clique_size=4), time_limit=None)
        for seed in range(8)
    ]
    x, exact = [each.size / 20_000 for each in found], cc.ensemble(6, clique_size=4)
    assert exact.y is None
    assert abs(np.mean(x) - exact.x) < 4 * stats.sem(x)


def mixed_counts(chance, size, others):
    degrees, shares = np.array([1, 4, 9]), np.array([0.1, 0.6, 0.3])
    shares = shares * degrees**others / (shares @ degrees**others)
    return chance.permutation(
        np.repeat(
            degrees - others, np.diff(np.round(size * shares.cumsum()), prepend=0).astype(int)
        )
    )


@pytest.mark.parametrize(
    ("arguments", "draw_counts"),
    [
        ({"degrees": {1: 0.1, 4: 0.6, 9: 0.3}}, mixed_counts),
        ({"c": 15, "clique_size": 4}, lambda chance, size, _: chance.poisson(5, size)),
    ],
)
def test_the_grid_matches_population_dynamics(arguments, draw_counts):
    sweeps = naive.population_of(draw_counts, arguments.get("clique_size", 2), 2.0, 50_000, 160, 0)
    blocks, (low, found, high) = (
        sweeps[40:].reshape(12, 10).mean(axis=1),
        (cc.ensemble(y=y, **arguments) for y in (1.999, 2.0, 2.001)),
    )
    assert abs(blocks.mean() - found.x + found.complexity / 2) < 4 * stats.sem(blocks) < 0.002
    below, above = (each.y * each.x - each.complexity for each in (low, high))
    assert found.x == pytest.approx((above - below) / 0.002, abs=1e-8)


def test_a_long_series_in_blocks_equals_one_term_by_term(monkeypatch):
    law = power_law(2.7, 4, 3000)
    in_blocks = cc.ensemble(y=3, degrees=law)
    monkeypatch.setattr(grid, "_LONG_SERIES", 10**6)
    assert cc.ensemble(y=3, degrees=law).x == pytest.approx(in_blocks.x, abs=1e-12)


@pytest.mark.parametrize("d", [10, 12, 13, 14, 15, 20])
def test_a_nearly_regular_law_gives_about_the_regular_value(d):
    excess = cc.ensemble(degrees={d: 1, d + 1: 1e-9}).x - cc.ensemble(degrees={d: 1}).x
    assert -3e-7 < excess < 5e-6  # up to d = 12, unequal surveys give a little more


def test_a_law_of_nearly_all_cycles_is_refused_in_our_own_words():
    with pytest.raises(RuntimeError, match="too close to the breaking"):
        cc.ensemble(degrees={2: 1, 3: 1e-4})


@settings(max_examples=40)
@given(
    st.dictionaries(
        st.integers(0, 40), st.integers(-10, 0).map(lambda power: 10.0**power), max_size=4
    ),
    st.sampled_from([0, 0, 0.3, 0.9]),
)
def test_any_law_gives_a_number_that_two_grids_agree_on_or_our_own_error(law, r):
    with contextlib.suppress(InputError, ConvergenceError):
        found = cc.ensemble(degrees=law, assortativity=r)
        assert found.x_err <= 3e-7
        # Turan's bound, as Caro and Wei sharpened it, holds for every graph with these degrees.
        uncovered = sum(share / (d + 1) for d, share in law.items()) / sum(law.values())
        assert 0 <= found.x <= 1 - uncovered + 1e-12
        assert np.isfinite([found.lambda_max, found.lambda_two]).all()
