import contextlib

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc
from cavitycover.base.errors import InputError
from cavitycover.theory.degree_classes import classes_of

LONG_TAIL = {d: d**-2.0 for d in range(3, 101)}


def degrees_of(graph):
    return np.bincount(graph.edges().ravel(), minlength=graph.n_vertices).tolist()


@pytest.mark.parametrize("r", [0.1, 0.4, 0.9, 1])
@pytest.mark.parametrize("law", [{"c": 5}, {"degrees": {0: 1, 1: 4, 3: 2, 12: 1}}])
def test_pearsons_coefficient_is_r(law, r):
    graph = cc.random_graph(40_000, assortativity=r, **law)
    ends = np.array(degrees_of(graph))[graph.edges()]
    assert np.corrcoef(ends.ravel(), ends[:, ::-1].ravel())[0, 1] == pytest.approx(r, abs=0.02)


def test_the_whole_mixing_is_the_models_and_is_counted_as_networkx_counts_it():
    graph = cc.random_graph(30_000, degrees={2: 3, 3: 2, 6: 1}, assortativity=0.4)
    counted = nx.degree_mixing_matrix(nx.Graph(graph.edges().tolist()), mapping={2: 0, 3: 1, 6: 2})
    mixing = counted / counted.sum(axis=1, keepdims=True)
    assert classes_of(graph.adjacency).mixing == pytest.approx(mixing)
    assert mixing == pytest.approx(0.4 * np.eye(3) + 0.6 / 3, abs=0.015)


@given(st.integers(0, 60), st.floats(0, 1), st.floats(0, 1), st.integers(0, 99))
def test_it_is_simple_and_keeps_each_degree_or_is_refused(n, density, r, seed):
    c = density * max(n - 1, 0)
    with contextlib.suppress(InputError):
        graph = cc.random_graph(n, c, seed, assortativity=r)
        assert degrees_of(graph) == degrees_of(cc.random_graph(n, c, seed))


def test_zero_changes_nothing_and_a_seed_repeats():
    def edges(**options):
        return cc.random_graph(2000, 4, 7, **options).edges().tolist()

    assert edges(assortativity=0) == edges() != edges(assortativity=0.3) == edges(assortativity=0.3)


def test_a_small_shortfall_gets_a_note():
    assert cc.random_graph(100_000, 5, assortativity=0.4).notes == ()
    (note,) = cc.random_graph(3000, 5, assortativity=0.6).notes
    assert note.startswith("the assortativity is only about 0.5")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"degrees": LONG_TAIL, "assortativity": 0.5}, "cannot be drawn.*too few vertices"),
        ({"c": 5, "assortativity": -0.2}, "between 0 and 1"),
        ({"c": 6, "clique_size": 3, "assortativity": 0.2}, "cliques"),
    ],
)
def test_what_cannot_be_drawn_is_refused(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        cc.random_graph(10_000, **arguments)


def test_degrees_that_no_graph_has_are_refused():
    with pytest.raises(ValueError, match="too high for 9 vertices"):
        cc.random_graph(9, degrees={8: 4, 2: 5}, assortativity=0.01)
