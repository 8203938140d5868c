import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from cavitycover.base.seeds import stream
from cavitycover.graphs.random import edge_count, random_edges
from cavitycover.messages.bugs import violated
from cavitycover.messages.restless import bring_to_rest, may_change
from cavitycover.messages.warnings import AT_REST, random_field, settle


def some_field(n, c, seed):
    rng = stream(seed)
    return random_field(random_edges(n, edge_count(n, c), rng), n, rng), rng


@given(st.integers(6, 200), st.floats(1, 4), st.integers(0, 12), st.integers(0, 10**6))
def test_no_other_warning_ever_changes(n, c, sweeps, seed):
    field, rng = some_field(n, c, seed)
    settle(field, sweeps, AT_REST, rng)
    lasting = ~may_change(field)
    before = field.warning[lasting]
    for _ in range(100):
        assert not lasting[violated(field)].any()
        settle(field, 1, AT_REST, rng)
    assert (field.warning[lasting] == before).all()


def test_only_an_odd_cycle_stays_restless():
    triangle_and_path = np.array([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 6)], np.uint32)
    field = random_field(triangle_and_path, 7, stream(0))
    assert not bring_to_rest(field, 60, stream(1))
    assert may_change(field).tolist() == [True] * 6 + [False] * 6


def test_the_outcome_has_the_law_of_full_sweeps():
    at_rest, broken = np.zeros((2, 2, 400), int)
    for seed in range(400):
        field, rng = some_field(400, 2.6, seed)
        plain = field.copy()
        at_rest[:, seed] = bring_to_rest(field, 80, rng), settle(plain, 80, AT_REST, rng)[1]
        broken[:, seed] = len(violated(field)), len(violated(plain))
        receivers = field.ends[np.arange(len(field.ends)) ^ 1]
        assert (np.bincount(receivers, field.warning, 400) == field.received).all()
    assert 0.2 < at_rest.mean() < 0.8
    assert not broken[at_rest == 1].any()
    assert stats.ttest_rel(*at_rest).pvalue > 1e-3
    assert stats.ttest_rel(*broken).pvalue > 1e-3
