import naive
import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from cavitycover.base.seeds import stream
from cavitycover.decimation.warnings import decimate_warnings


@given(naive.small_graphs(), st.booleans())
def test_decimation_covers_and_is_minimal_without_a_core(graph, leaves_first):
    covered = decimate_warnings(graph._adjacency, stream(0), 100, leaves_first).covered
    assert naive.covers(graph._adjacency, covered)
    if nx.is_forest(nx.Graph([*graph.edges().tolist(), (-1, -2)])):
        assert covered.sum() == naive.minimum(graph._adjacency)
