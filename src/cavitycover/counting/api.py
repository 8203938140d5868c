"""`minimum_covers` and `backbone`: check the arguments, and put the answers in the user's terms."""

from typing import Any, NamedTuple

import numpy as np

from cavitycover.base.arguments import real_number
from cavitycover.compiled.interrupts import interruptible_if_large
from cavitycover.counting.backbone import decide_states
from cavitycover.counting.census import CountingError, take_census
from cavitycover.counting.part import Part
from cavitycover.counting.results import Backbone, MinimumCovers
from cavitycover.counting.weights import as_meant
from cavitycover.formats.weights import as_graph_for, weights_and_notes
from cavitycover.graphs.graph import Graph
from cavitycover.graphs.instance import Instance
from cavitycover.graphs.scaling import ScaledWeights
from cavitycover.graphs.states import ALWAYS_COVERED, UNDECIDED, all_undecided
from cavitycover.solver.budget.clock import Clock

_ADVICE = (
    "backbone needs no count to prove which vertices are frozen, and belief_propagation "
    "estimates the probabilities"
)


def minimum_covers(
    graph: Any, time_limit: float | None = 60.0, *, weights: Any = None
) -> MinimumCovers:
    """Find all the minimum covers: their exact number, and each vertex's share of them (Eq. 1).

    Parameters
    ----------
    graph, weights : as `solve` takes them. With weights, the covers are those of the least weight.
    time_limit : seconds, or None for no limit.

    Raises
    ------
    RuntimeError
        If they cannot be counted within the limits on time and memory. It never returns a guess.
    """
    question = _Question.of(graph, weights, time_limit)
    count = interruptible_if_large(take_census, question.whole.graph.size)
    with question.clock.not_counting_compilation():
        try:
            census = count(question.whole, question.states, question.clock)
        except CountingError as error:
            raise CountingError(f"{error}. Instead, {_ADVICE}") from None
    return MinimumCovers(question.graph, question.weights, census, question.notes)


def backbone(graph: Any, time_limit: float | None = 60.0, *, weights: Any = None) -> Backbone:
    """Prove which vertices are in every minimum cover, which in none, and which in some.

    It reaches far larger graphs than `minimum_covers`. Whatever it cannot prove in time is left
    undecided.

    Parameters
    ----------
    graph, weights : as `solve` takes them. With weights, the covers are those of the least weight.
    time_limit : seconds, or None for no limit.
    """
    question = _Question.of(graph, weights, time_limit)
    decide = interruptible_if_large(decide_states, question.whole.graph.size)
    with question.clock.not_counting_compilation():
        cause = decide(question.whole, question.states, question.clock)
    notes = question.notes
    if cause is not None:
        n_undecided = np.count_nonzero(question.states == UNDECIDED)
        notes = (f"{n_undecided:,} vertices are undecided: {cause}", *notes)
    return Backbone(question.graph, question.states, notes)


class _Question(NamedTuple):
    """The checked arguments."""

    graph: Graph
    weights: ScaledWeights
    notes: tuple[str, ...]
    whole: Part
    states: np.ndarray  # a vertex with a loop or a negative weight is covered from the start
    clock: Clock

    @classmethod
    def of(cls, anything: Any, weights: Any, time_limit: float | None) -> "_Question":
        graph = as_graph_for(weights, anything)
        clock = Clock(None if time_limit is None else real_number("time_limit", time_limit))
        values, notes = weights_and_notes(weights, graph)
        if values is None:
            values = np.ones(graph.n_vertices, np.int64)
        meant, notes_on_floats = as_meant(values)
        exact = ScaledWeights.exact(meant)
        whole = Part.whole(Instance(graph.adjacency, exact.floor, weighted=True).simplified())
        states = all_undecided(graph.n_vertices)
        states[graph.self_loops] = ALWAYS_COVERED
        states[exact.floor < 0] = ALWAYS_COVERED
        return cls(graph, exact, (*notes_on_floats, *notes), whole, states, clock)
