"""Sec. IV: warning propagation."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.plots.style import DEGREE, groups, mark_e, panels, points, series

_QUANTITIES = {
    "rho_1": r"warnings, $\rho_1$",
    "nu_0": r"never covered, $\nu_0$",
    "nu_joker": r"jokers, $\nu_*$",
    "nu_1": r"always covered, $\nu_1$",
    "x": "cover density $x$",
}


def convergence(wp_convergence: pd.DataFrame, settings: dict) -> Figure:
    figure, axes = panels()
    for n, rows, look in groups(wp_convergence, "n"):
        label = f"$N$ = {n:,} ({rows.samples.iloc[0]:,} graphs)"
        points(axes, rows, "c", "fraction", label, ls="-", **look)
    mark_e(axes)
    used = settings["wp_convergence"]
    axes.set(xlabel=DEGREE, ylabel="fraction of graphs on which WP converges", ylim=(-0.03, 1.03))
    axes.set_title(
        f"{100 * used['converged_share']:g}% of the warnings at rest "
        f"within {used['max_sweeps']:,} sweeps"
    )
    axes.legend(loc="lower left")
    return figure


def statistics(
    wp_statistics: pd.DataFrame, wp_agreement: pd.DataFrame, closed_forms: pd.DataFrame
) -> Figure:
    figure, (left, right) = panels(2)
    n = wp_statistics.n.max()
    for name, rows, look in groups(wp_statistics[wp_statistics.n == n], "quantity"):
        ring = {"ms": 10, "mfc": "none"} if name == "rho_1" else {}  # it equals nu_0
        points(left, rows, "c", "value", _QUANTITIES[name], **look, **ring)
        left.plot(closed_forms.c, closed_forms[name], color=look["color"], lw=0.8)
    left.set(xlabel=DEGREE, ylabel="fraction", ylim=(0, 1), xlim=(0, 2.75))
    left.set_title(f"Graphs with $N$ = {n:,} (points); Eqs. 15, 18 and 19 (lines)")
    left.legend()
    for n, rows, look in groups(wp_agreement, "n"):
        points(right, rows, "c", "exact", f"minimum (if no core), $N$ = {n:,}", ls="-", **look)
        label = f"first estimate held, $N$ = {n:,}"
        points(right, rows, "c", "estimate_held", label, ls=":", mfc="white", **look)
    right.set(xlabel=DEGREE, ylabel="fraction of graphs", ylim=(0, 1.05))
    right.set_title("WP decimation against leaf removal")
    right.legend(loc="lower left")
    return figure


def bugs(wp_bugs: pd.DataFrame, closed_forms: pd.DataFrame) -> Figure:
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
