import io
import math
from decimal import Decimal
from fractions import Fraction

import naive
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import lambertw

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.decimation.beliefs import EdgeBeliefs

KINDS = {
    "whole": lambda chance, n: chance.integers(0, 9, n).tolist(),
    "real": lambda chance, n: chance.exponential(size=n).tolist(),
    "equal": lambda chance, n: [0.1] * n,
    "tenths": lambda chance, n: chance.choice([0, 0.1, 0.2, 0.3, 700.7], n).tolist(),
    "two scales": lambda chance, n: (
        chance.uniform(size=n) * chance.choice([0.06, 8e20], n)
    ).tolist(),
    "all scales": lambda chance, n: (10.0 ** chance.uniform(-300, 300, n)).tolist(),
    "long": lambda chance, n: [10**30 + int(k) for k in chance.integers(0, 9, n)],
    "thirds": lambda chance, n: [Fraction(int(k), 3) for k in chance.integers(0, 9, n)],
    "close fractions": lambda chance, n: [
        1 + Fraction(1, int(k)) for k in chance.integers(10**17, 10**18, n)
    ],
    "decimals": lambda chance, n: [Decimal(f"1.{k:020}") for k in chance.integers(0, 9, n)],
    "long among floats": lambda chance, n: [
        2**53 + int(k) if k else float(2**53) for k in chance.integers(0, 4, n)
    ],
}


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=80)
@given(
    graph=naive.small_graphs(18),
    seed=st.integers(0, 10**6),
    time_limit=st.sampled_from([None, None, 0]),
    steps=naive.max_steps,
)
def test_weight_bound_and_optimal_against_exact_brute_force(kind, graph, seed, time_limit, steps):
    weights = KINDS[kind](np.random.default_rng(seed), graph.n_vertices)
    found = cc.solve(graph, weights=weights, time_limit=time_limit, max_steps=steps)
    exact = list(map(Fraction, weights))
    least, weight = naive.minimum(graph.adjacency, exact), sum(exact[v] for v in found.cover)
    assert naive.covers(graph.adjacency, found.covered)
    assert (found.size, found.weight) == (len(found.cover), type(found.weight)(weight))
    assert found.optimal == (found.lower_bound == found.weight)
    assert weight == least if found.optimal else found.lower_bound <= least
    if time_limit is None:
        assert found.optimal or kind not in (
            "whole",
            "real",
            "equal",
            "thirds",
            "long among floats",
        )
        assert weight == least or kind not in ("two scales",)


@pytest.mark.parametrize(
    ("heavier", "lighter"),
    [
        (2**53 + 1, float(2**53)),
        (np.uint64(2**53 + 1), np.float64(2**53)),
        (Fraction(1, 3), 1 / 3),
        (0.1, Fraction(1, 10)),
        (0.1, Decimal("0.1")),
        ("9007199254740993.0", "9007199254740992.0"),
        (np.nextafter(np.longdouble(1), 2), np.longdouble(1)),
    ],
)
@pytest.mark.parametrize("form", [list, lambda pair: np.array(pair, object), pd.Series])
def test_weights_that_a_float_cannot_tell_apart_give_no_false_proof(heavier, lighter, form):
    for pair, light_end in (([heavier, lighter], 1), ([lighter, heavier], 0)):
        weights = pd.Series(pair, dtype=object) if form is pd.Series else form(pair)
        found = cc.solve([(0, 1)], weights=weights)
        assert (found.cover, found.optimal) == ({light_end}, True)


def test_each_vertex_may_have_a_scale_of_its_own():
    weights = [2 ** (50 * v) + 1 for v in range(1200)]
    found = cc.solve(nx.path_graph(1200), time_limit=None, weights=weights)
    assert found.cover == set(range(0, 1200, 2))  # each heavier end is left out


def test_a_weight_too_long_to_write_out_is_still_shown():
    weights = [3 * 10**5000, 2 * 10**5000]
    for function in (cc.solve, cc.minimum_covers):
        assert "weight=2.00000e+5000" in repr(function([(0, 1)], weights=weights))


def test_long_doubles_and_tables_keep_their_digits():
    just_above = np.nextafter(np.longdouble(1), 2)
    decimals = [Decimal("0.10000000000000000002"), Decimal("0.10000000000000000001")]
    frame = pd.DataFrame({"vertex": [0, 1], "weight": decimals})
    for weights in (np.array([just_above, 1]), frame):
        assert cc.solve([(0, 1)], weights=weights).cover == {1}


@pytest.mark.parametrize("weights", [[-1, 5, 2, -3], np.array([-1.0, 5, 2, -3])])
def test_a_vertex_with_a_negative_weight_is_covered(weights):
    graph = cc.Graph.from_edges([(0, 1), (1, 2)], n_vertices=4)
    found = cc.solve(graph, weights=weights)
    assert (found.cover, found.weight, found.optimal) == ({0, 2, 3}, -2, True)
    assert cc.solve(graph, weights=weights, exclude=[0]).cover == {1, 3}


def test_every_way_to_give_weights():
    graph, by_label = nx.path_graph("abc"), {"a": 1, "b": 5, "c": 2}
    graph.add_edge("z", "z")
    for name in ("cost", "weight"):
        nx.set_node_attributes(graph, by_label | {"z": 4}, name)
    series = pd.Series({"z": 4} | by_label)
    for weights in ([1, 5, 2, 4], np.array([1.0, 5, 2, 4]), series, series.to_dict(), "cost", True):
        found = cc.solve(graph, weights=weights)
        assert (found.cover, found.size, found.weight, found.optimal) == ({*"acz"}, 3, 7, True)
        assert not any("ignored" in note for note in found.notes)
    assert any("--weighted" in note for note in cc.solve(graph).notes)


@pytest.mark.parametrize(
    "content",
    [
        "p edge 3 2\nn 1 1\nn 2 5.5\nn 3 2\ne 1 2\ne 2 3\n",
        "3 2 110\n9 1 2\n9 5 1 3\n9 2 2\n",
        *(nx.write_gml, nx.write_graphml, nx.write_gexf),
    ],
)
def test_a_files_own_weights(content):
    stream = io.StringIO(content) if isinstance(content, str) else io.BytesIO()
    if callable(content):
        graph = nx.path_graph(3)
        nx.set_node_attributes(graph, {0: 1.0, 1: 5.5, 2: 2.0}, "weight")
        content(graph, stream)
        stream.seek(0)
    graph = cc.read_graph(stream)
    assert cc.solve(graph, weights=True).weight == 3
    assert cc.solve(graph.complement(), weights=True).weight == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"weights": [1, Decimal("sNaN"), 1]}, "vertex 'b' must be"),
        ({"weights": [1, 1, math.nan]}, "vertex 'c' must be"),
        ({"weights": [math.inf, 1, 1]}, "vertex 'a' must be"),
        ({"weights": {"a": 1, "b": 1}}, "vertex 'c' has no weight"),
        ({"weights": [1, 1]}, "vertex 'c' has none"),
        ({"weights": "cost"}, "no vertex attribute 'cost'"),
        ({"weights": [1e308] * 3}, "add up"),
        ({"weights": [1, 2, 3], "method": "survey"}, "cannot use weights"),
        ({"threads": 0}, "threads"),
    ],
)
def test_a_bad_weight_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        cc.solve(nx.path_graph("abc"), **arguments)


@pytest.mark.parametrize("c", [2, 4])
def test_exponential_weights_follow_the_closed_form(c):
    p, free = math.exp(-lambertw(c / 2).real), []
    for seed in range(8):
        weights = np.random.default_rng(seed).exponential(size=20_000)
        found = cc.solve(
            cc.random_graph(20_000, c, seed), "auto", None, weights=weights, max_steps=0
        )
        free.append(1 - found.weight / weights.sum())
    assert abs(np.mean(free) - p * (1 + c * p / 4)) < 4 * np.std(free, ddof=1) / 8**0.5


@pytest.mark.parametrize(("y", "error"), [(0.5, 1e-6), (1.3, 1e-6), (3.0, 1e-12)])
def test_beliefs_on_a_tree_are_the_exact_marginals(y, error):
    tree, weights = naive.from_networkx(nx.random_labeled_tree(10, seed=1)), np.arange(1, 11)
    network = EdgeBeliefs(tree.adjacency, weights, y, stream(0), Workers())
    assert network.converge(y, 50, error)
    sets = (np.arange(2**10)[:, None] >> np.arange(10)) & 1
    sets = sets[~sets[:, tree.edges()].all(axis=2).any(axis=1)]
    beta = y * (1 + 13 / 1.8) / weights.mean()  # small ones are held in single precision
    expected = np.average(sets, 0, np.exp(beta * sets @ weights))
    found = network.field.layout.by_vertex(network.marginals()[0], np.zeros(10))
    assert found == pytest.approx(expected, abs=error)


@pytest.mark.parametrize("weights", [None, np.arange(12_000) % 200 + 1])
def test_a_seed_and_a_number_of_threads_repeat(weights):
    graph = nx.watts_strogatz_graph(12_000, 10, 0.1, seed=1)
    first, again, alone = (
        cc.solve(graph, "auto", None, max_steps=300_000, weights=weights, threads=threads)
        for threads in (3, 3, 1)
    )
    assert first.cover == again.cover != alone.cover
    assert first.weight == pytest.approx(alone.weight, rel=0.003)


@pytest.mark.parametrize("dtype", [np.uint8, np.int32, np.int64, np.uint64, np.float16, np.float64])
def test_an_array_of_any_type_weighs_as_its_list_does(dtype):
    graph = cc.random_graph(40, 4)
    largest = (np.iinfo if np.issubdtype(dtype, np.integer) else np.finfo)(dtype).max
    for top in (200, min(int(largest), 2**64 - 1)):
        weights = np.full(40, top, dtype) - np.arange(40).astype(dtype)
        found, listed = (cc.solve(graph, weights=each) for each in (weights, weights.tolist()))
        assert (found.weight, type(found.weight)) == (listed.weight, type(listed.weight))
