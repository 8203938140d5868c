"""The scheduler, seen through small engines that it has never heard of."""

import inspect
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import cavitycover as cc
from cavitycover.compiled.sources import PACKAGE, dependencies
from cavitycover.solver.search import registry
from cavitycover.solver.search.engine import Outcome, Terms
from cavitycover.solver.search.scheduler import TUNING


class Hoffman:
    """A whole engine: Hoffman's bound on the independent sets of a regular graph."""

    @staticmethod
    def suits(component):
        return not component.instance.weighted and np.ptp(component.graph.degrees()) == 0

    @staticmethod
    def terms(component):
        return Terms(share=0.1)

    def __init__(self, component, resources):
        self.graph = component.graph

    def run(self, steps, work):
        matrix = nx.to_numpy_array(nx.Graph(self.graph.edges().tolist()))
        least, *_, degree = np.linalg.eigvalsh(matrix)
        most_uncovered = int(self.graph.n * least / (least - degree) + 1e-6)
        return Outcome(steps=1, bound=self.graph.n - most_uncovered)


def idle_engine(turns, name, terms, outcome=None):
    """Return an engine that suits everything, and counts its turns on each size of component."""

    class Idle:
        suits = staticmethod(lambda component: True)

        def __init__(self, component, resources):
            self.n = component.graph.n

        def run(self, steps, work):
            turns[name, self.n] += 1
            return outcome or Outcome(steps=1)

    Idle.terms = staticmethod(lambda component: terms)
    return Idle


def regular(n):
    """A graph that no reduction shrinks."""
    return nx.random_regular_graph(10, n, seed=1)


def test_a_new_engine_needs_only_a_line_in_the_list(monkeypatch):
    # By Erdos, Ko and Rado, its largest independent set has C(12, 4) = 495 of the 1287 vertices.
    graph = nx.kneser_graph(13, 5)
    before = cc.solve(graph, time_limit=None, max_steps=200_000)
    monkeypatch.setattr(registry, "ENGINES", [*registry.ENGINES, Hoffman])
    after = cc.solve(graph, time_limit=None, max_steps=200_000)
    assert (before.size, before.optimal) == (792, False)
    assert (after.size, after.optimal) == (792, True)


def test_an_engine_gets_no_component_that_it_does_not_suit(monkeypatch):
    graph = cc.random_graph(400, 10)
    monkeypatch.setattr(registry, "ENGINES", [Hoffman])
    found = cc.solve(graph, time_limit=None)
    unsearched = cc.solve(graph, time_limit=None, max_steps=0)
    assert (found.cover, found.lower_bound) == (unsearched.cover, unsearched.lower_bound)


def test_the_scheduler_imports_no_engine():
    engine_modules = {Path(inspect.getfile(engine)).resolve() for engine in registry.ENGINES}
    assert engine_modules <= dependencies(PACKAGE / "solver/search/registry.py")
    assert not engine_modules & dependencies(PACKAGE / "solver/search/scheduler.py")


def test_turns_follow_the_engines_shares_and_idle_ones_use_up_the_steps(monkeypatch):
    turns = Counter()
    eager = idle_engine(turns, "eager", Terms(share=0.75))
    modest = idle_engine(turns, "modest", Terms(share=0.25), Outcome(steps=0))
    monkeypatch.setattr(registry, "ENGINES", [eager, modest])
    cc.solve(regular(100), time_limit=None, max_steps=400)
    assert turns == {("eager", 100): 300, ("modest", 100): 100}


def test_a_prover_gets_turns_by_its_chance(monkeypatch):
    turns = Counter()
    proving = Terms(share=1, proves=True)
    engines = [
        idle_engine(turns, "search", Terms(share=1)),
        idle_engine(turns, "near its end", proving, Outcome(1, share_done=0.9)),
        idle_engine(turns, "far from it", proving, Outcome(1, share_done=1e-9)),
    ]
    monkeypatch.setattr(registry, "ENGINES", engines)
    cc.solve(regular(100), time_limit=None, max_steps=10)
    assert turns["search", 100] >= 9  # its head start
    cc.solve(regular(100), time_limit=None, max_steps=4000)
    assert 0.8 < turns["near its end", 100] / turns["search", 100] < 1
    assert 0 < turns["far from it", 100] < 5


def test_a_wide_gap_in_a_random_graph_leaves_a_prover_few_turns(monkeypatch):
    turns = Counter()
    engines = [
        idle_engine(turns, "search", Terms(share=1)),
        idle_engine(turns, "prover", Terms(share=1, proves=True)),
    ]
    monkeypatch.setattr(registry, "ENGINES", engines)
    for n in (80, 600):  # the gaps are about 20 and 130
        cc.solve(regular(n), time_limit=None, max_steps=2000)
    assert turns["prover", 80] > 900
    assert 0 < turns["prover", 600] < 100


def test_an_engine_may_take_long_turns_end_early_or_start_late(monkeypatch):
    turns = Counter()
    engines = [
        idle_engine(turns, "usual", Terms(share=1)),
        idle_engine(turns, "long", Terms(share=1), Outcome(1, work=4 * TUNING.most_slice_work)),
        idle_engine(turns, "last", Terms(share=1), Outcome(1, is_last=True)),
        idle_engine(turns, "late", Terms(share=1, waits_for_work=200 * TUNING.most_slice_work)),
    ]
    monkeypatch.setattr(registry, "ENGINES", engines)
    cc.solve(regular(800), time_limit=None, max_steps=101)
    assert turns == {("usual", 800): 80, ("long", 800): 20, ("last", 800): 1}
    cc.solve(regular(800), time_limit=None, max_steps=200)
    assert turns["late", 800]


@pytest.mark.parametrize("weights", [None, np.arange(8000) % 200 + 1])
def test_a_large_random_graph_gives_no_turn_to_proofs(monkeypatch, weights):
    graph = cc.random_graph(8000, 10)
    with_provers = cc.solve(graph, time_limit=None, max_steps=500_000, weights=weights)
    monkeypatch.setattr(registry, "ENGINES", registry.FOR_COVERS)
    without = cc.solve(graph, time_limit=None, max_steps=500_000, weights=weights)
    assert with_provers.cover == without.cover


def test_work_follows_the_components_sizes(monkeypatch):
    turns = Counter()
    monkeypatch.setattr(registry, "ENGINES", [idle_engine(turns, "only", Terms(share=1))])
    # Both are large enough for slices of the greatest work, so turns measure work.
    cc.solve(nx.disjoint_union(regular(800), regular(2400)), time_limit=None, max_steps=400)
    assert turns["only", 800] == pytest.approx(100, abs=1)
    assert turns["only", 2400] == pytest.approx(300, abs=1)


def test_each_thread_gets_a_copy_only_if_the_engine_asks(monkeypatch):
    turns = Counter()
    copied = idle_engine(turns, "copied", Terms(share=1, copy_per_thread=True))
    single = idle_engine(turns, "single", Terms(share=1))
    monkeypatch.setattr(registry, "ENGINES", [copied, single])
    cc.solve(regular(100), time_limit=None, max_steps=4, threads=3)
    assert turns == {("copied", 100): 3, ("single", 100): 1}


def test_an_engine_whose_set_up_would_overrun_is_left_out(monkeypatch):
    turns = Counter()
    slow = idle_engine(turns, "slow", Terms(share=1, first_passes=1e15))
    quick = idle_engine(turns, "quick", Terms(share=1))
    monkeypatch.setattr(registry, "ENGINES", [slow, quick])
    cc.solve(regular(100), time_limit=3600, max_steps=5)
    assert turns == {("quick", 100): 5}


@pytest.mark.parametrize(
    "outcome",
    [Outcome(1, bound=101), Outcome(1, cover=np.zeros(100, bool))],
    ids=["bound", "cover"],
)
def test_an_engines_impossible_answer_is_never_returned(monkeypatch, outcome):
    faulty = idle_engine(Counter(), "faulty", Terms(share=1), outcome)
    monkeypatch.setattr(registry, "ENGINES", [faulty])
    with pytest.raises(AssertionError, match="wrong cover or bound"):
        cc.solve(regular(100), time_limit=None, max_steps=5)


@pytest.mark.parametrize("is_one_kernel", [False, True])
def test_other_engines_use_the_threads_that_one_leaves_free(monkeypatch, is_one_kernel):
    turns = Counter()
    copied = Terms(share=1e-9, copy_per_thread=True, is_one_kernel=is_one_kernel)
    alone = Terms(share=1, leaves_threads_free=True)
    engines = [idle_engine(turns, "copied", copied), idle_engine(turns, "alone", alone)]
    monkeypatch.setattr(registry, "ENGINES", engines)
    cc.solve(regular(100), time_limit=None, max_steps=33, threads=3)
    expected = (23, 10) if is_one_kernel else (3, 30)
    assert (turns["copied", 100], turns["alone", 100]) == expected
