"""Sec. IV."""

import math

import numpy as np
from pandas import DataFrame, Series

from cavitycover.base.statistics import fraction_and_error
from cavitycover.report.claims.evidence import (
    AT_LEAST,
    AT_MOST,
    Finding,
    Findings,
    Matters,
    against,
    case,
    claim,
    on_average,
)

# The formulas are for infinite graphs and isolated bugs; these allow for neither being so.
_FINITE_SIZE, _BUG_INTERACTION = 0.001, 0.05
_FRACTION = Matters(0.005, "half a percent of the vertices is the least that the figure shows")
_TIME = Matters(0.2, "the times span a factor of ten, and at small c Eqs. 22 and 28 differ by half")
_SHARE = Matters(0.05, "that would double the exceptions that “almost all” allows")
_CROSSING = Matters(0.1, "it is the step in c of the figure")


def _statistic(table: DataFrame, *quantities: str) -> Findings:
    rows = table[table.quantity.isin(quantities) & (table.n == table.n.max())]
    return against(rows, "value", "theory", "c", share=_FINITE_SIZE)


@claim(
    "IV B",
    "wp_statistics",
    "Below e, a fraction W(c)/c of WP's messages are warnings (Eq. 15).",
    "that fraction",
    _FRACTION,
)
def warning_fraction(wp_statistics: DataFrame) -> Findings:
    return _statistic(wp_statistics, "rho_1")


@claim(
    "IV B",
    "wp_statistics",
    "Below e, the three vertex states occur as often as Eq. 18 says.",
    "a state's fraction",
    Matters(0.02, "the fractions move by that much from one c to the next"),
)
def state_fractions(wp_statistics: DataFrame) -> Findings:
    return _statistic(wp_statistics, "nu_0", "nu_joker", "nu_1")


@claim(
    "IV B",
    "wp_statistics",
    "Below e, WP's cover density follows the Lambert-W formula (Eq. 19).",
    "x",
    _FRACTION,
)
def density_below_e(wp_statistics: DataFrame) -> Findings:
    return _statistic(wp_statistics, "x")


def _share(hits: Series, claimed: float) -> Findings:
    share, error = fraction_and_error("share", int(hits.sum()), len(hits)).values()
    yield Finding(claimed, share, error)


def _exact_share(table: DataFrame, column: str) -> Findings:
    solved = table[table.core_size == 0]
    return _share(solved[column] == solved.leaf_removal_cover, 0.95)


@claim(
    "IV E",
    "wp_statistics",
    "WP finds a minimum cover on almost all graphs with no core, if it fixes leaves first.",
    "the share of those graphs",
    _SHARE,
    AT_LEAST,
    is_reading=True,
)
def wp_is_exact(wp_exactness: DataFrame) -> Findings:
    return _exact_share(wp_exactness, "wp_cover")


@claim(
    "IV E",
    "wp_statistics",
    "WP finds a minimum cover on almost all graphs with no core, if it fixes jokers at random.",
    "the share of those graphs",
    _SHARE,
    AT_LEAST,
    is_reading=True,
)
def wp_is_exact_with_any_joker(wp_exactness: DataFrame) -> Findings:
    return _exact_share(wp_exactness, "random_joker_cover")


@claim(
    "IV E",
    "wp_statistics",
    "On most graphs, WP's first estimate is the size of its final cover.",
    "the share of the graphs",
    Matters(0.1, "“most” is no sharper than a tenth"),
    AT_LEAST,
    is_reading=True,
)
def first_estimate_holds(wp_exactness: DataFrame) -> Findings:
    return _share(wp_exactness.first_estimate == wp_exactness.wp_cover, 0.5)


@claim(
    "IV C",
    "wp_bugs",
    "One wrong warning (a bug) causes c ρ₁ new ones on average.",
    "new bugs per bug",
    Matters(0.02, "it would move the threshold, c = e, by 0.1"),
)
def bug_growth(wp_bugs: DataFrame) -> Findings:
    rows = wp_bugs[wp_bugs.scheme == "parallel"]
    return against(rows, "growth", "growth_theory", "c", share=_FINITE_SIZE)


@claim(
    "IV C",
    "wp_bugs",
    "Bugs begin to multiply at c = e.",
    "the c at which the measured growth extrapolates to 1",
    Matters(0.1, "that is half the way to where Fig. 2's curves cross"),
)
def bug_threshold(wp_bugs: DataFrame) -> Findings:
    rows = wp_bugs[(wp_bugs.scheme == "parallel") & (wp_bugs.growth_err > 0)]
    if len(rows) < 4:
        return

    def crossing(degree: int) -> tuple[float, float]:
        """ln c as a polynomial in the growth, whose slope is about 3."""
        weights = 1 / (3 * rows.growth_err)
        fit, covariance = np.polyfit(
            rows.growth - 1, np.log(rows.c), degree, w=weights, cov="unscaled"
        )
        return math.exp(fit[-1]), math.exp(fit[-1]) * covariance[-1, -1] ** 0.5

    (c, error), (rougher, _) = crossing(3), crossing(2)
    yield Finding(math.e, c, math.hypot(error, (c - rougher) / 4))  # each degree gains about that


def _times(table: DataFrame, scheme: str) -> Findings:
    rows = table[table.scheme == scheme]
    return on_average(against(rows, "tau", "tau_theory", "c", share=_BUG_INTERACTION))


@claim(
    "IV D",
    "wp_bugs",
    "Under parallel update, bugs last -1/ln(c ρ₁) sweeps (Eq. 22).",
    "the time over the formula's",
    _TIME,
)
def parallel_relaxation(wp_bugs: DataFrame) -> Findings:
    return _times(wp_bugs, "parallel")


@claim(
    "IV D",
    "wp_bugs",
    "Under random update, bugs last 1/(1 - c ρ₁) sweeps (Eq. 28).",
    "the time over the formula's",
    _TIME,
)
def random_relaxation(wp_bugs: DataFrame) -> Findings:
    return _times(wp_bugs, "random")


@claim(
    "IV D",
    "wp_bugs",
    "Towards e, sequential update slows down as parallel update does.",
    "the exponent between their times",
    Matters(0.5, "a square root or a square would be another law"),
    is_reading=True,
)
def sequential_relaxation(wp_bugs: DataFrame) -> Findings:
    near = wp_bugs[wp_bugs.c >= 1.5]
    if near.c.nunique() >= 2:
        ends = near[near.c.isin([near.c.min(), near.c.max()])]
        sequential = ends[ends.scheme == "sequential"]
        rise = np.log(ends.tau_theory[ends.scheme == "parallel"]).diff().iloc[-1]
        error = np.linalg.norm(sequential.tau_err / sequential.tau)
        yield Finding(1, np.log(sequential.tau).diff().iloc[-1] / rise, error / rise, 0.1)


def _largest(table: DataFrame, least_c: float, most_c: float, claimed: float) -> Findings:
    for _, row in table[(table.n == table.n.max()) & table.c.between(least_c, most_c)].iterrows():
        if row.n >= 4000:
            yield Finding(claimed, row.fraction, row.fraction_err, case=case(row, "n", "c"))


@claim(
    "IV E",
    "fig2_wp_convergence",
    "Up to c = 2.4, WP converges on almost all large graphs.",
    "the share of the graphs",
    _SHARE,
    AT_LEAST,
    is_reading=True,
)
def converges_below_e(wp_convergence: DataFrame) -> Findings:
    return _largest(wp_convergence, 0, 2.4, 0.95)


@claim(
    "IV E",
    "fig2_wp_convergence",
    "From c = 4, WP converges on almost no large graph.",
    "the share of the graphs",
    _SHARE,
    AT_MOST,
    is_reading=True,
)
def fails_above_e(wp_convergence: DataFrame) -> Findings:
    return _largest(wp_convergence, 4, math.inf, 0.05)


def _crossing(table: DataFrame, claimed: float, if_none: float) -> Findings:
    curves, errors = (
        table.pivot(index="c", columns="n", values=key) for key in ("fraction", "fraction_err")
    )
    gap, noise = (
        curves.iloc[:, -1] - curves.iloc[:, 0],
        np.hypot(errors.iloc[:, -1], errors.iloc[:, 0]),
    )
    after = gap[gap.idxmax() :]
    if gap.max() > 0 and after.min() < 0:
        (low, above), (high, below) = after[: after.lt(0).idxmax()].tail(2).items()
        slope, share = (above - below) / (high - low), above / (above - below)
        error = math.hypot((1 - share) * noise[low], share * noise[high]) / slope
        yield Finding(claimed, low + above / slope, error)
    elif curves.shape[1] > 1 and gap.index.min() <= math.e and gap.index.max() >= 3.2:
        yield Finding(claimed, if_none, case="no crossing")


@claim(
    "IV E",
    "fig2_wp_convergence",
    "Fig. 2's curves for the smallest and the largest N cross above c = e.",
    "the c of the crossing",
    _CROSSING,
    AT_LEAST,
)
def crossing_above_e(wp_convergence: DataFrame) -> Findings:
    return _crossing(wp_convergence, math.e, 0)


@claim(
    "IV E",
    "fig2_wp_convergence",
    "Fig. 2's curves cross only slightly above c = e.",
    "the c of the crossing",
    _CROSSING,
    AT_MOST,
    is_reading=True,
)
def crossing_near_e(wp_convergence: DataFrame) -> Findings:
    return _crossing(wp_convergence, 3.2, wp_convergence.c.max())
