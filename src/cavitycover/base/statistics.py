"""Means and fits, with their error bars."""

import math
from typing import Any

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


def _falling_root(curve: Polynomial, low: float, high: float) -> float:
    roots = [root.real for root in map(complex, curve.roots()) if root.imag == 0]
    return next((x for x in roots if low <= x <= high and curve.deriv()(x) < 0), math.nan)


def eigenvalue_at_zero(points: Any, degree: int = 3) -> float:
    """lambda_max at zero complexity, from one graph's converged points in Fig. 6.

    It is the root of a cubic through the curve from its peak on, or of a parabola through its last
    three points. On the ensemble's own curves the cubic is right to 1e-3. A fit with the axes
    exchanged is 0.01 too low, and fits in y fail where a graph jumps to another fixed point.
    """
    last = points[points.converged & (points.y >= 1.5)]
    if last.lambda_max.nunique() < 4:
        return math.nan
    last = last.tail(3) if degree == 2 else last
    curve = Polynomial.fit(last.lambda_max, last.complexity, degree)
    return _falling_root(curve, last.lambda_max.min(), last.lambda_max.max() + 0.2)


def estimate_at_zero(points: Any) -> tuple[float, float]:
    """Eq. 33 at zero complexity: a parabola, with its distance from a line as the error.

    From y = 2.2 the complexity falls steadily, and can serve as the abscissa.
    """
    falling = points[points.converged & (points.y >= 2.2)]
    if len(falling) < 3:
        return math.nan, math.nan
    estimate, last = np.polyfit(falling.complexity, falling.estimate, 2)[-1], falling.tail(2)
    return estimate, abs(estimate - np.polyfit(last.complexity, last.estimate, 1)[-1])


def limit_in_size(
    n: np.ndarray, values: np.ndarray, errors: np.ndarray | None
) -> tuple[float, float, float]:
    """Fit a + b / N. Returns a, its statistical error, and its distance from a + b / sqrt(N)'s.

    With no `errors`, the values are of single graphs, whose variance falls as 1 / N.
    """
    weights, scaling = (np.sqrt(n), True) if errors is None else (1 / errors, "unscaled")
    fit, covariance = np.polyfit(1 / n, values, 1, w=weights, cov=scaling)  # type: ignore[call-overload]
    return (
        fit[1],
        covariance[1, 1] ** 0.5,
        abs(fit[1] - np.polyfit(n**-0.5, values, 1, w=weights)[1]),
    )
