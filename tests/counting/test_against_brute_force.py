"""Every route to an answer gives all the minimum covers that a look at every set does."""

from fractions import Fraction

import naive
import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from tuning import tuned

import cavitycover as cc
from cavitycover.counting import circuit, elimination, part, untangling
from cavitycover.counting.leaves import IN_CORE, pair_leaves
from cavitycover.counting.part import Part
from cavitycover.counting.rules import apply_rules
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.scaling import ScaledWeights
from cavitycover.graphs.states import all_undecided, is_frozen
from cavitycover.solver import proofs
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.exact import formula, tiny

# With room for hardly any table, even small graphs are flipped and branched on.
NO_ROOM = {untangling: {"most_entries": 9, "entries_in_a_branch": 9}, part: {"largest_bundled": 0}}
NO_TREE = {proofs: {"largest_quick": 0}, tiny: {"largest_unreduced": 0}}
ROUTES = {
    "elimination": {elimination: {"entries_per_slice": 5}, circuit: {"gates_per_slice": 3}},
    "tree search": NO_ROOM,
    "formula": NO_ROOM | NO_TREE | {formula: {"packing_rounds": 1}},
    "whole solver": NO_ROOM | NO_TREE | {formula: {"most_entries": -1}},
}
WEIGHTS = [
    [1],
    [1],
    [1, 2],
    [0, 1],
    [0, 1, 2, 3],
    [-1, 0, 2, 2, 5],
    [Fraction(1, 3), Fraction(2, 3), 1],
    [2**70, 2**71, 3 * 2**70],
    [2**40, 2**40 + 1, 2**41],
]
# The solver rounds these, and may then be unable to prove a tie.
LONG_WEIGHTS = [[2**90, 2**90 + 1, 2**91, 1], [2**64 - 1, 2**64, 1, 0], [10**400, 3, 10**400 + 3]]


@st.composite
def cases(draw, kinds=WEIGHTS):
    """A graph that may have loops and isolated vertices, and its weights."""
    plain = draw(naive.small_graphs(13))
    n = plain.n_vertices
    loops = [(v, v) for v in draw(st.lists(st.integers(0, n - 1), max_size=2))]
    chance = np.random.default_rng(draw(st.integers(0, 10**6)))
    weights = chance.choice(np.array(draw(st.sampled_from(kinds)), object), n).tolist()
    return cc.Graph.from_edges(plain.edges().tolist() + loops, n), weights


def vertices(chosen):
    return set(np.flatnonzero(chosen).tolist())


def check_backbone(frozen, rows):
    assert frozen.always == vertices(rows.all(axis=0))
    assert frozen.never == vertices(~rows.any(axis=0))
    assert frozen.jokers == vertices(rows.any(axis=0) & ~rows.all(axis=0))
    assert not frozen.undecided


def check_everything(graph, weights):
    rows = naive.all_minimum_covers(graph, weights)
    covers = cc.minimum_covers(graph, weights=weights)
    assert covers.count == len(rows)
    assert sorted(map(sorted, covers)) == sorted(sorted(vertices(row)) for row in rows)
    assert covers.probabilities == pytest.approx(rows.mean(axis=0), abs=1e-14)
    assert covers.size == rows.sum(axis=1).min()
    exact = sum(weights[v] for v in vertices(rows[0]))
    assert covers.weight == (float(exact) if isinstance(covers.weight, float) else exact)
    check_backbone(covers.backbone, rows)
    check_backbone(cc.backbone(graph, weights=weights), rows)


@pytest.mark.parametrize("route", ROUTES)
@given(case=cases())
def test_each_route(route, case):
    with tuned(ROUTES[route]):
        check_everything(*case)


@given(cases(LONG_WEIGHTS))
def test_elimination_adds_weights_of_any_length(case):
    check_everything(*case)


@given(cases(LONG_WEIGHTS))
def test_flips_with_rounded_weights_may_give_up_but_are_never_wrong(case):
    graph, weights = case
    rows = naive.all_minimum_covers(graph, weights)
    with tuned(NO_ROOM):
        frozen = cc.backbone(graph, weights=weights)
    assert frozen.always <= vertices(rows.all(axis=0))
    assert frozen.never <= vertices(~rows.any(axis=0))
    assert frozen.jokers <= vertices(rows.any(axis=0) & ~rows.all(axis=0))


@given(cases([kind for kind in WEIGHTS + LONG_WEIGHTS if min(kind) >= 0]))
def test_the_rules_keep_every_minimum_cover(case):
    graph, weights = case
    n = graph.n_vertices
    rows = naive.all_minimum_covers(cc.Graph.from_edges(graph.edges(), n), weights)
    exact = ScaledWeights.exact(np.array([Fraction(weight) for weight in weights]))
    instance = Instance(graph.adjacency, exact.floor, weighted=True).simplified()
    states = all_undecided(n)
    apply_rules(Part.whole(instance), states, Clock())
    frozen = is_frozen(states)
    assert (rows[:, frozen] == (states[frozen] > 0)).all()


@pytest.mark.parametrize(
    ("graph", "states"),
    [
        (nx.star_graph(2), [2, 0, 0]),  # a crown
        (nx.Graph([(0, 1), (0, 2), (1, 2), (0, 3)]), [2, -1, -1, 0]),  # 0 dominates 1 and 3
        (nx.path_graph(2), [-1, -1]),  # the solver's rules would cover one end
        (nx.complete_graph(3), [-1, -1, -1]),
    ],
)
def test_each_rule_decides_what_it_should(graph, states):
    found = all_undecided(len(graph))
    instance = Instance.unweighted(naive.from_networkx(graph).adjacency)
    apply_rules(Part.whole(instance), found, Clock())
    assert found.tolist() == states


@given(naive.small_graphs(13))
def test_a_minimum_cover_holds_one_of_each_pair_of_leaf_removal(graph):
    partner = pair_leaves(graph.adjacency, np.ones(graph.n_vertices, np.int64)).partner
    paired = partner != IN_CORE
    rows = naive.all_minimum_covers(graph)
    assert (rows[:, paired] != rows[:, partner[paired]]).all()
    core = graph.adjacency.induced(np.flatnonzero(~paired))
    assert np.count_nonzero(core.degrees()) == len(naive.core(graph))


@pytest.mark.parametrize("route", ["tree search", "formula", "whole solver"])
@pytest.mark.parametrize("seed", range(8))
def test_the_routes_agree_on_larger_graphs(route, seed):
    graph = cc.random_graph(60, (2, 3, 5, 8)[seed % 4], seed)
    weights = np.random.default_rng(seed).integers(1, 3, 60) if seed % 3 == 0 else None
    with tuned(NO_TREE):
        eliminated = cc.minimum_covers(graph, weights=weights)
    with tuned(ROUTES[route] | {untangling: {"most_entries": 200, "entries_in_a_branch": 200}}):
        branched = cc.minimum_covers(graph, weights=weights)
    assert branched.weight == eliminated.weight == cc.solve(graph, weights=weights).weight
    assert branched.count == eliminated.count
    assert branched.probabilities == pytest.approx(eliminated.probabilities, abs=1e-13)
