"""Step 3 of `auto`: a first cover, by message passing where the graph suits it."""

from typing import NamedTuple

import numpy as np

from cavitycover.solver import tuning
from cavitycover.solver.clock import Clock
from cavitycover.solver.heuristics.greedy import greedy_cover
from cavitycover.solver.heuristics.networks import MessagesOn, Networks
from cavitycover.solver.heuristics.timed_decimation import decimate_in_time
from cavitycover.solver.instance import Instance
from cavitycover.solver.merging import merge_into
from cavitycover.solver.triangles import Triangles, sample_triangles


class FirstCover(NamedTuple):
    """A cover, and what finding it has shown about the graph."""

    covered: np.ndarray
    saved_by_messages: np.ndarray  # at each vertex, the weight saved over the greedy cover
    messages_to_repeat: MessagesOn | None  # None if further decimations are not worth trying
    triangles: Triangles


def first_cover(instance: Instance, clock: Clock, rng: np.ndarray) -> FirstCover:
    """Return the better of a decimation and a greedy cover, region by region."""
    graph = instance.graph
    triangles = sample_triangles(graph, rng)
    suits_messages = graph.n >= tuning.FEWEST_VERTICES_TO_DECIMATE and not triangles.is_tangled
    if not suits_messages or not clock.request_passes(tuning.LEAST_DECIMATION_PASSES, graph):
        nothing_saved = np.zeros(graph.n, np.int64)
        return FirstCover(greedy_cover(instance, clock, rng), nothing_saved, None, triangles)

    has_ample_time = clock.request_passes(tuning.AMPLE_PASSES, graph)
    covered = greedy_cover(instance, clock, rng, tuning.AMPLE_PASSES)

    suits_cliques = triangles.is_made_of_cliques and not instance.weighted
    if suits_cliques and clock.request_passes(tuning.CLIQUE_DECIMATION_PASSES, graph):
        messages = MessagesOn.CLIQUES
    else:
        messages = MessagesOn.EDGES
    if has_ample_time and messages is MessagesOn.EDGES:
        portion = clock.portion(tuning.DECIMATION_TIME_SHARE)
    else:
        portion = clock.portion(tuning.HURRIED_DECIMATION_TIME_SHARE)
    network = Networks(instance, messages, clock).new(tuning.DECIMATION_Y, rng)
    decimated = decimate_in_time(graph, network, portion)

    saved = (covered.astype(np.int64) - decimated) * instance.weights
    merge_into(covered, decimated, instance)
    worth_repeating = triangles.tangled < tuning.MOST_TANGLES_TO_REPEAT
    return FirstCover(covered, saved, messages if worth_repeating else None, triangles)
