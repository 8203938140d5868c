"""Random regular graphs, where all surveys are equal: 1RSB, and a second step (2RSB).

Each formula is an upper bound on alpha = 1 - x for any choice of its parameters, so a minimum that
is missed errs on the safe side. 2RSB follows V. Harangi, arXiv:2204.01353.
"""

import math
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
import scipy
from scipy.special import expit, gammaln, logit

_MOST_VALUES, _MOST_TERMS = 5, 11_000
_SPREADS = (0.7, 1.5, 3.0)  # of the first guesses, in log-odds
# Here the minimum is so shallow that it is found only from that of d - 1.
_SHALLOW = range(11, 20)


def survey(d: int, y: float) -> float:
    """The uniform solution of Eq. 32."""

    def excess(pi: float) -> float:
        product = (1 - pi) ** (d - 1)
        return product / (math.exp(-y) - math.expm1(-y) * product) - pi

    return scipy.optimize.brentq(excess, 0, 1, xtol=1e-16, rtol=1e-15)


def one_step(d: int, y: float) -> tuple[float, float, float]:
    """x by Eq. 59, the complexity by Eq. 61, and lambda_max by Eq. 44."""
    pi, a, gain = survey(d, y), math.exp(-y), -math.expm1(-y)
    norm, link = a + gain * (1 - pi) ** d, 1 - gain * pi**2
    x = 1 - (1 - pi) ** d / norm - d / 2 * a * pi**2 / link
    slope = pi / (1 - (1 - pi) ** (d - 1))
    return x, y * x + math.log(norm) - d / 2 * math.log(link), (d - 1) * slope**2


def y_star(d: int) -> float:
    return scipy.optimize.brentq(lambda y: one_step(d, y)[1], 1, 40, xtol=1e-13)


def two_steps(d: int) -> float:
    """x, with each survey drawn from five values, or from fewer above d = 20."""
    return max(1 - float(_minimum(d).fun), one_step(d, y_star(d))[0])


def _minimum(d: int) -> Any:
    values = max(k for k in range(1, _MOST_VALUES + 1) if math.comb(d + k - 1, d) <= _MOST_TERMS)
    draws = combinations_with_replacement(range(values), d)
    counts = np.array([np.bincount(draw, minlength=values) for draw in draws], float)
    data = d, counts, gammaln(d + 1) - gammaln(counts + 1).sum(axis=1)
    y, steps = y_star(d), np.linspace(-1, 1, values)
    guesses = (
        [math.log(1.2 * y), 0, *logit(survey(d, y)) + spread * steps, *0 * steps]
        for spread in _SPREADS
    )
    bounds = [(0, 3), (-3, 6), *[(-20, 20)] * (2 * values)]
    options = {"ftol": 0, "gtol": 1e-11, "maxcor": 40, "maxiter": 1500}
    with np.errstate(all="ignore"):
        found = [
            scipy.optimize.minimize(
                _alpha, guess, data, "L-BFGS-B", True, bounds=bounds, options=options
            )
            for guess in ([_minimum(d - 1).x] if d in _SHALLOW else guesses)
        ]
    return min(found, key=lambda each: each.fun)


def _alpha(
    free: np.ndarray, d: int, counts: np.ndarray, log_ways: np.ndarray
) -> tuple[float, np.ndarray]:
    """The bound and its gradient. `free` holds ln y, and the log-odds of m, the values and weights.

    m y alpha = ln <(1 + (e^y - 1) prod_d (1 - q))^m> - (d / 2) ln <(1 - (1 - e^-y) q q')^m>
    """
    y, m, (odds, scores) = math.exp(free[0]), expit(free[1]), np.split(free[2:], 2)
    q, log_w = expit(odds), scores - scipy.special.logsumexp(scores)
    product, both = np.exp(counts @ np.log1p(-q)), np.outer(q, q)
    site, link = 1 + math.expm1(y) * product, 1 + math.expm1(-y) * both
    at_site = np.exp(log_ways + counts @ log_w) * site**m
    at_link = np.exp(log_w[:, None] + log_w) * link**m
    alpha = (math.log(at_site.sum()) - d / 2 * math.log(at_link.sum())) / (m * y)
    at_site, at_link = at_site / at_site.sum(), d / 2 * at_link / at_link.sum()
    by_y = math.exp(y) * at_site @ (product / site) + math.exp(-y) * (at_link * both / link).sum()
    by_m = at_site @ np.log(site) - (at_link * np.log(link)).sum()
    by_odds = -q * ((at_site * (1 - 1 / site)) @ counts) - 2 * (1 - q) * (
        at_link * (1 - 1 / link)
    ).sum(axis=1)
    by_scores = at_site @ counts - 2 * at_link.sum(axis=1)
    return alpha, np.concatenate(
        [[by_y - alpha, (1 - m) * (by_m / y - alpha)], by_odds / y, by_scores / (m * y)]
    )
