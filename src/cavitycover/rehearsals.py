"""Small runs that between them call every kernel, with every type of argument that it gets.

`cavitycover compile` shares them out among the cores. A new engine is rehearsed by being in the
registry. Any other new kernel needs a line here, and a test says so if it has none.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.clique_search.api import largest_clique
from cavitycover.counting.api import minimum_covers
from cavitycover.counting.flips import flip_vertices
from cavitycover.counting.part import Part
from cavitycover.graphs.graph import Graph
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.random import random_graph
from cavitycover.graphs.states import all_undecided
from cavitycover.messages.bugs import SCHEMES, follow_bugs
from cavitycover.messages.convergence import convergence_sweeps
from cavitycover.messages.field import MAX_Y
from cavitycover.messages.restless import may_change
from cavitycover.messages.warnings import random_field
from cavitycover.propagation import belief_propagation, survey_propagation, warning_propagation
from cavitycover.solver.api import solve
from cavitycover.solver.bounds.iterated_packing import PackingSearch
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.choices import METHODS
from cavitycover.solver.heuristics.networks import MessagesOn
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Engine
from cavitycover.solver.search.incumbent import Incumbent
from cavitycover.solver.search.registry import ENGINES
from cavitycover.theory.atom_dynamics import simulate_atoms
from cavitycover.theory.ensemble import ensemble
from cavitycover.theory.population import Population, replace_at_random

Rehearsal = Callable[[], None]

_SLICES = 12  # of each engine; enough for the one that bounds by pieces to reach its first piece
# What one slice may spend. Any amount compiles the same code, so these are small.
_STEPS = 100
_WORK = 100_000


def _graphs() -> None:
    random_graph(20, 3.0, clique_size=3)
    random_graph(500, degrees={2: 1, 4: 1}, assortativity=0.3)
    random_graph(40, degrees={39: 1})  # too dense to be repaired, so it is built and shuffled


def _reductions(weighted: bool) -> None:
    """Run all that comes before the search on graphs of three sizes, and solve a tiny one."""
    hard = random_graph(600, 10.0)
    for graph in (hard, random_graph(60, 8.0), random_graph(10, 3.0)):
        weights = _weights_for(graph) if weighted else None
        solve(graph, time_limit=None, max_steps=0, weights=weights, include=[0])
    solve(random_graph(10, 3.0), weights=np.arange(10) if weighted else None)


def _search(weighted: bool) -> None:
    """Run the scheduler on two threads, which join their changes on a large graph."""
    graph = random_graph(4000, 10.0)
    weights = _weights_for(graph) if weighted else None
    solve(graph, time_limit=None, max_steps=100_000, weights=weights, threads=2)


def _engine(engine: type[Engine]) -> None:
    """Run an engine on each kind of component that it suits."""
    for graph in (random_graph(30, 10.0), random_graph(60, 12.0), _mesh(side=60)):
        for weights in (np.ones(graph.n_vertices, np.int64), _weights_for(graph)):
            component = _component_of(Instance(graph.adjacency, weights, True).simplified())
            if engine.suits(component):
                _run_slices(engine, component)


def _run_slices(engine: type[Engine], component: Component) -> None:
    running = engine(component, Resources(Clock(), Workers(), [stream(0)]))
    for _ in range(_SLICES):
        if running.run(_STEPS, _WORK).is_last:
            return


def _paper_methods() -> None:
    graph = random_graph(60, 4.0, clique_size=3)
    for method in sorted(set(METHODS) - {"auto", "leaf-removal"}):
        solve(graph, method, time_limit=None)
    solve(graph, "warning", time_limit=0)
    solve(graph, "survey", time_limit=None, y=MAX_Y)  # in double precision


def _messages() -> None:
    graph = random_graph(100, 4.0)
    warning_propagation(graph)
    belief_propagation(graph)
    for tolerance in (0.0, 1e-6):  # only the second ends in double precision
        surveys = survey_propagation(graph, y=1.0, tolerance=tolerance)
        _ = surveys.complexity, surveys.lambda_max()
    with_wide_senders = random_graph(70_000, 10.0)
    for y in (1.0, MAX_Y):
        survey_propagation(with_wide_senders, y, max_sweeps=1)


def _counting() -> None:
    minimum_covers(random_graph(20, 3.0))
    graph = random_graph(40, 6.0).adjacency
    flip_vertices(Part.whole(Instance.unweighted(graph)), all_undecided(graph.n), Clock())


def _clique_search() -> None:
    """Search a graph by neighbourhoods, and hand one region to the solver."""
    pentagons = np.arange(400).reshape(-1, 5)  # too loosely bounded by colours for a tree search
    sides = np.column_stack([pentagons.ravel(), np.roll(pentagons, 1, axis=1).ravel()])
    largest_clique(Graph.from_edges(sides).complement(), time_limit=None)


def _theory() -> None:
    ensemble(10.0)
    population = Population(10.0, size=1000, seed=0)
    population.measure(1.0, sweeps=1)
    replace_at_random(population.members, population.parents, 1.0, _STEPS, stream(0))
    simulate_atoms(3.0, 1.0, [(0.1, 0.1)], size=100, times=np.array([1.0]), seed=0)


def _experiments_on_warnings() -> None:
    for n in (100, 20_000):  # a larger bundle numbers its slots in wider integers
        convergence_sweeps(n, 2 * n, samples=1, max_sweeps=1, few_changes=1.0, seed=0)
    field = random_field(random_graph(20, 2.0).adjacency.edges(), 20, stream(0))
    may_change(field)
    for scheme in SCHEMES:
        follow_bugs(field, np.array([0]), scheme, sweeps=1, rng=stream(0))


def _weights_for(graph: Graph) -> np.ndarray:
    return 10 + np.arange(graph.n_vertices) % 3


def _mesh(side: int) -> Graph:
    """Return a triangular lattice that is wound round a torus."""
    n = side**2
    v = np.arange(n)
    edges = [np.column_stack([v, (v + step) % n]) for step in (1, side, side + 1)]
    return Graph.from_edges(np.concatenate(edges))


def _component_of(instance: Instance) -> Component:
    best = Incumbent(instance, np.ones(instance.graph.n, bool), bound=0)
    packer = PackingSearch(instance, stream(0))
    packer.run_round()
    best.packing = packer.packing
    return Component(instance, best, MessagesOn.EDGES)


# Those that share kernels stand far apart, so that two cores seldom compile the same one.
REHEARSALS: list[Rehearsal] = [
    partial(_reductions, weighted=False),
    _experiments_on_warnings,
    _theory,
    _graphs,
    _messages,
    partial(_reductions, weighted=True),
    _paper_methods,
    *(partial(_engine, engine) for engine in ENGINES),
    _counting,
    _clique_search,
    partial(_search, weighted=False),
    partial(_search, weighted=True),
]
