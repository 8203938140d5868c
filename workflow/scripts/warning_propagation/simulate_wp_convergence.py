"""Fig. 2: the fraction of graphs on which some sweep leaves that share of warnings alone."""

import pandas as pd

from cavitycover.base.seeds import stream
from cavitycover.graphs.random import edge_count, random_edges
from cavitycover.messages.warnings import (
    random_field,
    settle,
)
from cavitycover.pipeline.job import progress, running
from cavitycover.pipeline.statistics import (
    fraction_and_error,
)


def convergence(
    n: int, c: float, samples: int, max_sweeps: int, converged_share: float, seed: int
) -> pd.DataFrame:
    m, hits = edge_count(n, c), 0
    few = round(2 * m * (1 - converged_share), 6)
    for sample in progress(range(samples), "graphs", samples):
        rng = stream(seed, "wp_convergence", n, c, sample)
        hits += settle(random_field(random_edges(n, m, rng), n, rng), max_sweeps, few, rng)[1]
    row = {"n": n, "c": c, "samples": samples, **fraction_and_error("fraction", hits, samples)}
    return pd.DataFrame([row])


if __name__ == "__main__":
    with running() as job:
        job.save_table(convergence(**job.settings))
