"""Fig. 6: the complexity and the stability of SP's fixed points on graphs."""

import math
from collections.abc import Iterable

from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.rows import Row
from cavitycover.pipeline.samples import Sample, quick_surveys


def stability(graphs: Iterable[Sample], y_values: list[float], seed: int) -> list[Row]:
    """Return a row for each graph and y. Away from a fixed point, lambda_max is left empty."""
    rows = []
    for sample in graphs:
        for y in y_values:
            surveys = quick_surveys(sample, y, seed, "stability")
            rows.append(
                {
                    **sample.key(),
                    "y": y,
                    "x": surveys.cover_estimate / sample.n,
                    "complexity": surveys.complexity,
                    "lambda_max": surveys.lambda_max() if surveys.converged else math.nan,
                    "converged": surveys.converged,
                }
            )
    return rows


if __name__ == "__main__":
    with running() as job:
        job.save_table(stability(read_graphs(job.input.graphs), **job.settings))
