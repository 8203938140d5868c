"""Sec. V B: Eq. 33 against Phi + y Phi' = d(y Phi) / dy, by a central difference of Eq. 37."""

from collections.abc import Iterable

import pandas as pd

from cavitycover.messages.surveys import log_partition_sum, survey_propagation
from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import Sample

_Y_STEP = 0.01


def potential(graphs: Iterable[Sample], y_values: list[float], seed: int) -> pd.DataFrame:
    (sample,) = graphs
    rows = []
    for y in (y for y in y_values if y >= _Y_STEP):
        low, middle, high = runs = [
            survey_propagation(sample.graph, y + side * _Y_STEP, sample.seed(seed, "potential", y))
            for side in (-1, 0, 1)
        ]
        derivative = (log_partition_sum(low) - log_partition_sum(high)) / (2 * _Y_STEP)
        values = (middle.cover_estimate, -log_partition_sum(middle) / y, derivative)
        rows.append((sample.n, sample.c, y, *values, all(run.converged for run in runs)))
    columns = ["n", "c", "y", "estimate", "potential", "from_potential", "converged"]
    return pd.DataFrame(rows, columns=columns).astype({"converged": bool})


if __name__ == "__main__":
    with running() as job:
        job.save_table(potential(read_graphs(job.input.graphs), **job.settings))
