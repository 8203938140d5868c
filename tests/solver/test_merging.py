import itertools

import naive
import numpy as np
from hypothesis import given

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.decimation.heuristics import gazmuri
from cavitycover.solver.search.merging import cross_into, join_changes, merge_into


@given(naive.instances())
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
    graph = cc.random_graph(300, 1.5).adjacency
    for seeds in itertools.permutations(range(4)):
        base, *others = (gazmuri(graph, stream(seed)) for seed in seeds)
        others[0][100:] |= base[100:]
        first = others[0].copy()
        joined, lost = join_changes(base, others, graph)
        assert naive.covers(graph, joined)
        assert 0 < lost < 1
        assert (joined != first).any()
