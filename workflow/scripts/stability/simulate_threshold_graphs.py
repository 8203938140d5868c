"""Sec. V D: the largest eigenvalue at zero complexity, on each of many graphs."""

import math

import pandas as pd

from cavitycover.base.progress import progress
from cavitycover.base.statistics import (
    eigenvalue_at_zero,
)
from cavitycover.messages.surveys import survey_propagation
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import draw_samples


def eigenvalues(n: int, c: float, samples: int, y_values: list[float], seed: int) -> pd.DataFrame:
    """`by_parabola` extrapolates in a second way, which shows how much the choice matters."""
    rows = []
    for sample in progress(
        draw_samples("threshold", c, [{"n": n, "samples": samples}], seed), "graphs", samples
    ):
        points = []
        for y in y_values:
            found = survey_propagation(sample.graph, y, sample.seed(seed, y), tolerance=2e-5)
            points.append(
                (
                    y,
                    found.complexity,
                    found.lambda_max() if found.converged else math.nan,
                    found.converged,
                )
            )
        curve = pd.DataFrame(points, columns=["y", "complexity", "lambda_max", "converged"])
        rows.append(
            sample.key()
            | {"lambda_max": eigenvalue_at_zero(curve), "by_parabola": eigenvalue_at_zero(curve, 2)}
        )
    return pd.DataFrame(rows)


if __name__ == "__main__":
    with running() as job:
        job.save_table(eigenvalues(**job.settings))
