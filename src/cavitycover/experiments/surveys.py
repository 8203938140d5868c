"""Sec. V B to D: SP fixed points on graphs that are not decimated."""

import math
from collections.abc import Iterable

import numpy as np
import pandas as pd
import scipy
from numpy.polynomial import Polynomial

from cavitycover.experiments.samples import Sample, mean_and_error
from cavitycover.messages.surveys import log_partition_sum, survey_propagation
from cavitycover.theory.ensemble import ensemble

_TOLERANCE = 2e-5
_Y_STEP = 0.01
# Beyond its peak the complexity falls steadily, and can serve as the abscissa.
_PEAK_Y, _FALLING_Y = 1.5, 2.2
_CROSSING_RANGE = (12.0, 35.0)
_RESAMPLES = 400


def first_estimate(graphs: Iterable[Sample], y_values: list[float], seed: int) -> pd.DataFrame:
    """Sec. V D: Eq. 33 and the complexity before any decimation."""
    (sample,) = graphs
    rows = []
    for y in y_values:
        surveys = survey_propagation(sample.graph, y, sample.seed(seed, "estimate", y))
        rows.append(
            (sample.n, sample.c, y, surveys.cover_estimate, surveys.complexity, surveys.converged)
        )
    return pd.DataFrame(rows, columns=["n", "c", "y", "estimate", "complexity", "converged"])


def potential(graphs: Iterable[Sample], y_values: list[float], seed: int) -> pd.DataFrame:
    """Sec. V B: Eq. 33 against Phi + y Phi' = d(y Phi) / dy, by a central difference of Eq. 37."""
    (sample,) = graphs
    rows = []
    for y in (y for y in y_values if y >= _Y_STEP):
        low, middle, high = runs = [
            survey_propagation(sample.graph, y + side * _Y_STEP, sample.seed(seed, "potential", y))
            for side in (-1, 0, 1)
        ]
        derivative = (log_partition_sum(low) - log_partition_sum(high)) / (2 * _Y_STEP)
        values = (middle.cover_estimate, -log_partition_sum(middle) / y, derivative)
        rows.append((sample.n, sample.c, y, *values, all(run.converged for run in runs)))
    columns = ["n", "c", "y", "estimate", "potential", "from_potential", "converged"]
    return pd.DataFrame(rows, columns=columns).astype({"converged": bool})


def extrapolation(sp_first_estimate: pd.DataFrame) -> pd.DataFrame:
    """The estimate at zero complexity: a parabola, with its distance from a line as the error."""
    table = sp_first_estimate
    falling = table[table.converged & (table.y >= _FALLING_Y)]
    estimate = error = math.nan
    if len(falling) >= 3:
        estimate = np.polyfit(falling.complexity, falling.estimate, 2)[-1]
        last = falling.tail(2)
        error = abs(estimate - np.polyfit(last.complexity, last.estimate, 1)[-1])
    row = {"n": table.n[0], "c": table.c[0], "estimate": estimate, "estimate_err": error}
    return pd.DataFrame([row])


def stability(graphs: Iterable[Sample], y_values: list[float], seed: int) -> pd.DataFrame:
    """Fig. 6. Away from a fixed point lambda_max means nothing, and is left empty."""
    rows = []
    for sample in graphs:
        for y in y_values:
            task_seed = sample.seed(seed, "stability", y)
            surveys = survey_propagation(sample.graph, y, task_seed, tolerance=_TOLERANCE)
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
    return pd.DataFrame(rows)


def stability_mean(stability: pd.DataFrame) -> pd.DataFrame:
    """Averages over the graphs on which SP converged."""
    return pd.DataFrame(
        {"c": c, "y": y, "samples": len(group), "converged": int(group.converged.sum())}
        | mean_and_error("complexity", group.complexity[group.converged])
        | mean_and_error("lambda_max", group.lambda_max[group.converged])
        for (c, y), group in stability.groupby(["c", "y"])
    )


def marginal_stability(stability: pd.DataFrame) -> pd.DataFrame:
    """lambda_max at zero complexity. It is left empty unless every graph gives a value."""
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
    return _falling_root(curve, last.lambda_max.min(), last.lambda_max.max() + 0.2)


def stability_threshold(marginal_stability: pd.DataFrame) -> pd.DataFrame:
    """The degree above which SP converges at y*, from the graphs and from the ensemble."""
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
    return _falling_root(Polynomial.fit(c, values - 1, 2, w=1 / errors), c.min(), c.max())


def _falling_root(curve: Polynomial, low: float, high: float) -> float:
    roots = [root.real for root in map(complex, curve.roots()) if root.imag == 0]
    return next((x for x in roots if low <= x <= high and curve.deriv()(x) < 0), math.nan)
