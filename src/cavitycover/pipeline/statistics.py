"""Means and rates with their error bars, as a table's columns `name` and `name`_err."""

import math

import numpy as np
from numpy.typing import ArrayLike


def mean_and_error(name: str, values: ArrayLike) -> dict[str, float]:
    """Return the mean of independent values, and its standard error. Too few give NaN."""
    series = np.asarray(values, float)
    mean = series.mean() if len(series) else math.nan
    error = series.std(ddof=1) / math.sqrt(len(series)) if len(series) > 1 else math.nan
    return {name: mean, f"{name}_err": error}


def fraction_and_error(name: str, hits: int, trials: int) -> dict[str, float]:
    """Return the share of hits. Its error is half of Wilson's interval, and not 0 at the ends."""
    if not trials:
        return {name: math.nan, f"{name}_err": math.nan}
    error = math.sqrt(hits * (trials - hits) / trials + 0.25) / (trials + 1)
    return {name: hits / trials, f"{name}_err": error}


def decay_rate(name: str, times: np.ndarray, runs: np.ndarray) -> dict[str, float]:
    """Return the rate of exp(-rate t) that fits the mean of independent runs, one in each row.

    The error is a jackknife over the runs.
    """

    def rate_of(curve: np.ndarray) -> float:
        alive = curve > 0
        if alive.sum() < 2:
            return math.nan
        slope, _ = np.polyfit(times[alive], np.log(curve[alive]), 1, w=np.sqrt(curve[alive]))
        return -slope

    without_one = [rate_of(np.delete(runs, run, axis=0).mean(axis=0)) for run in range(len(runs))]
    error = np.std(without_one) * math.sqrt(len(runs) - 1)
    return {name: rate_of(runs.mean(axis=0)), f"{name}_err": error}


def decay_time(name: str, times: np.ndarray, runs: np.ndarray) -> dict[str, float]:
    """Return the inverse of `decay_rate`."""
    rate, error = decay_rate("rate", times, runs).values()
    return {name: 1 / rate, f"{name}_err": error / rate**2}
