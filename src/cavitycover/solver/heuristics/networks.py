"""Choose and build the messages on which the solver decimates an instance."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from cavitycover.base.workers import Workers
from cavitycover.decimation.beliefs import EdgeBeliefs
from cavitycover.decimation.cliques import network_on
from cavitycover.decimation.edges import EdgeSurveys
from cavitycover.decimation.network import Network
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.cliques import Cliques, split_into_cliques
from cavitycover.graphs.instance import Instance
from cavitycover.solver.budget.clock import Clock


class CliqueSplitTuning(NamedTuple):
    """The cost of splitting a graph into cliques."""

    # It may take this share of the time, and look at each entry this many times. With more, dense
    # graphs would take all the time.
    time_share: float = 0.25
    work_per_entry: int = 500


TUNING = CliqueSplitTuning()


class MessagesOn(Enum):
    """What messages pass along."""

    EDGES = auto()
    CLIQUES = auto()  # only with no weights


class Networks:
    """Makes fresh messages for each run on one instance: beliefs with weights, or else surveys."""

    def __init__(
        self, instance: Instance, messages: MessagesOn, clock: Clock, workers: Workers
    ) -> None:
        self._workers = workers
        self._instance = instance
        self._messages = messages
        self._clock = clock
        self._cliques: Cliques | None = None  # found for the first run, and kept for the others

    def new(self, y: float, rng: np.ndarray) -> Network:
        """Return random messages on the whole instance, for a run at this y."""
        graph = self._instance.graph
        if self._instance.weighted:
            return EdgeBeliefs(graph, self._instance.weights, y, rng, self._workers)
        if self._messages is MessagesOn.EDGES:
            return EdgeSurveys(graph, y, rng, self._workers)
        if self._cliques is None:
            self._cliques = _cliques_in_time(graph, self._clock)
        return network_on(graph, self._cliques, y, rng, self._workers)


def _cliques_in_time(graph: Adjacency, clock: Clock) -> Cliques:
    work = TUNING.work_per_entry * graph.n_entries
    return split_into_cliques(graph, work, keep_going=clock.portion(TUNING.time_share).request)
