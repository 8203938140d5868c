"""Correlated degrees: the cover density against the assortativity, and SP's excess over it."""

import textwrap

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import DENSITY, GREY, groups, level, panels, points, save_figure

_ASSORTATIVITY = "assortativity $r$"
_LABEL_WIDTH = 28  # characters
_SIDE_BY_SIDE = 0.012  # in r, so that the error bars of different laws do not overlap
_STAR: dict = {"ls": "", "marker": "*", "ms": 13, "mfc": "white", "zorder": 4}


def against_assortativity(correlated_graphs: pd.DataFrame) -> Figure:
    """Draw x against r for each law, and beside it how far SP's covers lie above the theory."""
    table = correlated_graphs
    figure, (left, right) = panels(2, height=4.8)
    middle = (table.law.nunique() - 1) / 2
    for place, (law, rows, look) in enumerate(groups(table, "law")):
        _draw_theory(left, rows, look["color"])
        points(left, rows, "assortativity", "x_sp", textwrap.fill(law, _LABEL_WIDTH), **look)
        shifted = rows.assortativity + _SIDE_BY_SIDE * (place - middle)
        right.errorbar(shifted, rows.x_sp - rows.x_theory, rows.x_sp_err, ls="", **look)

    left.plot([], [], color=GREY, label="theory: replica symmetry holds")
    left.plot([], [], color=GREY, ls="--", label="theory: 1RSB")
    left.plot([], [], color=GREY, label="symmetry breaks", **_STAR)
    left.set(xlabel=_ASSORTATIVITY, ylabel=DENSITY, title="The theory (lines) and SP (points)")
    level(right, 0)
    right.set(xlabel=_ASSORTATIVITY, ylabel="SP's excess over the theory")
    right.set_title(f"$N$ = {table.n[0]:,}, {table.samples[0]} graphs")
    figure.legend(loc="outside lower center", ncols=3)
    return figure


def _draw_theory(axes: Axes, rows: pd.DataFrame, colour: str) -> None:
    """Draw a solid line up to the point where symmetry breaks, and a dashed one from there."""
    solved = rows.dropna(subset="x_theory")
    is_symmetric = solved.symmetric.to_numpy(bool)
    curve = solved[["assortativity", "x_theory"]].to_numpy(float)
    breaking = rows[["critical_assortativity", "critical_x"]].to_numpy(float)[:1]  # may be NaN
    axes.plot(*np.vstack([curve[is_symmetric], breaking]).T, color=colour)
    axes.plot(*np.vstack([breaking, curve[~is_symmetric]]).T, color=colour, ls="--")
    r, x = breaking[0]
    if np.isfinite(r):
        axes.plot(r, x, color=colour, **_STAR)
        below_right: dict = {"xytext": (6, -14), "textcoords": "offset points"}
        axes.annotate(f"$r$ = {r:.3f}", (r, x), color=colour, size=8.5, **below_right)


if __name__ == "__main__":
    with running() as job:
        save_figure(against_assortativity(**job.tables), job)
