"""The claims of Sec. V C and D on the stability of SP."""

from pandas import DataFrame

from cavitycover.report.claims.evidence import (
    AT_LEAST,
    AT_MOST,
    Finding,
    Findings,
    Matters,
    case,
    claim,
    mean_of,
)
from cavitycover.report.paper import PAPER

_EIGENVALUE = Matters(0.02, "at y*, the eigenvalue never exceeds 1 by more than that")
_THRESHOLD = Matters(2, "a tenth of the value is what Fig. 6 can show")
_LAST_DIGIT = 0.05  # of "20.4", for which the paper gives no error


@claim(
    "V D",
    "fig6_stability",
    "SP's fixed point is stable at y = 0.",
    "the largest eigenvalue",
    Matters(0.1, "the eigenvalue changes by that within a unit of y"),
    AT_MOST,
)
def stable_at_zero_y(stability_mean: DataFrame) -> Findings:
    for _, row in stability_mean.query("y == 0").iterrows():
        yield Finding(1, row.lambda_max, row.lambda_max_err, case=case(row, "c"))


@claim(
    "V D",
    "fig6_stability",
    "The largest eigenvalue of SP's stability matrix rises with y.",
    "its rise in one step of y",
    _EIGENVALUE,
    AT_LEAST,
    is_reading=True,
)
def eigenvalue_grows(stability: DataFrame) -> Findings:
    for c, rows in stability.groupby("c"):
        curves = rows.pivot(index="sample", columns="y", values="lambda_max").dropna(axis=1)
        rises_by_y = curves.diff(axis=1).iloc[:, 1:]
        for y, rises in rises_by_y.items():
            yield mean_of(rises, case=f"c = {c:g}, y = {y:g}")


@claim(
    "V D",
    "stability_threshold",
    "At c = 10, SP is unstable at y*.",
    "the largest eigenvalue",
    _EIGENVALUE,
    AT_LEAST,
)
def unstable_at_ten(marginal_stability: DataFrame) -> Findings:
    for _, row in marginal_stability.query("c == 10").iterrows():
        yield Finding(1, row.lambda_max, row.lambda_max_err)


def _threshold(table: DataFrame, source: str) -> Findings:
    for _, row in table[table.source == source].iterrows():
        yield Finding(PAPER["stability_threshold"], row.c, row.c_err, precision=_LAST_DIGIT)


@claim(
    "V D",
    "stability_threshold",
    "On large graphs, SP converges at y* above c = 20.4.",
    "the threshold c, extrapolated in N",
    _THRESHOLD,
)
def threshold_on_graphs(stability_threshold: DataFrame) -> Findings:
    return _threshold(stability_threshold, "graphs")


@claim(
    "V D",
    "stability_threshold",
    "In the noise-free ensemble, SP converges at y* above c = 20.4.",
    "the threshold c",
    _THRESHOLD,
)
def threshold_in_ensemble(stability_threshold: DataFrame) -> Findings:
    return _threshold(stability_threshold, "ensemble")
