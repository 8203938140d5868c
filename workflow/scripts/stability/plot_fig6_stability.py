"""Fig. 6: the complexity against the largest eigenvalue."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    COMPLEXITY,
    EIGENVALUE,
    GREY,
    groups,
    level,
    panels,
    save_figure,
)


def stability(stability_mean: pd.DataFrame, ensemble_scan: pd.DataFrame, settings: dict) -> Figure:
    figure, axes = panels(height=6)
    figure.set_figwidth(8)
    inset = axes.inset_axes((0.12, 0.62, 0.66, 0.34), xlim=(0.94, 1.04), ylim=(-0.0012, 0.0016))
    for panel in (axes, inset):
        for c, rows, look in groups(stability_mean, "c"):
            rows = rows[rows.converged == rows.samples]
            errors = rows.complexity_err, rows.lambda_max_err
            label = f"$c$ = {c:g}" if panel is axes else None
            panel.errorbar(rows.lambda_max, rows.complexity, *errors, ls="", label=label, **look)
            curve = ensemble_scan[ensemble_scan.c == c]
            panel.plot(curve.lambda_max, curve.complexity, color=look["color"], lw=0.8)
        label = "SP unstable" if panel is axes else None
        panel.axvspan(1, 1.1, color=GREY, alpha=0.12, lw=0, label=label)
        level(panel, 0)
    inset.set_title("Where the complexity vanishes", size=8.5)
    inset.tick_params(labelsize=8)
    inset.spines[:].set_visible(True)
    axes.indicate_inset((0.94, -0.0012, 0.1, 0.0028), edgecolor="black")
    axes.plot([], [], color=GREY, lw=0.8, label="noise-free")
    used, top = settings["stability"], max(stability_mean.complexity.fillna(0).max(), 1e-4)
    axes.set(xlabel=EIGENVALUE, ylabel=COMPLEXITY, xlim=(None, 1.1), ylim=(-0.15 * top, 1.95 * top))
    axes.set_title(f"$N$ = {used['n']:,}, {used['samples']} graphs; $y$ grows to the right from 0")
    figure.legend(loc="outside right center")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(stability(**job.tables, settings=job.recorded_settings), job)
