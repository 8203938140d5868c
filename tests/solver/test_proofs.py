"""No bound may exceed the minimum, whenever an engine is stopped, and every proof must be true."""

import itertools

import naive
import networkx as nx
import numpy as np
import proving
import pytest
from tuning import retune

import cavitycover as cc
from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds import piece_bounds
from cavitycover.solver.bounds.piece_bounds import PieceBounds
from cavitycover.solver.exact import pieces
from cavitycover.solver.exact.branch_and_bound import BranchAndBound
from cavitycover.solver.exact.branch_and_reduce import BranchAndReduce
from cavitycover.solver.exact.core_guided import CoreGuided
from cavitycover.solver.exact.cores import CoreSearch
from cavitycover.solver.exact.encoding import Encoding
from cavitycover.solver.heuristics import piece_covers
from cavitycover.solver.heuristics.piece_covers import PieceCovers
from cavitycover.solver.structure.carving import carve

BOTH = pytest.mark.parametrize("weighted", [False, True])
AMPLE = 10**9


def exact_engines(weighted):
    return [BranchAndBound, CoreGuided] + ([] if weighted else [BranchAndReduce])


def minimum_by(engine, instance):
    component = proving.component_of(instance)
    list(proving.bounds_from(engine, component, AMPLE, AMPLE))
    return component.best.weight


def kings_lattice(side, seed):
    graph = nx.strong_product(nx.path_graph(side), nx.path_graph(side))
    is_empty = np.random.default_rng(seed).uniform(size=side**2) < 0.2
    graph.remove_nodes_from(list(itertools.compress(graph, is_empty)))
    return graph


@BOTH
@pytest.mark.parametrize("n", [10, 16, 22, 28])
def test_exact_engines_against_brute_force(n, weighted):
    for seed in range(250):
        instance = proving.instance_of(n, seed, weighted)
        least = naive.minimum(instance.graph, instance.weights.tolist())
        # Some graphs pause at every step, which takes longer.
        steps, work = [(1, AMPLE), (AMPLE, 1), *[(AMPLE, 10**5)] * 8][seed % 10]
        for engine in exact_engines(weighted):
            component = proving.component_of(instance, rounds=1 + seed % 4)
            assert max(proving.bounds_from(engine, component, steps, work), default=0) <= least
            assert component.best.weight == least


@BOTH
def test_exact_engines_agree_beyond_brute_force(weighted):
    for seed in range(60):
        instance = proving.instance_of(50 if weighted else 75, seed, weighted)
        assert len({minimum_by(engine, instance) for engine in exact_engines(weighted)}) == 1


@pytest.mark.parametrize("n", [200, 350, 500])
def test_branch_and_reduce_uses_all_the_words_of_its_sets(n):
    for seed in range(5):
        instance = Instance.unweighted(cc.random_graph(n, 3.3, seed).adjacency)
        assert minimum_by(BranchAndReduce, instance) == minimum_by(CoreGuided, instance)


@BOTH
def test_a_search_for_cores_is_true_whatever_it_has_to_beat(weighted):
    for seed in range(120):
        instance = proving.instance_of(22, seed, weighted)
        least = naive.minimum(instance.graph, instance.weights.tolist())
        for to_beat in (least - 1, least, least + 1, least + 2):
            search = CoreSearch(instance, proving.packing_of(instance, 1), to_beat)
            assert max(outcome.bound for outcome in search.run()) == min(least, to_beat)
            if to_beat > least:
                assert naive.covers(instance.graph, search.cover)
                assert instance.weight_of(search.cover) == least


@BOTH
def test_a_packing_holds_all_the_weight_in_cliques_and_never_worsens(weighted):
    for seed in range(60):
        instance = proving.instance_of(40, seed, weighted)
        edges = set(map(tuple, instance.graph.edges().tolist()))
        packings = [proving.packing_of(instance, rounds) for rounds in range(8)]
        assert sorted(each.bound for each in packings) == [each.bound for each in packings]
        for packing in packings:
            packed = np.zeros_like(instance.weights)
            np.add.at(packed, packing.members, packing.amounts)
            assert (packed == instance.weights).all()
            heights = 0
            for start, stop in itertools.pairwise(packing.starts):
                assert edges.issuperset(itertools.combinations(packing.members[start:stop], 2))
                heights += packing.amounts[start:stop].max()
            assert packing.bound == instance.weights.sum() - heights


def test_iterated_greedy_finds_hidden_cliques():
    chance = np.random.default_rng(0)
    graph = nx.compose(nx.caveman_graph(60, 5), nx.gnp_random_graph(300, 0.05, seed=0))
    shuffled = cc.Graph.from_edges(chance.permutation(300)[np.array(graph.edges)])
    instance = Instance.unweighted(shuffled.adjacency)
    assert proving.packing_of(instance, 1).n_cliques > 80
    assert proving.packing_of(instance, 300).n_cliques == 60


def test_the_encoding_of_a_formula_has_one_variable_for_each_literal():
    graph = proving.formula_graph(600, np.random.default_rng(0))
    instance = Instance.unweighted(naive.from_networkx(graph).adjacency)
    encoding = Encoding(instance, proving.packing_of(instance, 200))
    assert (encoding.n_variables, len(encoding.hard_clauses)) == (100, 50)


@pytest.mark.parametrize(
    ("graph", "is_mesh"),
    [
        (kings_lattice(70, seed=0), True),
        (nx.triangular_lattice_graph(70, 140), True),
        (nx.random_regular_graph(4, 5000, seed=0), False),
        (nx.gnm_random_graph(5000, 25_000, seed=0), False),
    ],
)
def test_a_mesh_is_told_from_a_random_graph(graph, is_mesh):
    instance = Instance.unweighted(naive.from_networkx(graph).adjacency)
    assert proving.component_of(instance).is_mesh == is_mesh


@BOTH
def test_pieces_share_out_the_cliques(weighted):
    for seed in range(30):
        instance = proving.instance_of(120, seed, weighted)
        packing = proving.packing_of(instance, 4)
        pieces = list(carve(instance.graph, packing, 20, np.arange(instance.graph.n)))
        weights = np.zeros_like(instance.weights)
        for piece in pieces:
            weights[piece.vertices] += piece.weights
        assert len(pieces) > 1
        assert (weights == instance.weights).all()
        assert sum(piece.packed_bound for piece in pieces) == packing.bound


@BOTH
@pytest.mark.parametrize("work_per_vertex", [1, 10**4])
def test_bounds_from_pieces_are_true_and_reach_the_minimum(monkeypatch, weighted, work_per_vertex):
    retune(monkeypatch, piece_bounds, first_piece_size=8, first_work_per_vertex=work_per_vertex)
    retune(monkeypatch, pieces, packing_rounds=1)
    for seed in range(25):
        instance = proving.instance_of(36, seed, weighted)
        least = minimum_by(BranchAndBound, instance)
        component = proving.component_of(instance)
        for bound in proving.bounds_from(PieceBounds, component, AMPLE, 10**5):
            assert bound <= least
            if bound == least:
                break


@BOTH
def test_pieces_improve_a_cover_up_to_the_minimum(monkeypatch, weighted):
    retune(monkeypatch, piece_covers, piece_size=70)
    graph = naive.from_networkx(kings_lattice(13, seed=0)).adjacency
    weights = np.random.default_rng(0).integers(1, 20, graph.n)
    instance = Instance(graph, weights, True) if weighted else Instance.unweighted(graph)
    component = proving.component_of(instance)
    list(itertools.islice(proving.bounds_from(PieceCovers, component, AMPLE, 10**6), 40))
    assert component.best.weight == minimum_by(CoreGuided, instance)


@pytest.mark.parametrize(
    ("graph", "weighted"),
    [
        (kings_lattice(35, seed=1), False),
        (kings_lattice(35, seed=1), True),
        (nx.gnm_random_graph(160, 800, seed=1), False),
        (nx.gnm_random_graph(160, 800, seed=1), True),
        (proving.formula_graph(900, np.random.default_rng(1)), False),
    ],
)
def test_solve_is_true_wherever_it_stops_and_ends_in_a_proof(graph, weighted):
    weights = np.random.default_rng(0).integers(1, 200, len(graph)) if weighted else None
    proven = cc.solve(graph, time_limit=None, max_steps=10**8, weights=weights)
    assert proven.optimal
    for steps in 10 ** np.arange(2, 6.5, 0.5):
        found = cc.solve(graph, time_limit=None, max_steps=int(steps), weights=weights, seed=1)
        assert found.lower_bound <= proven.weight <= found.weight


def test_a_large_mesh_gets_a_close_bound_that_repeats():
    graph = kings_lattice(130, seed=0)
    first, again = (cc.solve(graph, time_limit=None, max_steps=5_000_000) for _ in range(2))
    assert first.gap < 0.015 < cc.solve(graph, time_limit=None, max_steps=0).gap
    assert (first.cover, first.lower_bound) == (again.cover, again.lower_bound)
