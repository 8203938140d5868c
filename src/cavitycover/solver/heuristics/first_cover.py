"""Step 3 of `auto`: a first cover, by message passing where the graph suits it."""

from typing import NamedTuple

import numpy as np

from cavitycover.graphs.instance import Instance
from cavitycover.solver.budget.clock import scattered_pass_seconds
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.heuristics.greedy import greedy_cover
from cavitycover.solver.heuristics.networks import MessagesOn
from cavitycover.solver.heuristics.timed_decimation import decimate_in_time
from cavitycover.solver.search.merging import merge_into
from cavitycover.solver.structure.triangles import Triangles, sample_triangles


class FirstCoverTuning(NamedTuple):
    """When the first cover comes from a decimation, and how long that may take."""

    # Below this many vertices, local search overtakes message passing at once.
    fewest_vertices_to_decimate: int = 500
    # With less time than this, even the coarsest decimation would not end.
    least_decimation_passes: float = 5
    # With this much time, a decimation leaves some for a good greedy cover, and for the search.
    ample_passes: float = 60
    # With less time than this, splitting into cliques takes too much of it from the decimation.
    clique_decimation_passes: float = 30
    # The most of the time that the first decimation takes. It gets the larger share if time is
    # short or it runs on cliques, since finer steps then gain more than a search would.
    time_share: float = 0.7
    hurried_time_share: float = 0.95


TUNING = FirstCoverTuning()


class FirstCover(NamedTuple):
    """A cover, and what finding it has shown about the graph."""

    covered: np.ndarray
    saved_by_messages: np.ndarray  # at each vertex, the weight saved over the greedy cover
    messages_to_repeat: MessagesOn | None  # None if further decimations are not worth trying
    triangles: Triangles


def first_cover(instance: Instance, resources: Resources) -> FirstCover:
    """Return the better of a decimation and a greedy cover, region by region."""
    graph = instance.graph
    clock = resources.clock
    rng = resources.rng
    triangles = sample_triangles(graph, rng)

    def has_time_for(passes: float) -> bool:
        return clock.request(passes * scattered_pass_seconds(graph))

    suits_messages = graph.n >= TUNING.fewest_vertices_to_decimate and not triangles.is_tangled
    if not suits_messages or not has_time_for(TUNING.least_decimation_passes):
        nothing_saved = np.zeros(graph.n, np.int64)
        return FirstCover(greedy_cover(instance, clock, rng), nothing_saved, None, triangles)

    has_ample_time = has_time_for(TUNING.ample_passes)
    covered = greedy_cover(instance, clock, rng, may_take_long=has_ample_time)

    suits_cliques = triangles.is_made_of_cliques and not instance.weighted
    if suits_cliques and has_time_for(TUNING.clique_decimation_passes):
        messages = MessagesOn.CLIQUES
    else:
        messages = MessagesOn.EDGES
    if has_ample_time and messages is MessagesOn.EDGES:
        portion = clock.portion(TUNING.time_share)
    else:
        portion = clock.portion(TUNING.hurried_time_share)
    decimated = decimate_in_time(instance, messages, portion, resources)

    saved = (covered.astype(np.int64) - decimated) * instance.weights
    merge_into(covered, decimated, instance)
    return FirstCover(
        covered, saved, messages if triangles.suit_many_decimations else None, triangles
    )
