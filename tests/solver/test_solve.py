import itertools
import os
import signal
import subprocess

import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.solvers import Cadical195
from tuning import retune

import cavitycover as cc
from cavitycover.solver import choices, paper_methods
from cavitycover.solver.bounds.iterated_packing import IteratedPacking
from cavitycover.solver.exact.core_guided import CoreGuided
from cavitycover.solver.search import component, registry

METHODS = ["auto", "survey", "clique-survey", "warning", "glr", "gazmuri"]


def assert_covers(graph, found):
    assert all(u in found.cover or v in found.cover for u, v in graph.edges().tolist())
    assert len(found.cover) == found.size == graph.n_vertices - len(found.independent_set)


@pytest.mark.parametrize("method", METHODS)
@given(graph=naive.small_graphs(24), time_limit=st.sampled_from([None, 0]), steps=naive.max_steps)
def test_cover_bound_and_optimal_against_brute_force(method, graph, time_limit, steps):
    found = cc.solve(graph, method, time_limit, max_steps=steps)
    least = naive.minimum(graph.adjacency)
    assert_covers(graph, found)
    assert found.lower_bound <= least <= found.size
    assert found.optimal == (found.lower_bound == found.size)
    assert found.optimal or method != "auto" or time_limit == 0


@settings(max_examples=25)
@given(st.lists(naive.small_graphs(18), min_size=3, max_size=9))
def test_components_are_solved_apart(parts):
    starts = np.cumsum([0] + [part.n_vertices for part in parts])
    edges = np.concatenate(
        [part.edges() + start for part, start in zip(parts, starts, strict=False)]
    )
    shuffled = np.random.default_rng(0).permutation(starts[-1])[edges]
    found = cc.solve(cc.Graph.from_edges(shuffled, starts[-1]), time_limit=None)
    assert found.optimal
    assert found.size == sum(naive.minimum(part.adjacency) for part in parts)


@pytest.mark.parametrize("seed", range(4))
def test_a_proof_beyond_one_word_matches_networkx(seed):
    graph = nx.gnp_random_graph(90, 0.3, seed)
    found = cc.solve(graph, time_limit=None)
    assert (found.optimal, found.size) == (
        True,
        90 - nx.max_weight_clique(nx.complement(graph), None)[1],
    )


@pytest.mark.parametrize(
    ("graph", "size"),
    [
        (nx.empty_graph(0), 0),
        (nx.empty_graph(4), 0),
        (nx.path_graph(2), 1),
        (nx.complete_graph(5), 4),
        (nx.complete_graph(500), 499),
        (nx.balanced_tree(2, 11), 1365),
        (nx.grid_2d_graph(61, 61), 1860),
        (nx.hypercube_graph(9), 256),
        (nx.cycle_graph(1001), 501),
    ],
)
def test_easy_graphs_are_proven_with_no_search(graph, size):
    found = cc.solve(graph, time_limit=None, max_steps=0)
    assert (found.size, found.optimal) == (size, True)


@pytest.mark.parametrize("method", [*METHODS, "leaf-removal"])
def test_a_loop_is_in_every_cover(method):
    found = cc.solve(nx.Graph([("a", "a"), ("a", "b"), ("c", "d"), ("d", "e"), ("z", "z")]), method)
    assert {"a", "z"} <= found.cover
    assert found.lower_bound == 3


def test_a_budget_in_steps_repeats_and_improves_on_sp():
    graph = cc.random_graph(4000, 8)
    first, again, other = (
        cc.solve(graph, "auto", None, seed, max_steps=200_000) for seed in (1, 1, 2)
    )
    assert_covers(graph, first)
    assert first.cover == again.cover != other.cover
    assert first.size <= cc.solve(graph, "survey", None).size < cc.solve(graph, "glr").size


@pytest.fixture
def usual_ctrl_c():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    assert signal.signal(signal.SIGINT, previous) is signal.default_int_handler


def test_ctrl_c_gives_the_best_cover_so_far(usual_ctrl_c):
    graph = cc.random_graph(2000, 10)
    sizes = []

    def interrupt(solution):
        sizes.append(solution.size)
        if len(sizes) == 2:
            os.kill(os.getpid(), signal.SIGINT)

    found = cc.solve(graph, time_limit=None, callback=interrupt)
    assert_covers(graph, found)
    assert found.size <= sizes[-1]
    assert "interrupted" in found.notes[0]


def test_ctrl_c_within_the_sat_solver_does_so_too(usual_ctrl_c, monkeypatch):
    graph = cc.random_graph(400, 20)
    solve_limited = Cadical195.solve_limited
    calls = itertools.count()

    def interrupted_meanwhile(solver, assumptions):
        # Another process must send it, since no thread of ours runs while the solver does.
        if next(calls) == 300:
            subprocess.Popen(["sh", "-c", f"sleep 0.3; kill -INT {os.getpid()}"])
        return solve_limited(solver, assumptions)

    monkeypatch.setattr(Cadical195, "solve_limited", interrupted_meanwhile)
    retune(monkeypatch, component, narrow_random_gap=graph.n_vertices)
    monkeypatch.setattr(registry, "ENGINES", [IteratedPacking, CoreGuided])
    found = cc.solve(graph, time_limit=None)
    assert_covers(graph, found)
    assert "interrupted" in found.notes[0]


@pytest.mark.parametrize("name", ["max_steps", "seed", "time_limit"])
@pytest.mark.parametrize("number", [2**64, 10**400], ids=["2^64", "10^400"])
def test_a_limit_or_a_seed_may_have_any_length(name, number):
    assert cc.solve(cc.random_graph(100, 8), **{name: number}).optimal
    with pytest.raises(ValueError, match=f"{name} must be at least 0"):
        cc.solve(nx.path_graph(3), **{name: -(number**20)})


def test_the_methods_on_offer_are_those_that_exist():
    assert ("auto", *paper_methods.SURVEY_METHODS, *paper_methods.OTHER_METHODS) == choices.METHODS


def test_a_wrong_cover_is_never_returned(monkeypatch):
    monkeypatch.setattr(paper_methods, "gazmuri", lambda graph, _: np.zeros(graph.n, bool))
    with pytest.raises(AssertionError, match="wrong cover"):
        cc.solve(nx.path_graph(3), "gazmuri")


@pytest.mark.parametrize(
    "arguments", [{"method": "best"}, {"time_limit": -1}, {"seed": -1}, {"max_steps": 0.5}]
)
def test_a_bad_argument_is_named(arguments):
    with pytest.raises(ValueError, match=next(iter(arguments))):
        cc.solve(nx.path_graph(3), **arguments)
