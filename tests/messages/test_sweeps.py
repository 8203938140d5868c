"""The sweep that recomputes each message, against one that sends them, and on several threads."""

import math
import threading

import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.messages.arranging import lay_out
from cavitycover.messages.field import BELIEF_EQUATION, Field, survey_equation
from cavitycover.messages.layout import Layout, opposite_slots
from cavitycover.messages.sweeps import Tolerance


def with_hubs(n, c, seed):
    edges = cc.random_graph(n, c, seed).edges().tolist()
    return cc.Graph.from_edges(edges + [(hub, v) for hub in (0, 1) for v in range(hub + 1, n, 2)])


def send_in_turn(graph, layout, q, rule):
    """Let each vertex, in the order of the columns, send to all. Return what each had heard."""
    lists = naive.neighbour_lists(graph)
    heard = {}
    for i in layout.vertex[layout.vertex >= 0].tolist():
        heard |= {(j, i): q[j, i] for j in lists[i]}
        for j in lists[i]:
            q[i, j] = rule(i, [q[k, i] for k in lists[i] if k != j])
    return heard


@pytest.mark.parametrize("graph", [cc.random_graph(150, 2.5), with_hubs(220, 5, seed=1)])
@pytest.mark.parametrize("is_belief", [False, True])
def test_each_sweep_is_that_of_the_sequential_iteration(graph, is_belief):
    layout = lay_out(graph.adjacency, Workers())
    odds = np.exp(np.arange(graph.n_vertices) % 5 * is_belief, dtype=float)
    y = 2.0

    def rule(i, others):
        if is_belief:
            return 1 / (1 + odds[i] * math.prod(others))
        return 1 - naive.survey([1 - each for each in others], y)

    equation = BELIEF_EQUATION if is_belief else survey_equation(y)
    field = Field(layout, equation, layout.by_column(odds, 0), stream(0), Workers())
    slots = naive.slots(layout)
    q = {edge: field.messages.q[slot] for edge, slot in slots.items()}
    send_in_turn(graph, layout, q, rule)
    for sweep in range(8):
        if sweep == 4 and not is_belief:  # taking up the messages anew is a sweep too
            y = 0.5
            field.change_equation(survey_equation(y))
        else:
            field.settle(1, Tolerance())
        heard = send_in_turn(graph, layout, q, rule)
        found = {edge: field.messages.q[slot] for edge, slot in slots.items()}
        assert found == pytest.approx(heard, abs=1e-11)


@given(naive.small_graphs(30), st.sampled_from([0.0, 3.0, 9.0]), st.booleans())
def test_both_ends_of_an_edge_agree_to_the_last_bit(graph, y, is_refined):
    layout = lay_out(graph.adjacency, Workers())
    field = Field.of_surveys(layout, y, stream(0), Workers())
    field.settle(20, Tolerance())
    field.change_equation(survey_equation(y / 2))
    if is_refined:
        field.change_to_double_precision()
    field.settle(20, Tolerance())
    backward = field.recall()
    assert (backward == backward[opposite_slots(layout)]).all()


@pytest.mark.parametrize(
    "graph", [nx.complete_graph(400), nx.barabasi_albert_graph(20_000, 6, seed=1)]
)
def test_cliques_and_hubs_need_little_padding(graph):
    adjacency = naive.from_networkx(graph).adjacency
    assert len(lay_out(adjacency, Workers()).sender) < 1.1 * adjacency.n_entries


@pytest.mark.parametrize(("n", "bits"), [(65_300, 16), (65_600, 32)])
def test_narrow_senders_change_nothing(n, bits, monkeypatch):
    graph = cc.random_graph(n, 10)
    assert lay_out(graph.adjacency, Workers()).narrowed().sender.itemsize * 8 == bits
    usual = cc.survey_propagation(graph, 1.0).marginals
    monkeypatch.setattr(Layout, "narrowed", lambda layout: layout)
    assert (cc.survey_propagation(graph, 1.0).marginals == usual).all()


@pytest.fixture(scope="module")
def large():
    graph = with_hubs(50_000, 12, seed=1)
    assert lay_out(graph.adjacency, Workers()).useful_threads() >= 4
    return graph


def fresh(graph):
    return cc.Graph.from_edges(graph.edges())  # with no layout kept from an earlier call


def test_surveys_do_not_depend_on_the_threads(large):
    def run(threads):
        found = cc.survey_propagation(fresh(large), 1.0, threads=threads)
        assert found.converged
        return found.sweeps, found.marginals.tobytes(), found.complexity, found.lambda_max()

    threads_before = threading.active_count()
    assert run(1) == run(2) == run(7)
    assert threading.active_count() <= threads_before + 1  # the last errand may be just ending


@pytest.mark.parametrize("mu", [1.0, 6.0])  # the second is damped, and does not converge
def test_beliefs_do_not_depend_on_the_threads(large, mu):
    one, three = (cc.belief_propagation(large, mu, max_sweeps=55, threads=k) for k in (1, 3))
    assert (one.sweeps, one.converged, one.entropy) == (three.sweeps, mu == 1, three.entropy)
    assert (one.marginals == three.marginals).all()


def test_decimation_does_not_depend_on_the_threads(large):
    one, three = (cc.solve(large, "survey", None, threads=threads) for threads in (1, 3))
    assert (one.cover, one.lower_bound, one.notes) == (three.cover, three.lower_bound, three.notes)


@pytest.mark.parametrize("propagate", [cc.survey_propagation, cc.belief_propagation])
@pytest.mark.parametrize("threads", [0, 1.5, 1000, "2"])
def test_a_bad_number_of_threads_is_refused(propagate, threads):
    with pytest.raises(ValueError, match="threads must be"):
        propagate([(0, 1)], threads=threads)
