"""Fig. 2: the fraction of graphs on which some sweep leaves that share of warnings alone."""

import pandas as pd

from cavitycover.base.seeds import stream
from cavitycover.base.statistics import (
    fraction_and_error,
)
from cavitycover.graphs.random import edge_count
from cavitycover.messages.convergence import convergence_sweeps
from cavitycover.pipeline.job import running


def convergence(
    n: int, c: float, samples: int, max_sweeps: int, converged_share: float, seed: int
) -> pd.DataFrame:
    m, rng = edge_count(n, c), stream(seed, "wp_convergence", n, c)
    few = round(2 * m * (1 - converged_share), 6)
    hits = int((convergence_sweeps(n, m, samples, max_sweeps, few, rng) > 0).sum())
    row = {"n": n, "c": c, "samples": samples, **fraction_and_error("fraction", hits, samples)}
    return pd.DataFrame([row])


if __name__ == "__main__":
    with running() as job:
        job.save_table(convergence(**job.settings))
