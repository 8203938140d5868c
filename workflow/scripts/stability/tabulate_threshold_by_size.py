"""Sec. V D: at each size, the c at which the eigenvalue at y* falls through 1."""

import math

import numpy as np
import pandas as pd

from cavitycover.pipeline.job import running


def by_size(threshold_graphs: pd.DataFrame) -> pd.DataFrame:
    """`left_out` counts the graphs on which SP converged too seldom to give a value."""
    rows = []
    for n, graphs in threshold_graphs.groupby("n"):
        used = graphs.dropna()
        c, error = _crossing(used.c, used.lambda_max)
        counts = {"n": n, "samples": len(graphs), "left_out": len(graphs) - len(used)}
        rows.append(
            counts | {"c": c, "c_err": error, "by_parabola": _crossing(used.c, used.by_parabola)[0]}
        )
    return pd.DataFrame(rows)


def _crossing(c: pd.Series, eigenvalues: pd.Series) -> tuple[float, float]:
    """A line through single graphs, so that the error rests on the scatter of them all."""
    if c.nunique() < 2 or len(c) < 4:
        return math.nan, math.nan
    (slope, offset), covariance = np.polyfit(c, eigenvalues - 1, 1, cov=True)
    if slope > -3 * covariance[0, 0] ** 0.5:  # no clear fall
        return math.nan, math.nan
    gradient = np.array([-offset / slope, 1]) / slope
    return -offset / slope, math.sqrt(gradient @ covariance @ gradient)


if __name__ == "__main__":
    with running() as job:
        job.save_table(by_size(**job.tables))
