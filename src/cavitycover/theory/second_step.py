"""A second step of symmetry breaking (2RSB) on regular graphs; V. Harangi, arXiv:2204.01353.

Each survey pi is drawn from a few values with weights. With a second parameter m, between 0 and 1,

    m y alpha = ln <(1 + (e^y - 1) prod_d (1 - pi))^m> - (d / 2) ln <(1 - (1 - e^-y) pi pi')^m>.

For any y, m, values and weights, alpha is an upper bound on 1 - x. So a search that misses the
minimum errs on the safe side.
"""

import math
from itertools import combinations_with_replacement
from typing import Any, NamedTuple

import numpy as np
import scipy
from scipy.special import expit, gammaln, logit

from cavitycover.theory.regular import one_step, uniform_survey, y_star

# Five values reach the published results. Above d = 20 the average would have too many terms.
_MOST_VALUES = 5
_MOST_TERMS = 11_000
# The first guesses have y this much above 1RSB's, and values this far around its survey's log-odds.
_Y_FACTOR = 1.2
_SPREADS = (0.7, 1.5, 3.0)
# At these degrees the minimum is so shallow that it is found only from that of d - 1.
_SHALLOW = range(11, 20)

_LOG_Y_RANGE = (0, 3)
_M_LOG_ODDS_RANGE = (-3, 6)
_LOG_ODDS_RANGE = (-20, 20)
_SEARCH_OPTIONS = {"ftol": 0, "gtol": 1e-11, "maxcor": 40, "maxiter": 1500}


class _Draws(NamedTuple):
    """Every way to draw a vertex's d surveys from the values, apart from their order."""

    d: int
    counts: np.ndarray  # [way, value]
    log_orders: np.ndarray  # for each way, the logarithm of its number of orders


def two_steps(d: int) -> float:
    """Return the cover density x by 2RSB. It is never below that of 1RSB, a special case."""
    return max(1 - float(_least_alpha(d).fun), one_step(d, y_star(d)).x)


def _least_alpha(d: int) -> Any:
    """Return SciPy's result for the best of several searches."""
    n_values = max(k for k in range(1, _MOST_VALUES + 1) if math.comb(d + k - 1, d) <= _MOST_TERMS)
    draws = _all_draws(d, n_values)
    bounds = [_LOG_Y_RANGE, _M_LOG_ODDS_RANGE, *[_LOG_ODDS_RANGE] * (2 * n_values)]
    guesses = [_least_alpha(d - 1).x] if d in _SHALLOW else _first_guesses(d, n_values)

    def search_from(guess: Any) -> Any:
        return scipy.optimize.minimize(
            _alpha, guess, (draws,), "L-BFGS-B", jac=True, bounds=bounds, options=_SEARCH_OPTIONS
        )

    with np.errstate(all="ignore"):
        return min(map(search_from, guesses), key=lambda result: result.fun)


def _all_draws(d: int, n_values: int) -> _Draws:
    ways = combinations_with_replacement(range(n_values), d)
    counts = np.array([np.bincount(way, minlength=n_values) for way in ways], float)
    return _Draws(d, counts, log_orders=gammaln(d + 1) - gammaln(counts + 1).sum(axis=1))


def _first_guesses(d: int, n_values: int) -> list[list[float]]:
    """Return parameters with m = 1/2, equal weights, and the values spread around 1RSB's."""
    y = y_star(d)
    centre = logit(uniform_survey(d, y))
    offsets = np.linspace(-1, 1, n_values)
    return [
        [math.log(_Y_FACTOR * y), 0, *(centre + spread * offsets), *np.zeros(n_values)]
        for spread in _SPREADS
    ]


def _alpha(parameters: np.ndarray, draws: _Draws) -> tuple[float, np.ndarray]:
    """Return alpha and its gradient.

    The parameters are ln y, the log-odds of m, those of the values, and the logs of their weights.
    """
    d = draws.d
    counts = draws.counts
    y = math.exp(parameters[0])
    m = expit(parameters[1])
    log_odds, scores = np.split(parameters[2:], 2)
    pi = expit(log_odds)
    log_weights = scores - scipy.special.logsumexp(scores)

    # The terms of the two averages: one for each way at a vertex, and one for each pair at an edge.
    product = np.exp(counts @ np.log1p(-pi))
    both = np.outer(pi, pi)
    site = 1 + math.expm1(y) * product
    link = 1 + math.expm1(-y) * both
    site_terms = np.exp(draws.log_orders + counts @ log_weights) * site**m
    link_terms = np.exp(log_weights[:, None] + log_weights) * link**m
    alpha = (math.log(site_terms.sum()) - d / 2 * math.log(link_terms.sum())) / (m * y)

    # The slopes of m y alpha are averages under those terms.
    at_site = site_terms / site_terms.sum()
    at_link = d / 2 * link_terms / link_terms.sum()
    by_y = math.exp(y) * at_site @ (product / site) + math.exp(-y) * (at_link * both / link).sum()
    by_m = at_site @ np.log(site) - (at_link * np.log(link)).sum()
    site_by_log_odds = -pi * ((at_site * (1 - 1 / site)) @ counts)
    link_by_log_odds = 2 * (1 - pi) * (at_link * (1 - 1 / link)).sum(axis=1)
    by_scores = at_site @ counts - 2 * at_link.sum(axis=1)
    gradient = [
        [by_y - alpha],
        [(1 - m) * (by_m / y - alpha)],
        (site_by_log_odds - link_by_log_odds) / y,
        by_scores / (m * y),
    ]
    return alpha, np.concatenate(gradient)
