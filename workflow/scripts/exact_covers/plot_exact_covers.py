"""Sec. VI C: the true minimum of small graphs against 1 / N, beside the theory."""

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import DENSITY, GREY, panels, points, save_figure, series

_PANELS_PER_ROW = 3
_ROW_HEIGHT = 3.9  # in inches


def true_minima(exact_covers: pd.DataFrame, exact_covers_limit: pd.DataFrame) -> Figure:
    """Draw a panel for each c."""
    n_panels = len(exact_covers_limit)
    n_rows = math.ceil(n_panels / _PANELS_PER_ROW)
    n_columns = math.ceil(n_panels / n_rows)
    figure, grid = panels(n_columns, n_rows, height=_ROW_HEIGHT * n_rows, squeeze=False)
    for axes, (_, limit) in zip(grid.flat, exact_covers_limit.iterrows(), strict=False):
        _draw_one_degree(axes, exact_covers[exact_covers.c == limit.c], limit)
    for axes in grid.flat[n_panels:]:
        axes.remove()
    return figure


def _draw_one_degree(axes: Axes, rows: pd.DataFrame, limit: pd.Series) -> None:
    rows = rows.assign(inverse=1 / rows.n)
    points(axes, rows, "inverse", "x", "the true minimum", **series(0))
    if math.isfinite(limit.x):
        ends = np.array([0, rows.inverse.max()])
        axes.plot(ends, limit.x + limit.slope * ends, color=GREY, ls="--", label="a fit in $1/N$")
        label = r"the limit; its error allows for a fit in $1/\sqrt{N}$"
        axes.errorbar(0, limit.x, limit.x_err, ls="", label=label, **series(1))
    if math.isfinite(limit.x_theory):
        theory = "1RSB theory" if limit.c > math.e else "replica-symmetric theory"
        axes.axhline(limit.x_theory, color="black", label=theory)
    axes.set_xticks([0, *rows.inverse], ["0", *(f"1/{n}" for n in rows.n)])
    axes.set(xlabel="$1/N$", ylabel=DENSITY, title=f"$c$ = {limit.c:g}")
    axes.legend()


if __name__ == "__main__":
    with running() as job:
        save_figure(true_minima(**job.tables), job)
