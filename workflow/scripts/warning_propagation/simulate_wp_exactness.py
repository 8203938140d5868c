"""Sec. IV E: WP decimation against leaf removal."""

from collections.abc import Iterable

import pandas as pd

from cavitycover.decimation.heuristics import leaf_removal
from cavitycover.decimation.warnings import decimate_warnings
from cavitycover.messages.restless import bring_to_rest
from cavitycover.messages.warnings import cover_estimate, random_field, vertex_states
from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import Sample

_MAX_SWEEPS = 1000


def exactness(graphs: Iterable[Sample], seed: int) -> pd.DataFrame:
    """Return a row for each graph, with WP's covers, and leaf removal's if it leaves no core."""
    rows = []
    for sample in graphs:
        graph = sample.adjacency
        rng = sample.stream(seed, "wp")
        field = random_field(graph.edges(), graph.n, rng)
        converged = bring_to_rest(field, _MAX_SWEEPS, rng)
        leaves_first = decimate_warnings(graph, field, rng.copy())
        at_random = decimate_warnings(graph, field, rng, leaves_first=False)
        exact, core_size = leaf_removal(graph, sample.stream(seed, "leaves"))
        rows.append(
            {
                **sample.key(),
                "first_estimate": cover_estimate(vertex_states(field)),
                "first_converged": converged,
                "wp_cover": sample.size_of(leaves_first),
                "random_joker_cover": sample.size_of(at_random),
                "leaf_removal_cover": None if core_size else sample.size_of(exact),
                "core_size": core_size,
            }
        )
    return pd.DataFrame(rows).astype({"leaf_removal_cover": "Int64"})


if __name__ == "__main__":
    with running() as job:
        job.save_table(exactness(read_graphs(job.input.graphs), **job.settings))
