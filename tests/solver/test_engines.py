"""What every engine in the registry must do. A new engine gets these tests by being listed."""

import naive
import numpy as np
import proving
import pytest
from hypothesis import assume, given
from tuning import tuned

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.decimation.heuristics import gazmuri
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.heuristics import annealing
from cavitycover.solver.heuristics.annealing import AnnealedSwaps
from cavitycover.solver.heuristics.networks import MessagesOn
from cavitycover.solver.heuristics.penalties import PenalisedSearch
from cavitycover.solver.heuristics.weighting_runs import LightWeighting, LongWeighting
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.incumbent import Incumbent
from cavitycover.solver.search.registry import ENGINES

AMPLE_WORK = 10**6


def component_of(instance):
    linked = instance.induced(np.flatnonzero(instance.graph.degrees()))
    assume(linked.graph.n)
    linked = linked._replace(graph=linked.graph.sorted())
    best = Incumbent(linked, gazmuri(linked.graph, stream(0)), bound=0)
    best.packing = proving.packing_of(linked, rounds=2)
    return Component(linked, best, MessagesOn.EDGES)


def minimum(component):
    return naive.minimum(component.graph, component.instance.weights)


def outcomes(engine, component, slices, threads=1):
    """Run an engine as the scheduler does, and yield each outcome before it is taken in."""
    with Workers(threads) as workers:
        resources = Resources(Clock(), workers, [stream(1)]).for_all_threads()
        running = engine(component, resources)
        for _ in range(slices):
            outcome = running.run(300, AMPLE_WORK)
            yield outcome
            if outcome.cover is not None:
                component.best.merge(outcome.cover)


@pytest.mark.parametrize("engine", ENGINES)
@given(instance=naive.instances())
def test_covers_and_bounds_are_true_and_the_best_is_left_alone(engine, instance):
    component = component_of(instance)
    with pytest.MonkeyPatch.context() as patch:
        # Engines for large meshes are to be tried on these small graphs too.
        patch.setattr(Component, "is_large", True)
        patch.setattr(Component, "is_mesh", True)
        suits_if_large = engine.suits(component)
    assume(suits_if_large or engine.suits(component))
    assert engine.terms(component).share > 0
    least = minimum(component)
    results = 0
    for outcome in outcomes(engine, component, slices=8):
        assert component.instance.weight_of(component.best.covered) == component.best.weight
        assert outcome.cover is None or naive.covers(component.graph, outcome.cover)
        assert outcome.bound is None or outcome.bound <= least
        results += outcome.cover is not None or outcome.bound is not None
        if outcome.is_last:
            break
    assert results


@pytest.mark.parametrize(
    ("engine", "threads"),
    [
        (LightWeighting, 1),
        (LongWeighting, 1),
        (PenalisedSearch, 1),
        *((AnnealedSwaps, k) for k in (1, 2, 3)),
    ],
)
@given(instance=naive.instances())
def test_local_search_reaches_the_minimum(engine, threads, instance):
    component = component_of(instance)
    assume(engine in (AnnealedSwaps, PenalisedSearch) or not instance.weighted)
    # The usual temperatures are made for long runs; in a few slices, only heat escapes.
    hot = (0.5, 0.1)
    with tuned({annealing: {"mild_temperatures": hot, "weighted_temperatures": hot}}):
        for outcome in outcomes(engine, component, slices=30, threads=threads):
            assert naive.covers(component.graph, outcome.cover)
    assert component.best.weight == minimum(component)


def with_a_hidden_set(seed):
    """Return a graph like brock400's complement. Each other vertex has 8 neighbours in the set."""
    chance = np.random.default_rng(seed)
    is_edge = np.triu(chance.uniform(size=(400, 400)) < 0.25, 1)
    is_edge[:29] = False
    is_edge[:29, 29:] = chance.permuted(np.tile(np.arange(29) < 8, (371, 1)), axis=1).T
    shuffled = chance.permutation(400)
    return cc.Graph.from_edges(shuffled[np.argwhere(is_edge)]), set(shuffled[:29].tolist())


@pytest.mark.parametrize("weights", [None, 100 + np.arange(400) % 9])
@pytest.mark.parametrize("seed", range(4))
def test_auto_finds_a_hidden_set(weights, seed):
    graph, hidden = with_a_hidden_set(seed)
    options = {"time_limit": None, "max_steps": 20_000_000, "weights": weights}
    found = cc.solve(graph, **options, callback=lambda best: best.independent_set == hidden)
    assert found.independent_set == hidden
