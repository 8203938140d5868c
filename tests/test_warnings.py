import math

import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import cavitycover as cc
from cavitycover.covers.warning_decimation import decimate_warnings
from cavitycover.experiments import warnings as experiments
from cavitycover.experiments.samples import draw_samples
from cavitycover.graphs.random import edge_count, random_edges
from cavitycover.messages.warnings import random_field, settle
from cavitycover.seeds import stream


@given(st.integers(2, 14), st.integers(0, 10**6))
def test_states_on_a_tree_are_those_of_its_minimum_covers(n, seed):
    tree = naive.from_networkx(nx.random_labeled_tree(n, seed=seed))
    subsets = (np.arange(2**n)[:, None] >> np.arange(n)) & 1
    covers = subsets[subsets[:, tree.edges()].any(axis=2).all(axis=1)]
    smallest = covers[covers.sum(axis=1) == covers.sum(axis=1).min()]
    found = cc.warning_propagation(tree, seed)
    assert found.converged
    assert found.states.tolist() == (smallest.min(axis=0) + smallest.max(axis=0)).tolist()
    assert found.cover_estimate == smallest[0].sum()


def test_a_triangle_never_settles_but_is_covered():
    triangle = nx.complete_graph(3)
    found = cc.warning_propagation(triangle, max_sweeps=50)
    assert (found.converged, found.sweeps) == (False, 50)
    assert cc.solve(triangle, "warning").size == 2


@given(naive.small_graphs(), st.booleans())
def test_decimation_covers_and_is_minimal_without_a_core(graph, leaves_first):
    covered = decimate_warnings(graph._adjacency, stream(0), 100, leaves_first).covered
    assert naive.covers(graph._adjacency, covered)
    if nx.is_forest(nx.Graph([*graph.edges().tolist(), (-1, -2)])):
        assert covered.sum() == naive.minimum(graph._adjacency)


def test_decimation_matches_leaf_removal_below_e():
    table = experiments.exactness(draw_samples("test", 2.0, [{"n": 2000, "samples": 60}], 0), 0)
    solved = table[table.core_size == 0]
    assert len(solved) > 10
    assert (solved.wp_cover == solved.leaf_removal_cover).mean() > 0.95
    assert table.leaf_removal_cover.isna().equals(table.core_size > 0)


@pytest.mark.parametrize("c", [2.4, 3.6])
def test_the_fast_sweep_has_the_statistics_of_the_plain_schedule(c):
    n, cap, samples, m = 80, 60, 400, edge_count(80, c)
    plain = [
        naive.warnings_converge(cc.random_graph(n, c, k), cap, 0.99, k) for k in range(samples)
    ]
    rng = stream(0)
    fast = [
        settle(random_field(random_edges(n, m, rng), n, rng), cap, 0.02 * m, rng)
        for _ in range(10 * samples)
    ]
    assert stats.ks_2samp(np.array(plain)[:, 0], np.array(fast)[:, 0]).pvalue > 1e-3
    row = experiments.convergence(n, c, 10 * samples, cap, 0.99, 0).iloc[0]
    fractions = np.array(plain)[:, 1]
    assert abs(row.fraction - fractions.mean()) < 4 * math.hypot(
        row.fraction_err, stats.sem(fractions)
    )


def test_fixed_points_follow_the_lambert_formulas():
    table = experiments.statistics(draw_samples("test", 1.5, [{"n": 20_000, "samples": 12}], 0), 0)
    assert (abs(table.value - table.theory) < 4 * table.value_err).all()


def test_bugs_die_out_as_predicted():
    table = experiments.bugs(50_000, 1.0, 12, 0.005, 0).set_index("scheme")
    assert table.growth["parallel"] == pytest.approx(0.567, abs=0.03)
    assert table.tau[["parallel", "random"]].tolist() == pytest.approx([1.763, 2.310], rel=0.1)
    assert table.tau["sequential"] < table.tau["parallel"]


def test_a_sweep_visits_every_message_once_across_batches():
    pairs = np.arange(6002, dtype=np.uint32).reshape(-1, 2)
    field = random_field(pairs, 6002, stream(0))
    settle(field, 1, 0.0, stream(1))
    assert field.warning.all()
    assert (field.received == 1).all()
