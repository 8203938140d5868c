import math

import naive
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.graphs.random import edge_count, random_edges
from cavitycover.messages.bugs import follow_bugs, growth
from cavitycover.messages.convergence import convergence_sweeps
from cavitycover.messages.warnings import random_field, settle
from workflow.scripts.warning_propagation.simulate_wp_convergence import convergence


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
    bundled = convergence_sweeps(n, m, 10 * samples, cap, 0.02 * m, 0)
    assert stats.ks_2samp(np.array(plain)[:, 0], np.where(bundled, bundled, cap)).pvalue > 1e-3
    row = pd.DataFrame(convergence(n, c, 10 * samples, cap, 0.99, 0)).iloc[0]
    fractions = np.array(plain)[:, 1]
    assert abs(row.fraction - fractions.mean()) < 4 * math.hypot(
        row.fraction_err, stats.sem(fractions)
    )


def test_a_sweep_visits_every_message_once_across_batches():
    pairs = np.arange(6002, dtype=np.uint32).reshape(-1, 2)
    field = random_field(pairs, 6002, stream(0))
    settle(field, 1, 0.0, stream(1))
    assert field.warning.all()
    assert (field.received == 1).all()


@pytest.mark.parametrize(("n", "c"), [(20_000, 1.5), (300, 60.0)])
def test_the_bundle_takes_large_and_dense_graphs(n, c):
    m, rng = edge_count(n, c), stream(0)
    plain = [
        settle(random_field(random_edges(n, m, rng), n, rng), 30, 0.02 * m, rng) for _ in range(60)
    ]
    bundled = convergence_sweeps(n, m, 60, 30, 0.02 * m, 0)
    assert stats.ks_2samp(np.array(plain).prod(axis=1), bundled).pvalue > 1e-3


def test_the_growth_of_bugs_is_the_mean_over_single_flips():
    field = random_field(
        naive.from_networkx(nx.random_labeled_tree(200, seed=1)).adjacency.edges(), 200, stream(0)
    )
    assert settle(field, 200, 1.0, stream(0))[1]
    counts = [follow_bugs(field, np.array([k]), "parallel", 1, stream(0))[1] for k in range(398)]
    assert growth(field) == pytest.approx(np.mean(counts))
