import itertools

import naive
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.decimation.heuristics import gazmuri
from cavitycover.solver.budget import Budget
from cavitycover.solver.instance import Instance
from cavitycover.solver.search.annealing import Annealing
from cavitycover.solver.search.exact import BranchAndBound
from cavitycover.solver.search.merge import cross_into, join_changes, merge_into
from cavitycover.solver.search.weighting import LightWeighting, RestartedWeighting

UNWEIGHTED = naive.small_graphs(22).map(lambda graph: Instance.unweighted(graph._adjacency))
EITHER = st.one_of(UNWEIGHTED, naive.weighted_instances())


def assert_reaches_the_minimum(instance, make):
    linked = instance.induced(np.flatnonzero(instance.graph.degrees()))
    whole = linked._replace(graph=linked.graph.sorted())
    if whole.graph.n:
        best = gazmuri(whole.graph, stream(0))
        search = make(whole, best)
        for _ in range(30):
            found = search.run(300, 10**6)[1]
            assert naive.covers(whole.graph, found)
            merge_into(best, found, whole)
        assert whole.weight_of(best) == naive.minimum(whole.graph, whole.weights)


@pytest.mark.parametrize("search", [LightWeighting, RestartedWeighting])
@given(instance=UNWEIGHTED)
def test_edge_weighting_reaches_the_minimum(search, instance):
    assert_reaches_the_minimum(instance, lambda whole, best: search(whole.graph, best, stream(1)))


@given(EITHER, st.integers(1, 3))
def test_annealing_reaches_the_minimum(instance, threads):
    streams, budget = [stream(k) for k in range(threads)], Budget(threads=threads)
    with budget.running():
        assert_reaches_the_minimum(
            instance, lambda whole, best: Annealing(whole, best, budget, streams, (0.5, 0.1), False)
        )


@given(EITHER)
def test_merging_is_no_worse_than_either_cover_and_crossing_is_the_best_mix(instance):
    graph, weigh = instance.graph, instance.weight_of
    first, second = gazmuri(graph, stream(0)), gazmuri(graph, stream(1))
    merged, crossed = first.copy(), first.copy()
    assert merge_into(merged, second, instance) == weigh(first) - weigh(merged)
    assert cross_into(crossed, second, instance, lambda: True) == weigh(first) - weigh(crossed)
    assert naive.covers(graph, merged)
    assert naive.covers(graph, crossed)
    assert weigh(crossed) <= weigh(merged) <= min(weigh(first), weigh(second))
    differing = instance.induced(np.flatnonzero(first != second))
    assert weigh(crossed) == weigh(first & second) + naive.minimum(
        differing.graph, differing.weights
    )


def test_joined_changes_are_a_cover():
    graph = cc.random_graph(300, 1.5)._adjacency
    for seeds in itertools.permutations(range(4)):
        base, *others = (gazmuri(graph, stream(seed)) for seed in seeds)
        others[0][100:] |= base[100:]
        first = others[0].copy()
        joined, lost = join_changes(base, others, graph)
        assert naive.covers(graph, joined)
        assert 0 < lost < 1
        assert (joined != first).any()


@given(EITHER)
def test_branch_and_bound_can_pause_at_every_step(instance):
    covered = np.ones(instance.graph.n, bool)
    search = BranchAndBound(instance, covered)
    while not search.proven:
        covered[:] = search.run(1, 10**6)[1]
        assert naive.covers(instance.graph, covered)
    assert instance.weight_of(covered) == naive.minimum(instance.graph, instance.weights)
