"""Means and fits, with their error bars."""

import math

import numpy as np
from numpy.polynomial import Polynomial
from numpy.typing import ArrayLike


def mean_and_error(name: str, values: ArrayLike) -> dict[str, float]:
    """The columns `name` and `name_err`, for independent values."""
    series = np.asarray(values, float)
    error = series.std(ddof=1) / math.sqrt(len(series)) if len(series) > 1 else math.nan
    return {name: series.mean() if len(series) else math.nan, f"{name}_err": error}


def fraction_and_error(name: str, hits: int, trials: int) -> dict[str, float]:
    """The error is the half-width of Wilson's interval, which stays finite at 0 and 1."""
    if not trials:
        return {name: math.nan, f"{name}_err": math.nan}
    error = math.sqrt(hits * (trials - hits) / trials + 0.25) / (trials + 1)
    return {name: hits / trials, f"{name}_err": error}


def decay_rate(name: str, times: np.ndarray, runs: np.ndarray) -> dict[str, float]:
    """Fit exp(-rate t) to the mean of independent runs, with a jackknife error."""

    def fit(curve: np.ndarray) -> float:
        alive = curve > 0
        if alive.sum() < 2:
            return math.nan
        return -np.polyfit(times[alive], np.log(curve[alive]), 1, w=np.sqrt(curve[alive]))[0]

    count = len(runs)
    without_one = [fit(np.delete(runs, run, axis=0).mean(axis=0)) for run in range(count)]
    return {name: fit(runs.mean(axis=0)), f"{name}_err": np.std(without_one) * math.sqrt(count - 1)}


def decay_time(name: str, times: np.ndarray, runs: np.ndarray) -> dict[str, float]:
    rate, error = decay_rate("rate", times, runs).values()
    return {name: 1 / rate, f"{name}_err": error / rate**2}


def falling_root(curve: Polynomial, low: float, high: float) -> float:
    roots = [root.real for root in map(complex, curve.roots()) if root.imag == 0]
    return next((x for x in roots if low <= x <= high and curve.deriv()(x) < 0), math.nan)
