"""Sec. VI D: the leading eigenvalue of Eq. 82."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import GREY, REWEIGHTING, groups, panels, save_figure


def spectrum(relaxation_spectrum: pd.DataFrame) -> Figure:
    """Draw the eigenvalue against y for each c, with rings for the decays that were measured."""
    figure, axes = panels()
    for c, rows, look in groups(relaxation_spectrum, "c"):
        axes.plot(rows.y, rows.eigenvalue, label=f"$c$ = {c:g}", ms=3, **look)
        ring = {**look, "mfc": "none", "ms": 10, "ls": ""}
        axes.errorbar(rows.y, -rows.decay_rate, rows.decay_rate_err, **ring)
    axes.plot([], [], "o", color=GREY, mfc="none", ms=10, label="decay measured\nin a population")
    axes.set(xlabel=REWEIGHTING, ylabel="leading eigenvalue of Eq. 82, per sweep", ylim=(None, 0))
    axes.set_title("Perturbations of the population decay where it is negative")
    figure.legend(loc="outside right center")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(spectrum(**job.tables), job)
