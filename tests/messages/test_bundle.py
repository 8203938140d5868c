import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from cavitycover.base.seeds import stream
from cavitycover.graphs.random import random_edges
from cavitycover.messages.bundle import LANES, empty_bundle, load_graph, ranked_by_degree, sweep


def bits_in(words, lane):
    return (words >> np.uint64(lane) & np.uint64(1)).astype(bool)


@given(st.integers(2, 30), st.floats(0, 1), st.integers(0, 10**6))
def test_a_sweep_is_eq_10_in_every_lane(n, density, seed):
    rng = stream(seed)
    m = max(round(density**2 * n * (n - 1) / 2), 1)
    graphs = {lane: random_edges(n, m, rng) for lane in (*range(10), 31, LANES - 1)}
    ranks, degrees = zip(*(ranked_by_degree(edges, n) for edges in graphs.values()), strict=True)
    bundle, slots = empty_bundle(np.max(degrees, axis=0))
    for lane, edges in graphs.items():
        load_graph(bundle, lane, edges, rng)
    before = bundle.sent.copy()
    order = np.random.default_rng(seed).permutation(slots)
    changes = np.zeros(LANES, np.int64)
    sweep(bundle, order, changes)

    rank_at = np.searchsorted(bundle.first_slot, np.arange(len(before)), "right") - 1
    for (lane, edges), rank in zip(graphs.items(), ranks, strict=True):
        vertex_at = np.argsort(rank)[rank_at]
        used = order[bits_in(bundle.in_use, lane)[order]].astype(int)
        messages = [(vertex_at[k], vertex_at[bundle.opposite[k * LANES + lane]]) for k in used]
        assert sorted(messages) == sorted(map(tuple, [*edges, *edges[:, ::-1]]))

        warning = dict(zip(messages, bits_in(before, lane)[used], strict=True))
        for j, i in messages:
            warning[j, i] = not any(warning.get((k, j)) for k in range(n) if k != i)
        assert list(warning.values()) == bits_in(bundle.sent, lane)[used].tolist()
        assert changes[lane] == bits_in(before ^ bundle.sent, lane).sum()
    assert not np.delete(changes, list(graphs)).any()
