"""Sec. V D: the degree above which SP converges at y*, on large graphs and in the ensemble."""

import math

import pandas as pd
import scipy

from cavitycover.base.statistics import (
    limit_in_size,
)
from cavitycover.pipeline.job import running
from cavitycover.theory.ensemble import ensemble


def stability_threshold(threshold_by_size: pd.DataFrame) -> pd.DataFrame:
    """The error on graphs has the noise, the form of the fit in N, and that of each curve's."""
    sizes, limit, error = threshold_by_size.dropna(), math.nan, math.nan
    if len(sizes) >= 2:
        n, c, errors = sizes[["n", "c", "c_err"]].to_numpy(float).T
        limit, noise, form = limit_in_size(n, c, errors)
        error = math.hypot(noise, form, limit - limit_in_size(n, sizes.by_parabola, errors)[0])
    exact = scipy.optimize.brentq(lambda c: ensemble(c).lambda_max - 1, 12, 35, xtol=1e-4)
    return pd.DataFrame(
        {"source": ["graphs", "ensemble"], "c": [limit, exact], "c_err": [error, 1e-4]}
    )


if __name__ == "__main__":
    with running() as job:
        job.save_table(stability_threshold(**job.tables))
