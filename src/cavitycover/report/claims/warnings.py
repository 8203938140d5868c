"""Sec. IV."""

import math

import numpy as np
from pandas import DataFrame

from cavitycover.report.claims.evidence import (
    AT_LEAST,
    AT_MOST,
    Finding,
    Findings,
    against,
    case,
    claim,
)

# The formulas are for infinite graphs and isolated bugs; these allow for neither being so.
_FINITE_SIZE, _BUG_INTERACTION, _SLOW_BUG_INTERACTION = 0.001, 0.02, 0.1


def _statistic(table: DataFrame, *quantities: str) -> Findings:
    rows = table[table.quantity.isin(quantities) & (table.n == table.n.max())]
    return against(rows, "value", "theory", "c", share=_FINITE_SIZE)


@claim("IV B", "A fraction W(c)/c of the messages are warnings (Eq. 15).")
def warning_fraction(wp_statistics: DataFrame) -> Findings:
    return _statistic(wp_statistics, "rho_1")


@claim("IV B", "The three vertex states occur as often as Eq. 18 says.")
def state_fractions(wp_statistics: DataFrame) -> Findings:
    return _statistic(wp_statistics, "nu_0", "nu_joker", "nu_1")


@claim("IV B", "Below e, WP's cover density follows the Lambert-W formula (Eq. 19).")
def density_below_e(wp_statistics: DataFrame) -> Findings:
    return _statistic(wp_statistics, "x")


@claim("IV C", "One bug causes c ρ₁ new ones on average.")
def bug_growth(wp_bugs: DataFrame) -> Findings:
    rows = wp_bugs[wp_bugs.scheme == "parallel"]
    return against(rows, "growth", "growth_theory", "c", share=_BUG_INTERACTION)


@claim("IV C", "Bugs begin to multiply at c = e (measured growth, extrapolated to 1).")
def bug_threshold(wp_bugs: DataFrame) -> Findings:
    rows = wp_bugs[(wp_bugs.scheme == "parallel") & (wp_bugs.growth_err > 0)]
    if len(rows) >= 4:
        fit, covariance = np.polyfit(
            np.log(rows.c), rows.growth, 2, w=1 / rows.growth_err, cov="unscaled"
        )
        slope = 2 * fit[0] + fit[1]
        c = math.exp(1 + (1 - fit.sum()) / slope)  # one Newton step from ln c = 1
        error = c * math.sqrt(covariance.sum()) / abs(slope)
        yield Finding(math.e, c, error, math.e * _BUG_INTERACTION / 0.5)  # d growth / d ln c = 1/2


@claim("IV D", "Under parallel update, bugs last -1/ln(c ρ₁) sweeps (Eq. 22).")
def parallel_relaxation(wp_bugs: DataFrame) -> Findings:
    rows = wp_bugs[wp_bugs.scheme == "parallel"]
    return against(rows, "tau", "tau_theory", "c", share=_SLOW_BUG_INTERACTION)


@claim("IV D", "Under random update, bugs last 1/(1 - c ρ₁) sweeps (Eq. 28).")
def random_relaxation(wp_bugs: DataFrame) -> Findings:
    rows = wp_bugs[wp_bugs.scheme == "random"]
    return against(rows, "tau", "tau_theory", "c", share=_SLOW_BUG_INTERACTION)


@claim(
    "IV D", "Sequential update slows down like parallel update: the exponent between the two is 1."
)
def sequential_relaxation(wp_bugs: DataFrame) -> Findings:
    near = wp_bugs[wp_bugs.c >= 1.5]
    if near.c.nunique() >= 2:
        ends = near[near.c.isin([near.c.min(), near.c.max()])]
        sequential = ends[ends.scheme == "sequential"]
        rise = np.log(ends.tau_theory[ends.scheme == "parallel"]).diff().iloc[-1]
        error = np.linalg.norm(sequential.tau_err / sequential.tau)
        yield Finding(1, np.log(sequential.tau).diff().iloc[-1] / rise, error / rise, 0.1)


def _exact_share(table: DataFrame, column: str) -> Findings:
    solved = table[table.core_size == 0]
    if len(solved):
        yield Finding(0.95, (solved[column] == solved.leaf_removal_cover).mean())


@claim(
    "IV E",
    "WP's cover is a minimum one on almost all (95%) of the graphs with no core, if its step 6 "
    "picks a leaf whenever it can.",
    AT_LEAST,
)
def wp_is_exact(wp_exactness: DataFrame) -> Findings:
    return _exact_share(wp_exactness, "wp_cover")


@claim("IV E", "The same holds if step 6 picks its joker at random.", AT_LEAST)
def wp_is_exact_with_any_joker(wp_exactness: DataFrame) -> Findings:
    return _exact_share(wp_exactness, "random_joker_cover")


@claim("IV E", "On most graphs, WP's first estimate is the size of its final cover.", AT_LEAST)
def first_estimate_holds(wp_exactness: DataFrame) -> Findings:
    held = wp_exactness.first_estimate == wp_exactness.wp_cover
    yield Finding(0.5, held.mean(), held.sem())


def _largest(table: DataFrame, least_c: float, most_c: float, paper: float) -> Findings:
    for _, row in table[(table.n == table.n.max()) & table.c.between(least_c, most_c)].iterrows():
        if row.n >= 4000:
            yield Finding(paper, row.fraction, row.fraction_err, case=case(row, "n", "c"))


@claim("IV E", "Up to c = 2.4, WP converges on almost all (95%) of the largest graphs.", AT_LEAST)
def converges_below_e(wp_convergence: DataFrame) -> Findings:
    return _largest(wp_convergence, 0, 2.4, 0.95)


@claim("IV E", "From c = 4, WP converges on almost none (5%) of the largest graphs.", AT_MOST)
def fails_above_e(wp_convergence: DataFrame) -> Findings:
    return _largest(wp_convergence, 4, math.inf, 0.05)


@claim("IV E", "Fig. 2's curves for the smallest and largest N cross a little above e (up to 3.2).")
def crossing_above_e(wp_convergence: DataFrame) -> Findings:
    curves = wp_convergence.pivot(index="c", columns="n", values="fraction")
    gap = curves.iloc[:, -1] - curves.iloc[:, 0]
    after = gap[gap.idxmax() :]
    if gap.max() > 0 and after.min() < 0:
        (low, above), (high, below) = after[: after.lt(0).idxmax()].tail(2).items()
        crossing = low + (high - low) * above / (above - below)
        yield Finding((math.e + 3.2) / 2, crossing, precision=(3.2 - math.e) / 2)
    elif curves.shape[1] > 1 and gap.index.min() <= math.e and gap.index.max() >= 3.2:
        yield Finding((math.e + 3.2) / 2, 0, precision=(3.2 - math.e) / 2, case="no crossing")
