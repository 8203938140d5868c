"""A tree search on several threads visits the same nodes as on one."""

import naive
import networkx as nx
import numpy as np
import proving
import pytest

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.exact.branch_and_bound import BranchAndBound
from cavitycover.solver.exact.branch_and_reduce import BranchAndReduce

EACH_SEARCH = pytest.mark.parametrize(
    ("engine", "weighted"),
    [(BranchAndBound, False), (BranchAndBound, True), (BranchAndReduce, False)],
)


def outcomes_until_proven(engine, component, threads, steps):
    with Workers(threads) as workers:
        running = engine(component, Resources(Clock(), workers, [stream(1)]).for_all_threads())
        outcomes = []
        while not outcomes or outcomes[-1].bound is None:
            outcomes.append(running.run(steps, 10**9))
            assert component.graph.is_covered_by(outcomes[-1].cover)
            component.best.merge(outcomes[-1].cover)
    return outcomes


@EACH_SEARCH
def test_threads_prove_the_minimum_of_brute_force(engine, weighted):
    for seed in range(120):
        instance = proving.instance_of(26, seed, weighted)
        component = proving.component_of(instance)
        *_, last = outcomes_until_proven(
            engine, component, threads=2 + seed % 3, steps=1 + seed % 7
        )
        assert last.bound == naive.minimum(instance.graph, instance.weights.tolist())


@EACH_SEARCH
def test_no_node_is_lost_or_searched_twice(engine, weighted):
    n_split = 0
    for seed in range(0, 45, 3):
        component = proving.component_of(proving.instance_of(90, seed, weighted))
        outcomes_until_proven(engine, component, threads=1, steps=10**9)
        # With the minimum known from the start, the order of the nodes prunes nothing more.
        runs = [outcomes_until_proven(engine, component, threads, 300) for threads in (1, 2, 5)]
        assert len({sum(outcome.steps for outcome in run) for run in runs}) == 1
        assert all(run[-1].share_done == 1 for run in runs)
        n_split += len(runs[1]) > 1
    assert n_split


@pytest.mark.parametrize("density", [0.15, 0.4])
def test_a_proof_on_two_threads_repeats(density):
    graph = nx.gnp_random_graph(150, density, seed=1)
    proven = cc.solve(graph, time_limit=None, threads=2)
    assert proven.optimal
    assert proven.size == cc.solve(graph, time_limit=None).size
    for steps in (proven.steps // 2, 2 * proven.steps):
        options = {"time_limit": None, "max_steps": steps, "threads": 2}
        first, again = (cc.solve(graph, **options) for _ in range(2))
        assert np.array_equal(first.covered, again.covered)
        assert (first.lower_bound, first.steps) == (again.lower_bound, again.steps)
