"""Sec. IV B and E: WP against the closed forms, and against leaf removal."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import DEGREE, groups, panels, points, save_figure

_QUANTITIES = {
    "rho_1": r"warnings, $\rho_1$",
    "nu_0": r"never covered, $\nu_0$",
    "nu_joker": r"jokers, $\nu_*$",
    "nu_1": r"always covered, $\nu_1$",
    "x": "cover density $x$",
}


def statistics(
    wp_statistics: pd.DataFrame, wp_agreement: pd.DataFrame, closed_forms: pd.DataFrame
) -> Figure:
    """Draw the fixed points' fractions against c, and beside them how often WP is exact."""
    figure, (left, right) = panels(2)
    largest = wp_statistics.n.max()
    for name, rows, look in groups(wp_statistics[wp_statistics.n == largest], "quantity"):
        ring = {"ms": 10, "mfc": "none"} if name == "rho_1" else {}  # it equals nu_0
        points(left, rows, "c", "value", _QUANTITIES[name], **look, **ring)
        left.plot(closed_forms.c, closed_forms[name], color=look["color"], lw=0.8)
    left.set(xlabel=DEGREE, ylabel="fraction", ylim=(0, 1), xlim=(0, 2.75))
    left.set_title(f"Graphs with $N$ = {largest:,} (points); Eqs. 15, 18 and 19 (lines)")
    left.legend()

    for n, rows, look in groups(wp_agreement, "n"):
        points(right, rows, "c", "exact", f"minimum (if no core), $N$ = {n:,}", ls="-", **look)
        label = f"first estimate held, $N$ = {n:,}"
        points(right, rows, "c", "estimate_held", label, ls=":", mfc="white", **look)
    right.set(xlabel=DEGREE, ylabel="fraction of graphs", ylim=(0, 1.05))
    right.set_title("WP decimation against leaf removal")
    right.legend(loc="lower left")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(statistics(**job.tables), job)
