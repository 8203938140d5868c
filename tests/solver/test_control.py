"""include, exclude, start, gap and callback."""

import itertools
from fractions import Fraction

import naive
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cavitycover as cc

WEIGHTS = {
    "none": lambda chance, n: None,
    "signed": lambda chance, n: chance.integers(-3, 9, n).tolist(),
    "signed reals": lambda chance, n: chance.normal(0.5, size=n).tolist(),
    "signed fractions": lambda chance, n: [Fraction(int(k), 7) for k in chance.integers(-3, 9, n)],
}


def all_covers(graph):
    sets = (np.arange(2**graph.n_vertices)[:, None] >> np.arange(graph.n_vertices) & 1).astype(bool)
    return sets[sets[:, graph.edges()].any(axis=2).all(axis=1)]


def searched(graph, **options):
    return cc.solve(graph, **{"time_limit": None, "max_steps": 300_000} | options)


@pytest.mark.parametrize("kind", WEIGHTS)
@given(
    graph=naive.small_graphs(10),
    seed=st.integers(0, 10**6),
    time_limit=st.sampled_from([None, None, 0]),
    steps=naive.max_steps,
)
def test_constraints_and_negative_weights_against_brute_force(kind, graph, seed, time_limit, steps):
    chance = np.random.default_rng(seed)
    n = graph.n_vertices
    weights = WEIGHTS[kind](chance, n)
    exact = np.array([Fraction(weight) for weight in weights or [1] * n])
    covers = all_covers(graph)
    start = chance.choice(covers)
    include = np.flatnonzero(start & (chance.uniform(size=n) < 0.2))
    exclude = np.flatnonzero(~start & (chance.uniform(size=n) < 0.4))
    obeying = covers[covers[:, include].all(axis=1) & ~covers[:, exclude].any(axis=1)]
    least = min(exact[cover].sum() for cover in obeying)

    seen = []
    found = cc.solve(
        graph,
        time_limit=time_limit,
        max_steps=steps,
        weights=weights,
        include=include,
        exclude=exclude,
        start=np.flatnonzero(start),
        callback=seen.append,
    )
    weight = exact[found.covered].sum()
    assert (obeying == found.covered).all(axis=1).any()
    assert weight <= exact[start].sum()
    assert found.weight == type(found.weight)(weight)
    assert weight == least if found.optimal else found.lower_bound <= least
    assert found.optimal or time_limit == 0
    assert seen[-1].cover == found.cover
    assert all(each.optimal or each.lower_bound <= least for each in seen)


@pytest.mark.parametrize("method", ["survey", "clique-survey", "warning", "glr", "gazmuri"])
def test_the_papers_methods_obey_too(method):
    graph = cc.random_graph(300, 6)
    best = cc.solve(graph, time_limit=None)
    include = sorted(best.independent_set)[:20]
    exclude = [min(best.cover)]
    seen = []
    found = cc.solve(graph, method, include=include, exclude=exclude, callback=seen.append)
    assert found.cover >= set(include)
    assert found.cover.isdisjoint(exclude)
    assert [each.cover for each in seen] == [found.cover]
    assert cc.solve(graph, method, start=best).size == best.size


@pytest.mark.parametrize("weights", [None, np.arange(5000) % 50 + 1, np.linspace(1, 2, 5000)])
def test_a_search_goes_on_from_its_start(weights):
    graph = nx.watts_strogatz_graph(5000, 6, 0.3, seed=1)
    good = searched(graph, weights=weights)
    cold = searched(graph, weights=weights, max_steps=1000, seed=1)
    warm = searched(graph, weights=weights, max_steps=1000, seed=1, start=good.cover)
    assert warm.weight <= good.weight < cold.weight
    assert cc.solve(graph, time_limit=0, weights=weights, start=good).weight == good.weight


def test_a_start_is_mixed_with_what_the_solver_finds():
    half = nx.watts_strogatz_graph(3000, 6, 0.3, seed=1)
    good = searched(half).cover
    graph = nx.disjoint_union(half, half)
    start = good | set(range(3000, 6000))
    assert searched(graph, max_steps=0, start=start).size < searched(graph, max_steps=0).size


@pytest.mark.parametrize("weights", [None, np.linspace(-0.1, 2, 4000)])
def test_the_callback_sees_ever_better_covers(weights):
    graph = nx.watts_strogatz_graph(4000, 10, 0.3, seed=1)
    seen = []
    found = searched(graph, weights=weights, callback=seen.append, threads=2)
    assert len(seen) > 2
    for earlier, later in itertools.pairwise(seen):
        assert earlier.weight > later.weight
        assert earlier.lower_bound <= later.lower_bound
    assert not any(graph.subgraph(each.independent_set).edges for each in seen)
    assert all(len(each.cover) == each.size for each in seen)
    assert seen[-1].cover == found.cover


@pytest.mark.parametrize("calls", [1, 2])
def test_true_from_the_callback_stops_the_search_at_that_cover(calls):
    seen = []

    def callback(solution):
        seen.append(solution)
        return np.int64(len(seen)) == calls

    graph = nx.watts_strogatz_graph(4000, 10, 0.3, seed=1)
    found = cc.solve(graph, time_limit=None, callback=callback)
    assert len(seen) == calls
    assert (found.cover, found.notes) == (seen[-1].cover, ())


def test_a_number_from_the_callback_does_not_stop_the_search():
    graph = nx.watts_strogatz_graph(4000, 10, 0.3, seed=1)
    stopped = searched(graph, callback=lambda _: True)
    assert searched(graph, callback=lambda _: 17).size == searched(graph).size < stopped.size


def test_an_error_in_the_callback_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        cc.solve(cc.random_graph(400, 12), time_limit=None, callback=lambda _: 1 / 0)


@pytest.mark.parametrize("weights", [None, np.linspace(1, 2, 8000)])
def test_a_search_with_no_limit_stops_at_the_gap(weights):
    graph = nx.random_geometric_graph(8000, 0.022, seed=1)
    unsearched = searched(graph, max_steps=0, weights=weights)
    gap = unsearched.gap / 2
    found = cc.solve(graph, time_limit=None, gap=gap, weights=weights)
    assert found.gap == (found.weight - found.lower_bound) / found.weight
    assert 0 < found.gap <= gap
    assert not any("limit" in note for note in found.notes)


def test_the_gap_counts_what_the_reductions_have_decided():
    hard = nx.random_regular_graph(10, 2000, seed=1)
    graph = nx.disjoint_union(hard, nx.path_graph(100_000))
    assert 0 < cc.solve(graph, time_limit=None, gap=0.01).gap <= 0.01


@pytest.mark.parametrize("collection", [list, set, tuple, iter, np.array, pd.Series, pd.Index])
def test_labels_may_come_in_any_collection(collection):
    found = cc.solve(nx.path_graph("abc"), exclude=collection(["b"]), include=collection([]))
    assert (found.cover, found.optimal) == ({"a", "c"}, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"exclude": ["a", "b"]}, "edge between 'a' and 'b'"),
        ({"exclude": ["z"]}, "loop at 'z'"),
        ({"include": ["a"], "exclude": ["a"]}, "'a' is both"),
        ({"include": ["q"]}, "include: the graph has no vertex 'q'"),
        ({"exclude": [["a"]]}, r"exclude: the graph has no vertex \['a'\]"),
        ({"start": ["b", "z", "{0}"]}, "start: the graph has no vertex '{0}'"),
        ({"start": ["a", "z"]}, "no cover: it leaves the edge between 'b' and 1"),
        ({"start": ["b"]}, "no cover: it leaves the loop at 'z'"),
        ({"start": ["b", "z"], "include": ["a"]}, "start lacks vertex 'a'"),
        ({"start": ["b", "z"], "exclude": ["b"]}, "start holds vertex 'b'"),
        ({"include": "ab"}, "a list or a set"),
        ({"include": 1}, "a list or a set"),
        ({"include": {"a": False}}, "a list or a set"),
        ({"include": np.ones(3, bool)}, "each of the 4 vertices"),
        ({"gap": -0.1}, "gap must be"),
        ({"gap": 5}, "gap must be"),
        ({"callback": 3}, "callback must be"),
    ],
)
def test_a_contradiction_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        cc.solve(nx.Graph([("a", "b"), ("b", 1), ("z", "z")]), **arguments)


def test_a_result_says_how_many_steps_it_took_and_when_its_cover_came():
    graph = cc.random_graph(400, 10)
    options = {"time_limit": None, "max_steps": 500_000}
    seen = []
    found = cc.solve(graph, **options, callback=seen.append)
    assert found.steps == pytest.approx(500_000, rel=0.01)
    assert seen[-2].seconds < found.seconds_to_best <= seen[-1].seconds < found.seconds

    unwatched = cc.solve(graph, **options)
    assert 0 < unwatched.seconds_to_best < unwatched.seconds
    seen = []
    restarted = cc.solve(graph, **options, start=found, callback=seen.append)
    assert restarted.size < found.size or restarted.seconds_to_best == seen[0].seconds_to_best
    assert cc.solve(graph, "glr").steps == 0
