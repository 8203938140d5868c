"""Sec. V D: the largest eigenvalue at y*, against c."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.numbers import with_error
from cavitycover.report.paper import PAPER
from cavitycover.report.style import (
    DEGREE,
    EIGENVALUE,
    EXACT,
    GREY,
    level,
    panels,
    points,
    save_figure,
    series,
    smooth,
)


def threshold(
    stability_threshold: pd.DataFrame,
    threshold_by_size: pd.DataFrame,
    marginal_stability: pd.DataFrame,
    ensemble_curve: pd.DataFrame,
    settings: dict,
) -> Figure:
    figure, (left, right) = panels(2)
    found, printed = stability_threshold.set_index("source"), PAPER["stability_threshold"]
    label = f"graphs with $N$ = {settings['stability']['n']:,}"
    points(left, marginal_stability, "c", "lambda_max", label, **series(0))
    last, (c, eigenvalue) = (
        1.15 * max(marginal_stability.c.max(), 25),
        smooth(ensemble_curve, "lambda_max"),
    )
    left.plot(c[c < last], eigenvalue[c < last], color="black", label=EXACT)
    left.axvline(printed, color=GREY, ls=":", label=f"the paper: $c$ = {printed}")
    level(left, 1)
    left.set(xlabel=DEGREE, ylabel=EIGENVALUE + " at $y^*$", xlim=(0, last))
    left.set_title("SP converges at $y^*$ where the eigenvalue is below 1")
    left.legend(loc="lower left", frameon=True, edgecolor="none", framealpha=1)

    sizes = threshold_by_size.assign(inverse=1 / threshold_by_size.n)
    points(right, sizes, "inverse", "c", "graphs", **series(0))
    for limit, error in found.loc[["graphs"]].dropna().to_numpy():
        right.errorbar(
            0, limit, error, ls="", label=f"extrapolated: {with_error(limit, error)}", **series(1)
        )
    right.axhline(
        found.c["ensemble"], color="black", label=f"noise-free: {found.c['ensemble']:.2f}"
    )
    right.axhline(printed, color=GREY, ls=":", label=f"the paper: {printed}")
    right.set_xticks([0, *sizes.inverse], [r"$\infty$", *(f"{n:,}" for n in sizes.n)], rotation=45)
    right.set(
        xlabel="$N$, on a scale of $1/N$",
        ylabel="$c$ at which the eigenvalue is 1",
        title="The crossing against the size",
    )
    right.legend(loc="lower center")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(threshold(**job.tables, settings=job.recorded_settings), job)
