"""Counts with a closed form, and what users can do with the results."""

import collections
import itertools
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import naive
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from scipy import stats
from tuning import tuned

import cavitycover as cc
from cavitycover.counting import circuit, oracle, untangling
from cavitycover.counting.subsets import most_subsets

IMPATIENT = {oracle: {"vertices_per_proof": 0, "least_proof_seconds": 0, "least_proof_share": 1e-4}}


def triangles(number):
    return cc.Graph.from_edges(
        np.arange(3 * number).reshape(-1, 3)[:, [(0, 1), (1, 2), (0, 2)]].reshape(-1, 2)
    )


def comb(teeth):
    """Its minimum covers are the independent sets of a path, which Fibonacci numbers count."""
    return [(v, v + 1) for v in range(teeth - 1)] + [(v, teeth + v) for v in range(teeth)]


def fibonacci(n):
    previous, current = 0, 1
    for _ in range(n):
        previous, current = current, previous + current
    return previous


def kings_board(side):
    return nx.strong_product(nx.path_graph(side), nx.path_graph(side))


def queens_board(side):
    squares = itertools.combinations(itertools.product(range(side), repeat=2), 2)
    return [
        (s, t)
        for s, t in squares
        if s[0] == t[0] or s[1] == t[1] or abs(s[0] - t[0]) == abs(s[1] - t[1])
    ]


@pytest.mark.parametrize(
    ("graph", "size", "count"),
    [
        (nx.empty_graph(0), 0, 1),
        (nx.empty_graph(1), 0, 1),
        (nx.Graph([(0, 0)]), 1, 1),
        (nx.path_graph(1000), 500, 501),
        (nx.cycle_graph(1001), 501, 1001),
        (nx.complete_graph(100), 99, 100),
        (nx.petersen_graph(), 6, 5),
        (nx.karate_club_graph(), 14, 24),
        (nx.grid_2d_graph(50, 50), 1250, 2),
        (nx.hypercube_graph(7), 64, 2),
        (kings_board(8), 48, 281_571),  # the most kings, and queens, that attack no other
        (queens_board(8), 56, 92),
        (comb(600), 600, fibonacci(602)),
    ],
    ids=lambda value: type(value).__name__,
)
def test_known_counts(graph, size, count):
    covers = cc.minimum_covers(graph)
    assert (covers.size, covers.weight, covers.count) == (size, size, count)
    assert type(covers.count) is int
    assert covers.probabilities.sum() == pytest.approx(size, abs=1e-9)
    assert covers.sample(0) in covers


def test_a_count_too_long_to_print_is_still_exact_and_lazy():
    covers = cc.minimum_covers(triangles(10_000))
    assert covers.count == 3**10_000
    assert repr(covers) == "MinimumCovers(size=20000, count=1.63135e+4771)"
    assert covers.entropy == pytest.approx(math.log(3) / 3)
    assert covers.probabilities == pytest.approx(2 / 3)
    assert len({frozenset(cover) for cover in itertools.islice(covers, 5)}) == 5


def test_a_tiny_probability_is_not_taken_for_zero():
    # The hub is covered along with one corner of each triangle or not, which gives 3^k against 2^k.
    k = 200
    edges = triangles(k).edges().tolist() + [("hub", 3 * each) for each in range(k)]
    graph = nx.Graph([("leaf", "hub"), *map(tuple, edges)])
    covers = cc.minimum_covers(graph)
    assert covers.probabilities[0] == pytest.approx(2**k / (2**k + 3**k), rel=1e-12, abs=0)
    assert {"leaf", "hub"} <= covers.backbone.jokers


@pytest.mark.parametrize("most_entries", [untangling.TUNING.most_entries, 9])
def test_samples_are_uniform_and_repeat(most_entries):
    with tuned({untangling: {"most_entries": most_entries, "entries_in_a_branch": most_entries}}):
        covers = cc.minimum_covers(nx.karate_club_graph())
    drawn = collections.Counter(frozenset(covers.sample(seed)) for seed in range(2400))
    assert set(drawn) == set(map(frozenset, covers))
    assert stats.chisquare(list(drawn.values())).pvalue > 1e-3
    assert covers.sample(seed=7) == covers.sample(seed=7)


def test_samples_with_no_seed_differ():
    covers = cc.minimum_covers(triangles(100))
    assert covers.sample() != covers.sample()


def test_labels_membership_and_pickling():
    covers = pickle.loads(pickle.dumps(cc.minimum_covers([("a", "b"), ("b", "c"), ("c", "d")])))
    assert sorted(map(sorted, covers)) == [["a", "c"], ["b", "c"], ["b", "d"]]
    assert covers.probabilities == pytest.approx([1 / 3, 2 / 3, 2 / 3, 1 / 3])
    assert {"a", "c"} in covers
    for other in ({"a", "d"}, {"a", "b", "c"}, {"a", "c", "z"}, "ac", None):
        assert other not in covers


@pytest.mark.parametrize(
    ("weights", "count", "note"),
    [
        ([0.1, 0.3, 0.2], 2, "as decimals"),
        ([Decimal("0.1"), Decimal("0.3"), Decimal("0.2")], 2, None),
        ([2.0**-60, 2.0**-59, 2.0**-60], 2, "as the floats"),
        ([0.1, 0.1 + 0.2, 0.2], 1, "as the floats"),
        ([1e300, 1e300, 1e-300], 1, "as decimals"),
        ([0.1, 0.3, Fraction(1, 5)], 1, "as the floats"),
        ([0.1, 0.3, 10**30 + 1], 1, "as the floats"),
        ([Decimal("0.05"), Decimal("0.3"), Decimal("0.25")], 2, None),
    ],
)
def test_ties_among_real_weights(weights, count, note):
    covers = cc.minimum_covers(nx.path_graph(3), weights=weights)
    assert covers.count == count
    assert covers.weight == pytest.approx(weights[1] * 1 if note else 0.3)
    assert note in covers.notes[0] if note else not covers.notes


def test_weights_come_in_the_forms_that_solve_takes():
    graph = nx.path_graph("abc")
    costs = {"a": 1, "b": 2, "c": 1}
    nx.set_node_attributes(graph, costs, "cost")
    frame = pd.DataFrame({"vertex": list(costs), "weight": costs.values()})
    for weights in (costs, "cost", frame, np.array([1, 2, 1], np.uint8)):
        covers = cc.minimum_covers(graph, weights=weights)
        assert (covers.count, covers.size, covers.weight) == (2, 1, 2)
        assert cc.backbone(graph, weights=weights).jokers == set("abc")


@pytest.mark.parametrize("function", [cc.minimum_covers, cc.backbone])
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"time_limit": -1}, "time_limit"),
        ({"weights": [1, 2]}, "2 weights for 3"),
        ({"weights": [1, math.nan, 1]}, "vertex 1"),
    ],
)
def test_bad_arguments(function, options, message):
    with pytest.raises(ValueError, match=message):
        function(nx.path_graph(3), **options)


@pytest.mark.parametrize(
    ("graph", "limits", "time_limit", "cause"),
    [
        (kings_board(6), {circuit: {"most_gates": 100}}, None, "too much memory"),
        (comb(600), {circuit: {"most_value_bytes": 1000}}, None, "too much memory"),
        (kings_board(6), {}, 0, "the time ran out"),
        (cc.random_graph(30_000, 2), {circuit: {"most_gates": 10**5}}, None, "too many"),
        (
            cc.random_graph(2000, 10),
            IMPATIENT,
            600,
            "could not prove",
        ),
    ],
    ids=["gates", "integers", "time", "branches", "proof"],
)
def test_a_refusal_gives_the_cause_the_width_and_what_to_try(graph, limits, time_limit, cause):
    advice = r"width of (between )?\d.* backbone .* belief_propagation"
    with tuned(limits), pytest.raises(RuntimeError, match=f"{cause}.*{advice}"):
        cc.minimum_covers(graph, time_limit)


def test_the_width_that_a_refusal_gives_is_right():
    with pytest.raises(RuntimeError, match=r"The 70 vertices .* width of 69,"):
        cc.minimum_covers(nx.complete_graph(70), time_limit=0)


def test_the_solver_confirms_the_backbone_where_wp_sees_jokers():
    n_frozen = 0
    for seed in range(4):
        graph = cc.random_graph(10_000, 2, seed)
        frozen = cc.backbone(graph, time_limit=None)
        assert not frozen.undecided
        minimum = cc.solve(graph, time_limit=None).size
        wp_jokers = set(np.flatnonzero(cc.warning_propagation(graph).states == 1).tolist())
        n_frozen += len(wp_jokers - frozen.jokers)
        for v in sorted(wp_jokers - frozen.jokers)[:6] + sorted(frozen.jokers)[:3]:
            with_it = cc.solve(graph, time_limit=None, include=[v])
            without_it = cc.solve(graph, time_limit=None, exclude=[v])
            assert (with_it.size > minimum) == (v in frozen.never)
            assert (without_it.size > minimum) == (v in frozen.always)
    assert n_frozen


def test_a_hard_part_is_left_undecided_and_the_rest_is_still_proven():
    hard = nx.random_regular_graph(10, 1000, seed=1)
    hard.add_edges_from([(0, "stem"), ("stem", "leaf"), ("x", "y"), ("y", "z")])
    with tuned(IMPATIENT):
        frozen = cc.backbone(hard, time_limit=600)
    assert (frozen.always, frozen.never, frozen.jokers) == ({"y"}, {"x", "z"}, set())
    assert len(frozen.undecided) == 1002
    assert frozen.notes[0].startswith("1,002 vertices are undecided: the solver could not prove")


def test_a_joker_of_wp_can_be_frozen():
    paw = naive.from_networkx(nx.Graph([(0, 1), (0, 2), (1, 2), (0, 3)]))
    assert cc.warning_propagation(paw).states.tolist() == [1, 1, 1, 1]
    assert (cc.backbone(paw).always, cc.backbone(paw).never) == ({0}, {3})


def test_on_an_even_cycle_wp_can_freeze_jokers():
    square = nx.cycle_graph(4)
    found = {tuple(cc.warning_propagation(square, seed).states) for seed in range(20)}
    assert found == {(1, 1, 1, 1), (0, 2, 0, 2), (2, 0, 2, 0)}
    assert cc.backbone(square).jokers == set(square)


@pytest.mark.parametrize(("side", "count"), [(14, 1027533353168), (20, 26568150968269086211)])
def test_a_sweep_counts_the_kings_on_a_board(side, count):
    """The counts are those of OEIS A018807."""
    board = naive.from_networkx(nx.strong_product(nx.path_graph(side), nx.path_graph(side)))
    shuffled = np.random.default_rng(0).permutation(side**2)[board.edges()]
    assert cc.minimum_covers(shuffled, time_limit=None).count == count


@given(naive.small_graphs(12))
def test_the_bound_on_a_table_holds_and_is_exact_on_a_forest(graph):
    n_subsets = len(naive.all_covers(graph))
    bound = most_subsets(graph.adjacency, np.arange(graph.n_vertices))
    linked = nx.Graph(graph.edges().tolist())
    assert bound == n_subsets if not linked or nx.is_forest(linked) else bound >= n_subsets
