"""Fig. 2's experiment: WP on many small graphs, which take turns in the lanes of a `Bundle`.

The lanes share each sweep's random order of the slots. For each graph, that is a random order of
its messages, and so the plain schedule.
"""

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.compiled.jit import kernel
from cavitycover.graphs.random import EdgeBuffer, draw_edges, edge_buffer
from cavitycover.messages.bundle import (
    LANES,
    Bundle,
    empty_bundle,
    empty_lanes,
    load_graph,
    ranked_by_degree,
    sweep,
)
from cavitycover.messages.warnings import AT_REST, draw_batch

_IDLE = -1  # in place of a sample's number, for a lane that holds no graph
_NOT_CONVERGED = 0  # in place of a number of sweeps


def convergence_sweeps(
    n: int, m: int, samples: int, max_sweeps: int, few_changes: float, seed: int
) -> np.ndarray:
    """Return, for each of many random graphs, the number of sweeps that WP takes to converge.

    A graph has converged once a sweep changes fewer than `few_changes` warnings. One that has not
    by `max_sweeps` gives 0.
    """
    # The graphs are drawn twice, so that none is kept: for their degrees, and then for their run.
    buffer = edge_buffer(m)
    bundle, slots = empty_bundle(_largest_degrees(n, buffer, samples, stream(seed, "graphs")))
    graph_rng = stream(seed, "graphs")
    rng = stream(seed, "warnings")
    few_changes = max(few_changes, AT_REST)
    return _run(bundle, slots, buffer, samples, max_sweeps, few_changes, graph_rng, rng)


@kernel
def _largest_degrees(n: int, buffer: EdgeBuffer, samples: int, graph_rng: np.ndarray) -> np.ndarray:
    """Return, for each rank, the largest degree that any of the graphs has there."""
    largest = np.zeros(n, np.int64)
    for _ in range(samples):
        draw_edges(n, buffer, graph_rng)
        _, degree_at = ranked_by_degree(buffer.edges, n)
        for rank in range(n):
            largest[rank] = max(largest[rank], degree_at[rank])
    return largest


@kernel
def _run(
    bundle: Bundle,
    slots: np.ndarray,
    buffer: EdgeBuffer,
    samples: int,
    max_sweeps: int,
    few_changes: float,
    graph_rng: np.ndarray,
    rng: np.ndarray,
) -> np.ndarray:
    """Follow every graph to its end. A lane whose graph is done takes the next one."""
    outcome = np.zeros(samples, np.int64)
    sample_in = np.full(LANES, _IDLE)
    sweeps = np.zeros(LANES, np.int64)
    changes = np.zeros(LANES, np.int64)
    order = np.empty_like(slots)
    begun = 0
    ended = 0
    while ended < samples:
        for lane in range(LANES):
            if sample_in[lane] == _IDLE and begun < samples:
                draw_edges(len(bundle.first_slot), buffer, graph_rng)
                load_graph(bundle, lane, buffer.edges, rng)
                sample_in[lane] = begun
                sweeps[lane] = 0
                begun += 1

        draw_batch(slots, len(slots), order, rng)
        sweep(bundle, order, changes)

        done_lanes = np.uint64(0)
        for lane in range(LANES):
            sweeps[lane] += 1
            converged = changes[lane] < few_changes
            if sample_in[lane] != _IDLE and (converged or sweeps[lane] == max_sweeps):
                outcome[sample_in[lane]] = sweeps[lane] if converged else _NOT_CONVERGED
                sample_in[lane] = _IDLE
                done_lanes |= np.uint64(1) << np.uint64(lane)
                ended += 1
        if done_lanes:
            empty_lanes(bundle, done_lanes)
    return outcome
