"""Fig. 5: SP and the local heuristics at large c."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    DEGREE,
    DENSITY,
    EXACT,
    GREY,
    log_degrees,
    panels,
    points,
    save_figure,
    series,
    smooth,
)

_ALGORITHMS = {"survey": "SP decimation", "glr": "generalised leaf removal", "gazmuri": "Gazmuri"}


def large_degrees(
    large_c_limit: pd.DataFrame, closed_forms: pd.DataFrame, ensemble_curve: pd.DataFrame
) -> Figure:
    """Draw each algorithm's x among the bounds, and beside it the same as c (1 - x)."""
    figure, (left, right) = panels(2)
    low = large_c_limit.c.min() / 1.15
    high = large_c_limit.c.max() * 1.15
    forms = closed_forms[closed_forms.c.between(low, high)]
    curve = ensemble_curve[ensemble_curve.c.between(low / 1.5, high * 1.5)]  # on past the edges
    lines = (
        (forms.c, forms.upper_bound, r"upper bound, $1 - \ln c \,/\, c$", GREY, "--"),
        (forms.c, forms.frieze, "Frieze's asymptote", GREY, ":"),
        (*smooth(curve, "x"), EXACT, "black", "-"),
        (forms.c, forms.lower_bound, "first-moment lower bound", GREY, "-."),
    )
    for c, x, label, colour, dashes in lines:
        left.plot(c, x, color=colour, ls=dashes, label=label)
        right.plot(c, c * (1 - x), color=colour, ls=dashes)
    for number, (name, label) in enumerate(_ALGORITHMS.items()):
        rows = large_c_limit[large_c_limit.algorithm == name]
        points(left, rows, "c", "x", label, **series(number))
        right.errorbar(rows.c, rows.c * (1 - rows.x), rows.c * rows.x_err, ls="", **series(number))
    left.set(ylabel=DENSITY, title=r"Extrapolated to $N \to \infty$")
    right.set(ylabel="$c \\, (1 - x)$; higher is better", title="The same, rescaled")
    for axes in (left, right):
        log_degrees(axes, large_c_limit.c.unique())
        axes.set(xlabel=DEGREE, xlim=(low, high))
    left.legend(loc="lower right")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(large_degrees(**job.tables), job)
