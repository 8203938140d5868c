"""Sec. V C: the eigenvalues of both instabilities at y*, against c."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    DECADES,
    DEGREE,
    level,
    log_degrees,
    mark_e,
    panels,
    save_figure,
    series,
    smooth,
)

_LINES: dict[str, dict] = {
    "lambda_max": {"label": r"type one, $\lambda_\mathrm{max}$", "ls": "-"},
    "lambda_two": {"label": r"type two, $\lambda_\mathrm{II}$", "ls": "--"},
}
_ZOOM_DEGREES = (0, 42)
_ZOOM_EIGENVALUES = (0.95, 1.03)


def both_eigenvalues(instabilities: pd.DataFrame, ensemble_curve: pd.DataFrame) -> Figure:
    """Draw both eigenvalues over the whole range of c, and beside it where they cross 1."""
    figure, (left, right) = panels(2)
    for axes in (left, right):
        _draw_curves(axes, ensemble_curve)
    log_degrees(left, [c for c in DECADES if 1 < c <= ensemble_curve.c.max()])
    left.set_title("1RSB is locally stable where both are below 1")
    left.legend(loc="center left", bbox_to_anchor=(0.08, 0.2))

    for number, row in enumerate(instabilities.itertuples()):
        right.plot(row.c, 1, ls="", ms=7, mfc="white", **series(number))
        label = f"$c$ = {row.c:.2f}"
        right.annotate(label, (row.c, 1), (4, 7), textcoords="offset points", size=9)
    right.set(xlim=_ZOOM_DEGREES, ylim=_ZOOM_EIGENVALUES, title="Where each crosses 1")
    return figure


def _draw_curves(axes: Axes, curve: pd.DataFrame) -> None:
    for number, (column, look) in enumerate(_LINES.items()):
        axes.plot(*smooth(curve, column), color=series(number)["color"], **look)
    level(axes, 1)
    mark_e(axes)
    axes.set(xlabel=DEGREE, ylabel="eigenvalue at $y^*$")


if __name__ == "__main__":
    with running() as job:
        save_figure(both_eigenvalues(**job.tables), job)
