"""The noise-free y*(c) and x(c), from e to 1000."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.paper import PAPER
from cavitycover.report.style import (
    DECADES,
    DEGREE,
    DENSITY,
    EXACT,
    GREY,
    Y_STAR,
    log_degrees,
    mark_e,
    panels,
    points,
    save_figure,
    series,
)


def whole_range(ensemble_curve: pd.DataFrame, closed_forms: pd.DataFrame) -> Figure:
    figure, (left, right) = panels(2)
    points(left, ensemble_curve, "c", "y_star", EXACT, ls="-", ms=2.5, **series(0))
    printed = PAPER["y_star"]
    left.axhline(printed, color=GREY, ls=":", label=rf"the paper: $y^* \approx {printed}$")
    left.set(ylabel=Y_STAR, title="Where the complexity vanishes")
    if len(near := ensemble_curve[ensemble_curve.c < 22]):
        inset = left.inset_axes((0.2, 0.42, 0.36, 0.32))
        inset.plot(near.c, near.y_star, ms=2, **series(0))
        inset.axhline(printed, color=GREY, ls=":")
        log_degrees(inset, (3, 10, 20))
        inset.tick_params(labelsize=8)
    points(right, ensemble_curve, "c", "x", EXACT, ls="-", ms=2.5, **series(0))
    forms = closed_forms[closed_forms.c >= 2]
    right.plot(forms.c, forms.upper_bound, color=GREY, ls="-.", label="upper and lower bounds")
    right.plot(forms.c, forms.lower_bound, color=GREY, ls="-.")
    right.plot(forms.c, forms.x, color="black", label="Eq. 19, for $c < e$")
    right.set(ylabel=DENSITY, title="The cover density at $y^*$")
    for axes, corner in ((left, "upper left"), (right, "lower right")):
        mark_e(axes)
        log_degrees(axes, DECADES)
        axes.set(xlabel=DEGREE, xlim=(2, 1.2 * ensemble_curve.c.max()))
        axes.legend(loc=corner, frameon=True, edgecolor="none", framealpha=1)
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(whole_range(**job.tables), job)
