"""lambda_max at zero complexity. It is left empty unless every graph gives a value."""

import math

import pandas as pd
from numpy.polynomial import Polynomial

from cavitycover.pipeline.job import running
from cavitycover.pipeline.statistics import (
    falling_root,
    mean_and_error,
)

_PEAK_Y = 1.5


def marginal_stability(stability: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for c, group in stability.groupby("c"):
        values = [_eigenvalue_at_zero(points) for _, points in group.groupby("sample")]
        rows.append({"c": c, "samples": len(values), **mean_and_error("lambda_max", values)})
    return pd.DataFrame(rows)


def _eigenvalue_at_zero(points: pd.DataFrame) -> float:
    """The root of a cubic through Fig. 6's curve, from its peak on.

    On the ensemble's own curves this is right to 1e-3. A fit with the axes exchanged is 0.01 too
    low, and fits in y fail where a graph jumps to another fixed point.
    """
    last = points[points.converged & (points.y >= _PEAK_Y)]
    if last.lambda_max.nunique() < 4:
        return math.nan
    curve = Polynomial.fit(last.lambda_max, last.complexity, 3)
    return falling_root(curve, last.lambda_max.min(), last.lambda_max.max() + 0.2)


if __name__ == "__main__":
    with running() as job:
        job.save_table(marginal_stability(**job.tables))
