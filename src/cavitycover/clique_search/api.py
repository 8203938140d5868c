"""`largest_clique`: check the arguments, search with whole weights, and verify the answer.

Rounding every weight up makes no clique lighter, so a bound for those weights holds for the true
ones. And a clique is proven heaviest if it still is so with its own weights rounded down.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from cavitycover.base.arrays import as_scalar
from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.clique_search.result import Clique
from cavitycover.clique_search.search import heaviest_clique
from cavitycover.formats.weights import as_graph_for, asks_for_weights, weights_and_notes
from cavitycover.graphs.graph import Graph, with_loops_dropped
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.scaling import ScaledWeights, are_whole, float_above, of_one_type, total
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.budget.ctrl_c import stopping_on_ctrl_c
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.request.referee import Requests
from cavitycover.solver.request.settings import SolveSettings

INTERRUPTED_NOTE = "interrupted; this is the best clique so far"
_TIME_NOTE = "the time limit came before a proof; more time may give one, or a better clique"
_ROUNDING_NOTE = "other cliques weigh the same to within the rounding, so there is no proof"


def largest_clique(
    graph: Any,
    time_limit: float | None = 10.0,
    weights: Any = None,
    threads: int = 1,
    seed: int = 0,
) -> Clique:
    """Find a largest clique, or with weights a heaviest one. Ctrl-C returns the best one so far.

    Parameters
    ----------
    graph : any that `solve` takes. Its loops are ignored.
    time_limit : seconds, or None to search until there is a proof.
    weights : as `solve` takes them. A vertex with a negative one is never in the clique.
    threads : the cores that the search may use.
    seed : chooses the random numbers of the search in dense regions.

    Raises
    ------
    ValueError
        On a bad argument.
    """
    settings = SolveSettings(time_limit=time_limit, seed=seed, threads=threads)
    return clique_of_graph(as_graph_for(weights, graph), settings, weights)


def clique_of_graph(graph: Graph, settings: SolveSettings, weights: Any) -> Clique:
    """Do what `largest_clique` does, for a `Graph`."""
    settings = settings.checked(asks_for_weights(weights))
    graph = with_loops_dropped(graph)
    clock = Clock(settings.time_limit)
    workers = Workers(settings.threads)
    resources = Resources(clock, workers, [stream(settings.seed, "clique")])
    given, notes = weights_and_notes(weights, graph)
    values = np.ones(graph.n_vertices, np.int64) if given is None else of_one_type(given)

    with workers, clock.not_counting_compilation(), stopping_on_ctrl_c(clock):
        members, bound, found_at = _search(graph, values, resources, settings.requests)
        size = len(members)
        if graph.adjacency.induced(members).n_entries != size * (size - 1):
            raise AssertionError("the search gave a wrong clique; please report it")

    weight = total(values[members])
    if bound == weight:  # with no proof, they have only been rounded alike
        bound = math.nextafter(weight, math.inf)
    if bound is not None:
        notes.insert(0, _why_unproven(clock))
    chosen = np.zeros(graph.n_vertices, bool)
    chosen[members] = True
    return Clique(
        graph=graph,
        chosen=chosen,
        weight=weight,
        upper_bound=weight if bound is None else bound,
        steps=clock.steps_spent,
        seconds=clock.elapsed(),
        seconds_to_best=found_at,
        notes=tuple(notes),
    )


def _search(
    graph: Graph, values: np.ndarray, resources: Resources, requests: Requests
) -> tuple[np.ndarray, float | None, float]:
    """Return a clique's vertices, a bound unless it is proven heaviest, and when it was found."""
    is_negative = values < 0
    if is_negative.all():  # as in a graph with no vertex
        return np.empty(0, np.int64), None, 0.0
    adjacency = graph.adjacency.without_edges_at(is_negative)
    weights = _in_units(values * ~is_negative)
    clock = resources.clock

    def from_units(units: int) -> float:
        exact = units * weights.unit
        return int(exact) if are_whole(values) else float_above(exact)

    def show(clique: np.ndarray, bound: int) -> None:
        if requests.display is not None:
            requests.display(clock.elapsed(), total(values[clique]), from_units(bound))

    rounded_up = Instance(adjacency, weights.ceiling, weighted=True).simplified()
    found = heaviest_clique(rounded_up, np.array([values.argmax()]), resources, show)
    members = found.clique

    is_proven = found.weight == found.bound
    if is_proven and (weights.floor != weights.ceiling)[members].any():
        adverse = Instance(adjacency, weights.ceiling.copy(), weighted=True)
        adverse.weights[members] = weights.floor[members]
        check = heaviest_clique(adverse, members, resources, lambda *_: None)
        is_proven = check.bound == adverse.weights[members].sum()
    return members, None if is_proven else from_units(found.bound), found.seconds


def _in_units(values: np.ndarray) -> ScaledWeights:
    """Scale weights from 0. Equal ones become 1, so that their ties are kept."""
    heaviest = values.max()
    if heaviest == 0 or (values[values > 0] != heaviest).any():
        return ScaledWeights.rounded(values)
    counts = (values > 0).astype(np.int64)
    return ScaledWeights(values, Fraction(as_scalar(heaviest)), counts, counts)


def _why_unproven(clock: Clock) -> str:
    if clock.interrupted:
        return INTERRUPTED_NOTE
    return _TIME_NOTE if clock.hurried else _ROUNDING_NOTE
