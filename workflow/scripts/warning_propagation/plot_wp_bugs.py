"""Sec. IV C and D: the growth and the lifetime of bugs."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import DEGREE, groups, mark_e, panels, points, save_figure, series


def bugs(wp_bugs: pd.DataFrame, closed_forms: pd.DataFrame) -> Figure:
    """Draw the bugs' growth against c, and beside it their lifetime under each scheme of update."""
    figure, (left, right) = panels(2)
    parallel = wp_bugs[wp_bugs.scheme == "parallel"]
    points(left, parallel, "c", "growth", f"graphs with $N$ = {wp_bugs.n.iloc[0]:,}", **series(0))
    left.plot(closed_forms.c, closed_forms.growth, color="black", label=r"$c \rho_1$")
    left.set(ylabel="new bugs per bug", ylim=(0, 1.05), title="Growth in one parallel sweep")
    equations = {"parallel": "Eq. 22", "random": "Eq. 28"}
    for scheme, rows, look in groups(wp_bugs, "scheme"):
        points(right, rows, "c", "tau", f"{scheme} update", **look)
        if scheme in equations:
            line = closed_forms[f"tau_{scheme}"]
            right.plot(closed_forms.c, line, color=look["color"], label=equations[scheme])
    right.set(ylabel="relaxation time, in sweeps", yscale="log", ylim=(0.2, 100))
    right.set_title("Decay of planted bugs")
    for axes in (left, right):
        mark_e(axes)
        axes.set(xlabel=DEGREE, xlim=(0, 2.8))
        axes.legend(loc="upper left")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(bugs(**job.tables), job)
