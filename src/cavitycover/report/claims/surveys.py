"""Sec. V."""

import math
from itertools import pairwise

import numpy as np
from pandas import DataFrame, Series

from cavitycover.report.claims.evidence import AT_LEAST, AT_MOST, Finding, Findings, case, claim
from cavitycover.report.paper import PAPER

_SMALL = 0.001  # of the cover: what "small" and "extremely close" are taken to mean


def _covers(trajectories: DataFrame) -> Series:
    last = trajectories[trajectories.remaining == 0]
    return last.set_index(["schedule", "y_start"]).estimate


def _on_another_graph(table: DataFrame, printed: float, ours: float, error: float = 0) -> Findings:
    """Both graphs scatter by as much as the paper's Table 1 implies for one graph of this size."""
    n, c = PAPER["fig4"]["n"], PAPER["fig4"]["c"]
    if (table.n.iloc[0], table.c.iloc[0]) == (n, c):
        mean_error = next(row["x_sp"][1] for row in PAPER["table1"] if row["c"] == c)
        scatter = mean_error * math.sqrt(
            PAPER["table1_sp"]["samples"] * PAPER["table1_sp"]["n"] * n
        )
        yield Finding(printed, ours, math.hypot(scatter, error), paper_error=scatter)


@claim("V A", "No selection rule is preferable: each one's x is within 0.1% of their mean.")
def selection_rules_tie(selection_rules: DataFrame) -> Findings:
    for _, row in selection_rules.iterrows():
        where = f"{row.rule}, {case(row, 'c')}"
        yield Finding(0, row.excess, row.excess_err, _SMALL * row.x, case=where)


@claim("V B", "Eq. 33 equals Φ + y Φ': their ratio is 1.")
def two_expressions_for_x(sp_potential: DataFrame) -> Findings:
    for _, row in sp_potential[sp_potential.converged].iterrows():
        # The precision is that of a central difference with a step of 0.01.
        yield Finding(1, row.from_potential / row.estimate, precision=1e-5, case=case(row, "y"))


@claim("V D", "The best cover of a graph with N = 50,000 and c = 10 has about 34,104 vertices.")
def best_cover(sp_trajectories: DataFrame) -> Findings:
    best = _covers(sp_trajectories).min()
    return _on_another_graph(sp_trajectories, PAPER["fig4"]["best_cover"], best)


@claim("V D", "At y = 0, that graph's cover has about 34,171 vertices.")
def cover_at_zero_y(sp_trajectories: DataFrame) -> Findings:
    cover = _covers(sp_trajectories).get(("fixed", 0.0), math.nan)
    return _on_another_graph(sp_trajectories, PAPER["fig4"]["cover_at_zero_y"], cover)


@claim("V D", "y = 0 gives the worst cover: its excess over the next worst is positive.", AT_LEAST)
def zero_y_is_worst(sp_trajectories: DataFrame) -> Findings:
    covers = _covers(sp_trajectories)
    if ("fixed", 0.0) in covers.index:
        yield Finding(0, covers["fixed", 0.0] - covers.drop(("fixed", 0.0)).max())


@claim("V D", "Adaptive y ends close to the best cover at fixed y.", AT_MOST)
def adaptive_y_is_good(sp_trajectories: DataFrame) -> Findings:
    covers = _covers(sp_trajectories)
    best = covers["fixed"].min()
    yield Finding(best, covers["adaptive"].max(), precision=_SMALL * best / 2)


@claim(
    "V D",
    "The share of unconverged steps grows from the smallest fixed y to the largest.",
    AT_LEAST,
)
def convergence_worsens_with_y(sp_trajectories: DataFrame) -> Findings:
    shares = 1 - sp_trajectories.query("schedule == 'fixed'").groupby("y_start").converged.mean()
    if len(shares) > 1:
        yield Finding(0, shares.iloc[-1] - shares.iloc[0])


@claim("V D", "At y = 0, the first estimate lies below the smallest cover built.", AT_MOST)
def estimate_too_low_at_zero(sp_first_estimate: DataFrame, sp_trajectories: DataFrame) -> Findings:
    for estimate in sp_first_estimate.query("converged and y == 0").estimate:
        yield Finding(_covers(sp_trajectories).min(), estimate)


@claim("V D", "The first estimate has a peak in y that lies above every cover built.", AT_LEAST)
def estimate_peaks_above_covers(
    sp_first_estimate: DataFrame, sp_trajectories: DataFrame
) -> Findings:
    peak = sp_first_estimate.query("converged and 1.25 <= y <= 2").estimate.max()
    yield Finding(_covers(sp_trajectories).max(), peak)


@claim("V D", "Extrapolated to zero complexity, the first estimate is about 34,090.")
def extrapolated_estimate(sp_extrapolation: DataFrame) -> Findings:
    ours = sp_extrapolation.iloc[0]
    printed, error = PAPER["fig4"]["extrapolated"]
    for found in _on_another_graph(sp_extrapolation, printed, ours.estimate, ours.estimate_err):
        yield found._replace(paper_error=math.hypot(found.paper_error, error))


@claim("V D", "That extrapolation is extremely close to the best cover built on the same graph.")
def extrapolation_meets_cover(sp_extrapolation: DataFrame, sp_trajectories: DataFrame) -> Findings:
    ours, best = sp_extrapolation.iloc[0], _covers(sp_trajectories).min()
    yield Finding(best, ours.estimate, ours.estimate_err, _SMALL * best)


@claim(
    "V D",
    "SP's x lies below that of both local heuristics at every c: the gap is positive.",
    AT_LEAST,
)
def sp_beats_heuristics(large_c_limit: DataFrame) -> Findings:
    for c, rows in large_c_limit.set_index("algorithm").groupby("c"):
        yield Finding(0, rows.x.drop("survey").min() - rows.x["survey"], case=f"c = {c:g}")


@claim(
    "V D",
    "At the largest c, SP leaves about as many vertices uncovered as Frieze's asymptote (10%).",
)
def close_to_frieze(large_c_limit: DataFrame, closed_forms: DataFrame) -> Findings:
    for _, row in large_c_limit.query("algorithm == 'survey' and c >= 100").tail(1).iterrows():
        free = np.interp(row.c, closed_forms.c, closed_forms.c * (1 - closed_forms.frieze)) / row.c
        yield Finding(free, 1 - row.x, row.x_err, 0.1 * free, case=case(row, "c"))


@claim("V D", "SP is stable at y = 0: the largest eigenvalue is below 1.", AT_MOST)
def stable_at_zero_y(stability_mean: DataFrame) -> Findings:
    for _, row in stability_mean.query("y == 0").iterrows():
        yield Finding(1, row.lambda_max, case=case(row, "c"))


@claim("V D", "The largest eigenvalue rises with every step in y.", AT_LEAST)
def eigenvalue_grows(stability_mean: DataFrame) -> Findings:
    for _, rows in stability_mean.query("converged == samples").groupby("c"):
        for (_, low), (_, high) in pairwise(rows.iterrows()):
            yield Finding(0, high.lambda_max - low.lambda_max, case=case(high, "c", "y"))


@claim("V D", "At c = 10, SP is unstable at y*: the largest eigenvalue is above 1.", AT_LEAST)
def unstable_at_ten(marginal_stability: DataFrame) -> Findings:
    for value in marginal_stability.query("c == 10").lambda_max:
        yield Finding(1, value)


def _threshold(table: DataFrame, source: str) -> Findings:
    """The paper gives no error; with the same graphs as ours, it has the same error as ours."""
    found = table.set_index("source")
    printed, error = PAPER["stability_threshold"], found.c_err["graphs"]
    yield Finding(printed, found.c[source], found.c_err[source], 0.05, error)


@claim("V D", "SP converges at y* above c = 20.4 (on graphs).")
def threshold_on_graphs(stability_threshold: DataFrame) -> Findings:
    return _threshold(stability_threshold, "graphs")


@claim("V D", "SP converges at y* above c = 20.4 (in the ensemble).")
def threshold_in_ensemble(stability_threshold: DataFrame) -> Findings:
    return _threshold(stability_threshold, "ensemble")
