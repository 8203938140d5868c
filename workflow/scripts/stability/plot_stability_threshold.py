"""Sec. V D: the largest eigenvalue at y*, against c."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.pipeline.style import (
    DEGREE,
    EIGENVALUE,
    EXACT,
    GREY,
    level,
    panels,
    points,
    save_figure,
    series,
)
from cavitycover.report.paper import PAPER


def threshold(
    marginal_stability: pd.DataFrame,
    stability_threshold: pd.DataFrame,
    ensemble_curve: pd.DataFrame,
) -> Figure:
    figure, axes = panels()
    found = stability_threshold.set_index("source")
    c, error = found.loc["graphs"]
    crossing = f": crosses 1 at $c$ = {c:.1f} ± {error:.1f}" if pd.notna(c) else ""
    points(axes, marginal_stability, "c", "lambda_max", "graphs" + crossing, **series(0))
    last = 1.15 * max(marginal_stability.c.max(), 25)
    curve = ensemble_curve[ensemble_curve.c < 1.25 * last]
    label = f"{EXACT}: crosses 1 at $c$ = {found.c['ensemble']:.2f}"
    axes.plot(curve.c, curve.lambda_max, color="black", label=label)
    printed = PAPER["stability_threshold"]
    axes.axvline(printed, color=GREY, ls=":", label=f"the paper: $c$ = {printed}")
    level(axes, 1)
    axes.set(xlabel=DEGREE, ylabel=EIGENVALUE + " at $y^*$", xlim=(0, last))
    axes.set_title("SP converges at $y^*$ where the eigenvalue is below 1")
    axes.legend(loc="lower left", frameon=True, edgecolor="none", framealpha=1)
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(threshold(**job.tables), job)
