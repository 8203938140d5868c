"""Sec. VI A to C."""

import math

import numpy as np
from pandas import DataFrame

from cavitycover.report.claims.evidence import AT_LEAST, AT_MOST, Finding, Findings, case, claim
from cavitycover.report.paper import PAPER
from cavitycover.report.table1 import beside_paper

_LAST_DIGIT = 0.05  # of "3.1"


@claim("VI A", "The surveys on one large graph are distributed like the population's.")
def histograms_match(message_histogram: DataFrame) -> Findings:
    for _, row in message_histogram[message_histogram.converged].iterrows():
        error, where = math.hypot(row.graph_err, row.population_err), f"the bin from {row.low:.3g}"
        yield Finding(row.population, row.graph, error, case=where)


@claim("VI C", "The cover density x(c, y) only falls as y grows: its largest rise is 0.", AT_MOST)
def density_falls_with_y(complexity: DataFrame) -> Findings:
    for _, rows in complexity[complexity.c > math.e].groupby("c"):
        if len(rows) > 1:
            rise = (rows.x - rows.x.cummin()).idxmax()
            error = math.hypot(rows.x_err[rise], rows.x_err[rows.x.loc[:rise].idxmin()])
            yield Finding(
                0, rows.x[rise] - rows.x.cummin()[rise], error, case=case(rows.loc[rise], "c")
            )


@claim("VI C", "For c from 6 to 12, the complexity peaks near y = 1.5.")
def complexity_peak(ensemble_scan: DataFrame) -> Findings:
    for c, rows in ensemble_scan[ensemble_scan.c.between(6, 12)].groupby("c"):
        if rows.y.max() > 2.5:
            top = rows.nlargest(3, "complexity")
            bend, slope, _ = np.polyfit(top.y, top.complexity, 2)
            # "About 1.5" is read as to the nearest half.
            yield Finding(
                PAPER["complexity_peak"]["y"], -slope / bend / 2, 0, 0.25, case=f"c = {c:g}"
            )


@claim("VI C", "Up to c = 10, the complexity stays below 0.005.", AT_MOST)
def complexity_bound(complexity: DataFrame) -> Findings:
    peak = PAPER["complexity_peak"]
    for _, row in complexity[complexity.c <= peak["up_to_c"]].nlargest(1, "complexity").iterrows():
        yield Finding(peak["bound"], row.complexity, row.complexity_err, case=case(row, "c", "y"))


def _y_star(rows: DataFrame) -> Findings:
    for _, row in rows.iterrows():
        yield Finding(PAPER["y_star"], row.y_star, row.y_star_err, _LAST_DIGIT, case=case(row, "c"))


@claim("VI C", "For c from 6 to 12, the complexity vanishes at y = 3.1.")
def common_zero(ensemble_curve: DataFrame) -> Findings:
    return _y_star(ensemble_curve[ensemble_curve.c.between(6, 12)])


@claim("VI C", "y* is a constant 3.1, from just above e to c = 10.")
def y_star_is_constant(ensemble_curve: DataFrame) -> Findings:
    return _y_star(ensemble_curve[ensemble_curve.c <= 10])


@claim("VI C", "y* does not depend on c, if that is read as holding beyond the paper's range too.")
def y_star_stays_constant(ensemble_curve: DataFrame) -> Findings:
    return _y_star(ensemble_curve[ensemble_curve.c > 12])


@claim("VI C", "Just above e, y* does not grow from 0 but jumps to about 3 (the paper's 3 ± 1).")
def y_star_jumps(ensemble_curve: DataFrame) -> Findings:
    printed, error = PAPER["table1"][0]["y_star"]
    for _, row in ensemble_curve[ensemble_curve.c <= 2.8].iterrows():
        yield Finding(printed, row.y_star, row.y_star_err, error, case=case(row, "c"))


def _printed(table1: DataFrame, key: str, ours: str | None = None) -> Findings:
    for _, row in beside_paper(table1).iterrows():
        value, error = (row[ours], 0.0) if ours else (row[key], row[f"{key}_err"])
        printed, printed_error = row[f"paper_{key}"], row[f"paper_{key}_err"]
        yield Finding(printed, value, error, paper_error=printed_error, case=case(row, "c"))


def _has_papers_sp(settings: dict) -> bool:
    return all(settings["table1"][key] == PAPER["table1_sp"][key] for key in ("n", "y"))


@claim("VI C", "Table 1's y*, against population dynamics.")
def table1_y_star(table1: DataFrame) -> Findings:
    return _printed(table1, "y_star")


@claim("VI C", "Table 1's x (theory), against population dynamics.")
def table1_x_theory(table1: DataFrame) -> Findings:
    return _printed(table1, "x_theory")


@claim("VI C", "Table 1's x (theory), against the noise-free solution.")
def table1_x_exact(table1: DataFrame) -> Findings:
    return _printed(table1, "x_theory", "x_exact")


@claim("VI C", "SP builds covers as small as those of Table 1.", AT_MOST)
def table1_x_sp(table1: DataFrame, settings: dict) -> Findings:
    if _has_papers_sp(settings):
        yield from _printed(table1, "x_sp")


@claim("VI C", "Table 1's x (SP) at c = 4 has an error of 0.00004.")
def table1_error_at_four(table1: DataFrame, settings: dict) -> Findings:
    samples = settings["table1"]["samples"]
    if _has_papers_sp(settings) and samples == PAPER["table1_sp"]["samples"]:
        for _, row in beside_paper(table1).query("c == 4").iterrows():
            error = row.x_sp_err / math.sqrt(2 * (samples - 1))
            yield Finding(row.paper_x_sp_err, row.x_sp_err, error, 0.000005)


@claim(
    "VI C", "On average over c, SP's x lies above the theory's: the excess is positive.", AT_LEAST
)
def sp_lies_above_theory(table1: DataFrame) -> Findings:
    rows = table1[table1.c > math.e]
    if len(rows):
        yield Finding(
            0, (rows.x_sp - rows.x_theory).mean(), np.linalg.norm(rows.x_sp_err) / len(rows)
        )
