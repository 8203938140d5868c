"""The local searches pack their counts into machine words. These tests count again, naively."""

# ruff: noqa: SLF001

import naive
import networkx as nx
import numpy as np
import proving
import pytest

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.decimation.heuristics import gazmuri
from cavitycover.graphs.instance import Instance
from cavitycover.solver.heuristics import edge_weighting
from cavitycover.solver.heuristics.edge_weighting import WeightingSearch
from cavitycover.solver.heuristics.swaps import SwapSearch

AMPLE_WORK = 10**9


def assert_blockers_are_known(search, graph):
    chosen = ~search.current_cover()
    words = search._state.blockers.tolist()
    for v, neighbours in enumerate(np.split(graph.neighbours, graph.offsets[1:-1])):
        blockers = neighbours[chosen[neighbours]].tolist()
        assert divmod(words[v], 2**32) == (sum(blockers) % 2**32, len(blockers))


@pytest.mark.parametrize("weighted", [False, True])
def test_swaps_know_the_blockers(weighted):
    for seed in range(12):
        instance = proving.instance_of(150, seed, weighted)
        search = SwapSearch(instance, np.ones(instance.graph.n, bool), stream(seed))
        search.run(2000, AMPLE_WORK, instance.typical_weight())
        assert naive.covers(instance.graph, search.current_cover())
        assert_blockers_are_known(search, instance.graph)


def test_swaps_know_a_hubs_blockers_after_their_sum_has_overflowed():
    star = naive.from_networkx(nx.star_graph(100_000)).adjacency
    search = SwapSearch(Instance.unweighted(star), np.arange(star.n) == 0, stream(0))
    assert_blockers_are_known(search, star)
    search.adopt(np.arange(star.n) != 7)
    assert_blockers_are_known(search, star)


@pytest.mark.parametrize("c", [5, 40], ids=["by blocks", "by one scan"])
def test_edge_weighting_knows_its_ranks_when_its_stamps_run_out(c):
    graph = cc.random_graph(300, c).adjacency.sorted()
    search = WeightingSearch(graph, gazmuri(graph, stream(0)), stream(1), heaviest=20)
    state = search._state
    last_time = edge_weighting._STAMP + 1 - state.tick
    state.counters[edge_weighting._TIME] = last_time - 500 * state.tick

    for _ in range(100):
        _, cover = search.run(10, AMPLE_WORK)
        assert naive.covers(graph, cover)
        is_outside, rest = np.divmod(state.rank[: graph.n], edge_weighting._OUTSIDE)
        scores, stamps = np.divmod(rest, edge_weighting._SCORE_UNIT)
        uncovered_if_dropped = state.weight * is_outside[graph.neighbours]
        assert (scores == np.bincount(graph.owners(), uncovered_if_dropped, graph.n)).all()
        assert (stamps % state.tick == np.arange(graph.n)).all()
        assert stamps.max() // state.tick == state.counters[edge_weighting._TIME] // state.tick
        if len(state.floor):
            assert (state.floor <= state.rank.reshape(len(state.floor), -1).min(axis=1)).all()
    assert state.counters[edge_weighting._TIME] < 0.6 * last_time
