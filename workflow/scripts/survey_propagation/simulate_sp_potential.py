"""Sec. V B: Eq. 33 against Phi + y Phi' = d(y Phi) / dy, by a central difference of Eq. 37."""

from collections.abc import Iterable

import pandas as pd

from cavitycover.messages.surveys import propagate_surveys
from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import Sample

_Y_STEP = 0.01


def potential(graphs: Iterable[Sample], y_values: list[float], seed: int) -> pd.DataFrame:
    """Return a row for each y but 0, on the one graph of Fig. 4."""
    (sample,) = graphs
    rows = []
    for y in y_values:
        if y < _Y_STEP:
            continue
        task_seed = sample.seed(seed, "potential", y)
        runs = [
            propagate_surveys(sample.graph, y + side * _Y_STEP, task_seed, threads=sample.threads)
            for side in (-1, 0, 1)
        ]
        below, y_phi, above = (-run.field.log_partition_sum() for run in runs)
        estimate = runs[1].cover_estimate
        derivative = (above - below) / (2 * _Y_STEP)
        converged = all(run.converged for run in runs)
        rows.append((sample.n, sample.c, y, estimate, y_phi / y, derivative, converged))
    columns = ["n", "c", "y", "estimate", "potential", "from_potential", "converged"]
    return pd.DataFrame(rows, columns=columns).astype({"converged": bool})


if __name__ == "__main__":
    with running() as job:
        job.save_table(potential(read_graphs(job.input.graphs, job.threads), **job.settings))
