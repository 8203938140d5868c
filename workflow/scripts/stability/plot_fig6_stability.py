"""Fig. 6: the complexity against the largest eigenvalue."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.pipeline.style import (
    COMPLEXITY,
    EIGENVALUE,
    GREY,
    groups,
    level,
    panels,
    save_figure,
)


def stability(stability_mean: pd.DataFrame, ensemble_scan: pd.DataFrame, settings: dict) -> Figure:
    figure, axes = panels(height=4.8)
    for c, rows, look in groups(stability_mean, "c"):
        rows = rows[rows.converged == rows.samples]
        errors = rows.complexity_err, rows.lambda_max_err
        axes.errorbar(
            rows.lambda_max, rows.complexity, *errors, ls="", label=f"$c$ = {c:g}", **look
        )
        curve = ensemble_scan[ensemble_scan.c == c]
        axes.plot(curve.lambda_max, curve.complexity, color=look["color"], lw=0.8)
    axes.plot([], [], color=GREY, lw=0.8, label="noise-free")
    _mark_unstable(axes)
    level(axes, 0)
    used, top = settings["stability"], max(stability_mean.complexity.fillna(0).max(), 1e-4)
    axes.set(xlabel=EIGENVALUE, ylabel=COMPLEXITY, xlim=(None, 1.1), ylim=(-0.15 * top, 1.08 * top))
    axes.set_title(f"$N$ = {used['n']:,}, {used['samples']} graphs; $y$ grows to the right from 0")
    figure.legend(loc="outside right center")
    return figure


def _mark_unstable(axes: Axes) -> None:
    axes.axvspan(1, 1.1, color=GREY, alpha=0.12, lw=0, label="SP unstable")


if __name__ == "__main__":
    with running() as job:
        save_figure(stability(**job.tables, settings=job.recorded_settings), job)
