"""The degree above which SP converges at y*, from the graphs and from the ensemble."""

import math

import numpy as np
import pandas as pd
import scipy
from numpy.polynomial import Polynomial

from cavitycover.pipeline.job import running
from cavitycover.pipeline.statistics import (
    falling_root,
)
from cavitycover.theory.ensemble import ensemble

_CROSSING_RANGE = (12.0, 35.0)
_RESAMPLES = 400


def stability_threshold(marginal_stability: pd.DataFrame) -> pd.DataFrame:
    near = marginal_stability.dropna()
    near = near[near.c.between(*_CROSSING_RANGE)]
    from_graphs = error = math.nan
    if len(near) >= 3:
        c, values, errors = near[["c", "lambda_max", "lambda_max_err"]].to_numpy().T
        from_graphs = _crossing(c, values, errors)
        noise = np.random.default_rng(0).normal(size=(_RESAMPLES, len(c))) * errors
        error = pd.Series([_crossing(c, values + shift, errors) for shift in noise]).std()
    exact = scipy.optimize.brentq(lambda c: ensemble(c).lambda_max - 1, *_CROSSING_RANGE, xtol=1e-4)
    return pd.DataFrame(
        {"source": ["graphs", "ensemble"], "c": [from_graphs, exact], "c_err": [error, 1e-4]}
    )


def _crossing(c: np.ndarray, values: np.ndarray, errors: np.ndarray) -> float:
    return falling_root(Polynomial.fit(c, values - 1, 2, w=1 / errors), c.min(), c.max())


if __name__ == "__main__":
    with running() as job:
        job.save_table(stability_threshold(**job.tables))
