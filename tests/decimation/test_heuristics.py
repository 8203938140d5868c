import naive
import pytest
from hypothesis import given

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.decimation.heuristics import leaf_removal


@given(naive.small_graphs())
def test_leaf_removal_is_exact_or_stops_at_the_core(graph):
    covered, core = leaf_removal(graph.adjacency, stream(0))
    assert core == len(naive.core(graph))
    if core:
        with pytest.raises(ValueError, match=r"core.*glr"):
            cc.solve(graph, "leaf-removal")
    else:
        assert covered.sum() == cc.solve(graph, "glr").size == naive.minimum(graph.adjacency)
