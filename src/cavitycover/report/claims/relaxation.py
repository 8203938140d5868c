"""Sec. VI D."""

import math

from pandas import DataFrame, Series

from cavitycover.report.claims.evidence import AT_MOST, Finding, Findings, against, case, claim

# A perturbation of finite size is not quite in the linear regime, and faster modes linger.
_NONLINEAR = 0.1
_LEADING_ORDER = 0.1  # for expansions about e, judged within 0.01 of it


@claim(
    "VI D", "One population's p₁(t) and p₂(t) follow Eqs. 64 and 65, up to terms of order 1/√size."
)
def atoms_follow_equations(atom_evolution: DataFrame) -> Findings:
    for _, row in atom_evolution.iterrows():
        for key in ("p1", "p2"):
            # Near e, fluctuations add up over the time elapsed.
            error = row[f"{key}_err"] * math.sqrt(1 + row.t)
            yield Finding(
                row[f"{key}_theory"], row[key], error, case=f"{key}, {case(row, 'c', 't')}"
            )


@claim("VI D", "They relax in the time τ₁₂ of Eq. 69, on both sides of e.")
def atom_relaxation_time(atom_relaxation: DataFrame) -> Findings:
    return against(atom_relaxation, "tau", "tau_theory", "c", "y", share=_NONLINEAR)


@claim("VI D", "τ₁₂ does not depend on y: its change from the smallest y to the largest is 0.")
def relaxation_ignores_y(atom_relaxation: DataFrame) -> Findings:
    for c, rows in atom_relaxation.groupby("c"):
        if len(rows) > 1:
            error = math.hypot(rows.tau_err.iloc[0], rows.tau_err.iloc[-1])
            yield Finding(0, rows.tau.iloc[-1] - rows.tau.iloc[0], error, case=f"c = {c:g}")


def _nearest(closed_forms: DataFrame, side: int) -> tuple[Series, float]:
    """The row nearest to e on that side, and its distance from e."""
    distance = side * (closed_forms.c - math.e)
    nearest = distance[distance > 0].idxmin()
    return closed_forms.loc[nearest], distance[nearest]


def _expansion(predicted: float, row: Series, value: float) -> Findings:
    yield Finding(predicted, value, 0, _LEADING_ORDER * abs(predicted), case=case(row, "c"))


@claim("VI D", "Below e, τ₁₂ diverges as 2e/(e - c) (Eq. 71), like WP's relaxation time.")
def divergence_below_e(closed_forms: DataFrame) -> Findings:
    row, distance = _nearest(closed_forms, -1)
    return _expansion(2 * math.e / distance, row, row.tau_12)


@claim("VI D", "Above e, p₂ - 1/e follows the square-root law of Eq. 72.")
def square_root_above_e(closed_forms: DataFrame) -> Findings:
    row, distance = _nearest(closed_forms, 1)
    predicted = distance / math.e**2 - math.sqrt(6 * distance / math.e**3)
    return _expansion(predicted, row, row.p2 - 1 / math.e)


@claim("VI D", "Above e, τ₁₂ diverges as e/(c - e) (Eq. 73).")
def divergence_above_e(closed_forms: DataFrame) -> Findings:
    row, distance = _nearest(closed_forms, 1)
    return _expansion(math.e / distance, row, row.tau_12)


@claim(
    "VI D",
    "For c from 3 to 30 and y up to 5, the leading eigenvalue of Eq. 82 is negative.",
    AT_MOST,
)
def population_is_stable(relaxation_spectrum: DataFrame) -> Findings:
    for _, row in relaxation_spectrum.query("3 <= c <= 30 and y <= 5").iterrows():
        yield Finding(0, row.eigenvalue, case=case(row, "c", "y"))


@claim("VI D", "A perturbed population decays at the rate that Eq. 82 gives.")
def decay_matches_eigenvalue(relaxation_spectrum: DataFrame) -> Findings:
    rows = relaxation_spectrum.assign(predicted=-relaxation_spectrum.eigenvalue)
    return against(rows, "decay_rate", "predicted", "c", "y", share=_NONLINEAR)
