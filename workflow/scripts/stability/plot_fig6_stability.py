"""Fig. 6: the complexity against the largest eigenvalue."""

import pandas as pd
from matplotlib.axes import Axes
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

_LAST_EIGENVALUE = 1.1
_INSET_PLACE = (0.12, 0.62, 0.66, 0.34)  # left, bottom, width and height, as shares of the axes
_INSET_EIGENVALUES = (0.94, 1.04)
_INSET_COMPLEXITIES = (-0.0012, 0.0016)


def stability(stability_mean: pd.DataFrame, ensemble_scan: pd.DataFrame, settings: dict) -> Figure:
    """Draw a curve for each c as y grows, with an inset where the complexity vanishes."""
    figure, axes = panels(height=6)
    figure.set_figwidth(8)
    _draw_curves(axes, stability_mean, ensemble_scan)
    axes.plot([], [], color=GREY, lw=0.8, label="noise-free")
    axes.plot([], [], "o", color=GREY, mfc="none", label="converged only\non most graphs")
    top = max(stability_mean.complexity.fillna(0).max(), 1e-4)
    with_room_for_inset = (-0.15 * top, 1.95 * top)
    axes.set(xlabel=EIGENVALUE, ylabel=COMPLEXITY, xlim=(None, _LAST_EIGENVALUE))
    axes.set_ylim(with_room_for_inset)
    used = settings["stability"]
    axes.set_title(f"$N$ = {used['n']:,}, {used['samples']} graphs; $y$ grows to the right from 0")
    figure.legend(loc="outside right center")

    left, right = _INSET_EIGENVALUES
    low, high = _INSET_COMPLEXITIES
    inset = axes.inset_axes(_INSET_PLACE, xlim=(left, right), ylim=(low, high))
    _draw_curves(inset, stability_mean, ensemble_scan)
    inset.set_title("Where the complexity vanishes", size=8.5)
    inset.tick_params(labelsize=8)
    inset.spines[:].set_visible(True)
    axes.indicate_inset((left, low, right - left, high - low), edgecolor="black")
    return figure


def _draw_curves(axes: Axes, stability_mean: pd.DataFrame, ensemble_scan: pd.DataFrame) -> None:
    for c, rows, look in groups(stability_mean, "c"):
        on_most = rows[rows.converged.between(rows.samples / 2, rows.samples, "neither")]
        axes.plot(on_most.lambda_max, on_most.complexity, ls="", mfc="none", **look)
        rows = rows[rows.converged == rows.samples]
        axes.errorbar(
            rows.lambda_max,
            rows.complexity,
            xerr=rows.lambda_max_err,
            yerr=rows.complexity_err,
            ls="",
            label=f"$c$ = {c:g}",
            **look,
        )
        curve = ensemble_scan[ensemble_scan.c == c]
        axes.plot(curve.lambda_max, curve.complexity, color=look["color"], lw=0.8)
    axes.axvspan(1, _LAST_EIGENVALUE, color=GREY, alpha=0.12, lw=0, label="SP unstable")
    level(axes, 0)


if __name__ == "__main__":
    with running() as job:
        save_figure(stability(**job.tables, settings=job.recorded_settings), job)
