import naive
import numpy as np
import pytest
from hypothesis import given

from cavitycover.base.seeds import stream
from cavitycover.decimation.heuristics import gazmuri
from cavitycover.solver.search.exact import explore, plant
from cavitycover.solver.search.merge import merge_into
from cavitycover.solver.search.swaps import SwapSearch
from cavitycover.solver.search.weighting import WeightingSearch


@pytest.mark.parametrize("search", [SwapSearch, WeightingSearch])
@given(graph=naive.small_graphs(22))
def test_each_local_search_reaches_the_minimum(search, graph):
    whole = graph._adjacency.induced(np.flatnonzero(graph._adjacency.degrees())).sorted()
    if whole.n:
        best = gazmuri(whole, stream(0))
        running = search(whole, best, stream(1))
        for _ in range(30):
            found = running.run(300, 10**6)[1]
            assert naive.covers(whole, found)
            merge_into(best, found, whole)
        assert best.sum() == naive.minimum(whole)


@given(naive.small_graphs())
def test_merging_is_no_worse_than_either_cover(graph):
    whole = graph._adjacency
    first, second = gazmuri(whole, stream(0)), gazmuri(whole, stream(1))
    merged = first.copy()
    assert merge_into(merged, second, whole) == first.sum() - merged.sum()
    assert naive.covers(whole, merged)
    assert merged.sum() <= min(first.sum(), second.sum())


@given(naive.small_graphs(22))
def test_branch_and_bound_can_pause_at_every_step(graph):
    whole, order = graph._adjacency, np.arange(graph.n_vertices)
    tree, covered = plant(whole, order, order), np.ones(whole.n, bool)
    while not explore(tree, covered, 1, 10**6)[1]:
        assert naive.covers(whole, covered)
    assert covered.sum() == naive.minimum(whole)
