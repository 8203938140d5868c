import naive
import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from cavitycover.base.seeds import stream
from cavitycover.decimation.warnings import decimate_warnings
from cavitycover.messages.warnings import random_field, settle


@given(naive.small_graphs(), st.booleans())
def test_decimation_covers_and_is_minimal_without_a_core(graph, leaves_first):
    whole, rng = graph.adjacency, stream(0)
    field = random_field(whole.edges(), whole.n, rng)
    settle(field, 100, 1.0, rng)
    assert naive.covers(whole, decimate_warnings(whole, field, rng, keep_going=lambda: False))
    covered = decimate_warnings(whole, field, rng, leaves_first)
    assert naive.covers(graph.adjacency, covered)
    if nx.is_forest(nx.Graph([*graph.edges().tolist(), (-1, -2)])):
        assert covered.sum() == naive.minimum(graph.adjacency)
