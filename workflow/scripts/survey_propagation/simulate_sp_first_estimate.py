"""Sec. V D: Eq. 33 and the complexity before any decimation."""

from collections.abc import Iterable

import pandas as pd

from cavitycover.messages.surveys import propagate_surveys
from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import Sample


def first_estimate(graphs: Iterable[Sample], y_values: list[float], seed: int) -> pd.DataFrame:
    """Return a row for each y, on the one graph of Fig. 4."""
    (sample,) = graphs
    rows = []
    for y in y_values:
        task_seed = sample.seed(seed, "estimate", y)
        surveys = propagate_surveys(sample.graph, y, task_seed, threads=sample.threads)
        rows.append(
            (sample.n, sample.c, y, surveys.cover_estimate, surveys.complexity, surveys.converged)
        )
    return pd.DataFrame(rows, columns=["n", "c", "y", "estimate", "complexity", "converged"])


if __name__ == "__main__":
    with running() as job:
        job.save_table(first_estimate(read_graphs(job.input.graphs, job.threads), **job.settings))
