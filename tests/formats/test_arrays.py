"""Arrays of any library as graphs, weights and masks, and the order of the vertices."""

import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cavitycover as cc
from cavitycover.base.errors import InputError
from tests.formats.reading import edges_of, pairs, read, spelt_edges
from tests.formats.savers import by_igraph

TRIANGLE_AND_TAIL = [(0, 1), (1, 2), (2, 0), (2, 3)]
SHUFFLED_STAR = [(2, 0), (2, 1), (2, 3)]


class Tensor:
    """As in PyTorch: it converts to an array, its items are tensors, and it hashes by identity."""

    def __init__(self, values):
        self._values = np.asarray(values)

    def __array__(self, dtype=None, copy=None):
        return np.asarray(self._values, dtype)

    def __iter__(self):
        return map(Tensor, self._values)

    def __len__(self):
        return len(self._values)


@pytest.mark.parametrize(
    "edges",
    [
        Tensor(TRIANGLE_AND_TAIL),
        Tensor(np.transpose(TRIANGLE_AND_TAIL)),
        np.transpose(TRIANGLE_AND_TAIL),
        list(Tensor(TRIANGLE_AND_TAIL)),
        [tuple(edge) for edge in Tensor(TRIANGLE_AND_TAIL)],
        Tensor(nx.to_numpy_array(nx.Graph(TRIANGLE_AND_TAIL))),
    ],
)
def test_whatever_converts_to_an_array_is_one(edges):
    found = cc.solve(edges, weights=Tensor([1, 5, 1, 9]))
    assert (found.cover, found.weight, found.optimal) == ({0, 2}, 2, True)
    assert list(found.labels) == [0, 1, 2, 3]


@pytest.mark.parametrize("shaped", [np.asarray, np.transpose, Tensor])
def test_from_edges_keeps_isolated_vertices(shaped):
    graph = cc.Graph.from_edges(shaped(TRIANGLE_AND_TAIL), 6)
    assert (graph.n_vertices, spelt_edges(graph)) == (6, "0-1 0-2 1-2 2-3")


def test_gaps_among_an_arrays_numbers_get_a_note():
    assert "n_vertices" in cc.solve(np.array([[0, 1, 4], [1, 4, 0]])).notes[0]
    assert not cc.solve(np.array(TRIANGLE_AND_TAIL)).notes


@pytest.mark.parametrize(
    "function",
    [
        cc.solve,
        cc.survey_propagation,
        cc.warning_propagation,
        cc.belief_propagation,
        cc.minimum_covers,
        cc.backbone,
    ],
)
def test_every_result_has_the_labels_in_vertex_order(function):
    assert list(function(nx.Graph(SHUFFLED_STAR)).labels) == [2, 0, 1, 3]


def test_weights_by_position_on_shuffled_numbers_raise_a_warning():
    with pytest.warns(UserWarning, match=r"weights\[0\] belongs to the vertex 2") as raised:
        found = cc.solve(nx.Graph(SHUFFLED_STAR), weights=[1, 1, 10, 1])
    assert found.cover == {2}
    assert [warning.filename for warning in raised] == [__file__]


@pytest.mark.parametrize(
    ("graph", "weights"),
    [
        (nx.Graph(SHUFFLED_STAR), dict(enumerate([1, 1, 10, 1]))),
        (np.array(SHUFFLED_STAR), [1, 1, 10, 1]),
        (nx.Graph([("c", "a"), ("c", "b"), ("c", "d")]), [10, 1, 1, 1]),
    ],
)
def test_weights_that_leave_no_doubt_raise_none(graph, weights):
    with warnings.catch_warnings(action="error"):
        assert cc.solve(graph, weights=weights).size == 3


@pytest.mark.parametrize("kind", [list, np.array, Tensor])
def test_a_mask_goes_by_vertex_order(kind):
    graph = nx.Graph([("c", "a"), ("c", "b"), ("c", "d")])
    only_the_hub = kind([True, False, False, False])
    only_a_leaf = kind([False, True, False, False])
    assert cc.solve(graph, exclude=only_the_hub).cover == {"a", "b", "d"}
    assert cc.solve(graph, include=only_a_leaf).covered.tolist() == [True, True, False, False]
    assert cc.solve(graph, start=only_the_hub).cover == {"c"}


def test_a_cover_can_be_passed_back_as_a_mask():
    graph = cc.random_graph(60, 3)
    found = cc.solve(graph)
    assert cc.solve(graph, include=found.covered).cover == found.cover


def test_a_mask_of_another_length_is_refused():
    with pytest.raises(InputError, match="4 vertices"):
        cc.solve(TRIANGLE_AND_TAIL, include=np.array([True, False]))


@pytest.mark.parametrize("weights", [{0: 1, 1: 5, 2: 1}, {"a": 1, "b": 5, "c": 1}])
def test_weights_go_by_ids_or_by_names(weights):
    path = nx.path_graph("abc")
    for graph in (read(by_igraph("gml")(path)), igraph.Graph.TupleList(path.edges)):
        assert cc.solve(graph, weights=weights).weight == 2


def test_named_levels_of_an_index_are_columns():
    rows = pd.DataFrame(TRIANGLE_AND_TAIL, columns=["a", "b"]).assign(amount=[7, 8, 9, 7])
    grouped = rows.groupby(["a", "b"])["amount"]
    for table in (grouped.agg(["sum", "count"]), grouped.sum()):
        assert list(cc.solve(table).labels) == [0, 1, 2, 3]
    assert spelt_edges(read(grouped.agg(["sum", "count"]).to_parquet())) == "0-1 0-2 1-2 2-3"


def test_a_networkx_graph_whose_nodes_are_tensors_is_refused():
    with pytest.raises(InputError, match="tolist"):
        cc.solve(nx.Graph(map(tuple, Tensor(TRIANGLE_AND_TAIL))))


@pytest.mark.parametrize("level", [[7, 8, 9, 10], list("wxyz")])
def test_a_lone_level_that_names_the_rows_is_no_end(level):
    rows = pd.DataFrame(TRIANGLE_AND_TAIL, columns=["p", "q"], index=pd.Index(level, name="key"))
    assert spelt_edges(read(rows.to_parquet())) == "0-1 0-2 1-2 2-3"


def test_a_lone_level_that_holds_the_same_vertices_is_an_end():
    rows = pd.DataFrame(nx.petersen_graph().edges, columns=["p", "q"]).assign(amount=0.5)
    found = read(rows.set_index("p").to_parquet())
    assert edges_of(found) == pairs(*nx.petersen_graph().edges)
