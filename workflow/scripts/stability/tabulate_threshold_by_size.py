"""Sec. V D: at each size, the c at which the eigenvalue at y* falls through 1."""

import math

import numpy as np
import pandas as pd

from cavitycover.pipeline.job import running

_FEWEST_GRAPHS = 4  # for a line, and the scatter about it
_CLEAR_FALL = 3  # standard errors of the slope; with less, there is no crossing to report


def by_size(threshold_graphs: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each size. `left_out` counts the graphs on which SP converged too seldom."""
    rows = []
    for n, graphs in threshold_graphs.groupby("n"):
        used = graphs.dropna()
        c, noise = _crossing(used.c, used.lambda_max)
        by_parabola, _ = _crossing(used.c, used.by_parabola)
        rows.append(
            {
                "n": n,
                "samples": len(graphs),
                "left_out": len(graphs) - len(used),
                "c": c,
                "c_err": math.hypot(noise, c - by_parabola),
                "by_parabola": by_parabola,
                "c_noise": noise,
            }
        )
    return pd.DataFrame(rows)


def _crossing(c: pd.Series, eigenvalues: pd.Series) -> tuple[float, float]:
    """Return where a line through the single graphs is 1, and the error from their scatter."""
    if c.nunique() < 2 or len(c) < _FEWEST_GRAPHS:
        return math.nan, math.nan
    (slope, offset), covariance = np.polyfit(c, eigenvalues - 1, 1, cov=True)
    if slope > -_CLEAR_FALL * covariance[0, 0] ** 0.5:
        return math.nan, math.nan
    crossing = -offset / slope
    gradient = np.array([crossing, 1]) / slope  # of the crossing, but for its sign
    return crossing, math.sqrt(gradient @ covariance @ gradient)


if __name__ == "__main__":
    with running() as job:
        job.save_table(by_size(**job.tables))
