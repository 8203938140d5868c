"""Seeded graphs of the kinds that the provers meet, and a way to run one engine alone."""

import itertools

import naive
import networkx as nx
import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.graphs.adjacency import adjacency_of
from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.iterated_packing import PackingSearch
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.incumbent import Incumbent


def random_graph(n, chance):
    degree = chance.choice([3, 5, 8, n / 2])
    return nx.gnp_random_graph(n, degree / n, int(chance.integers(10**6)))


def geometric_graph(n, chance):
    points = dict(enumerate(chance.uniform(size=(n, 2))))
    return nx.random_geometric_graph(n, (chance.uniform(2, 4) / n) ** 0.5, pos=points)


def formula_graph(n, chance):
    """The usual translation of random 3-SAT. It is full of twins."""
    n_variables = max(3, n // 12)
    graph = nx.Graph()
    for clause in range(n // 3):
        literals = (1 + chance.permutation(n_variables)[:3]) * chance.choice([-1, 1], 3)
        graph.add_edges_from(itertools.combinations([(clause, each) for each in literals], 2))
    graph.add_edges_from((u, v) for u, v in itertools.combinations(graph, 2) if u[1] == -v[1])
    return graph


def instance_of(n, seed, weighted):
    """Return a graph of some kind, with about n vertices, none of them isolated."""
    chance = np.random.default_rng([n, seed])
    graph = (random_graph, geometric_graph, formula_graph)[seed % 3](n, chance)
    graph.add_edge("u", "v")
    linked = naive.from_networkx(nx.Graph(graph.edges))
    adjacency = adjacency_of(linked.edges(), linked.n_vertices)
    if not weighted:
        return Instance.unweighted(adjacency)
    top = chance.choice([3, 30, 10**6, 2**52])
    return Instance(
        adjacency, chance.integers(chance.choice([0, top // 2]), top, adjacency.n), True
    )


def packing_of(instance, rounds, seed=0):
    search = PackingSearch(instance, stream(seed))
    for _ in range(rounds):
        search.run_round()
    return search.packing


def component_of(instance, rounds=3):
    """The best cover holds every vertex, so an engine gets no help from it."""
    best = Incumbent(instance, np.ones(instance.graph.n, bool), bound=0)
    best.packing = packing_of(instance, rounds)
    best.raise_bound(best.packing.bound)
    return Component(instance, best)


def bounds_from(engine, component, steps, work):
    """Run an engine until the cover is proven, and yield its own bound at every pause."""
    running = engine(component, Resources(Clock(), Workers(), [stream(1)]))
    best = component.best
    while not best.is_optimal:
        outcome = running.run(steps, work)
        if outcome.cover is not None:
            assert component.graph.is_covered_by(outcome.cover)
            best.merge(outcome.cover)
        if outcome.bound is not None:
            best.raise_bound(outcome.bound)
        yield outcome.bound or 0
