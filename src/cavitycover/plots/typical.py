"""Sec. VI A to C: typical properties of random graphs."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.plots.style import (
    COMPLEXITY,
    DEGREE,
    DENSITY,
    EXACT,
    GREY,
    REWEIGHTING,
    groups,
    level,
    log_degrees,
    mark_e,
    panels,
    paper_points,
    points,
    series,
)

_Y_STAR = "optimal reweighting $y^*$"
_LINEAR_UP_TO = 30  # wider ranges of c get a logarithmic axis
_DECADES = (1, 3, 10, 30, 100, 300, 1000)


def _population_title(settings: dict) -> str:
    return f"Population of {settings['population']['size']:,}"


def complexity_curves(
    complexity: pd.DataFrame, ensemble_scan: pd.DataFrame, settings: dict, paper: dict[str, Any]
) -> Figure:
    figure, axes = panels()
    for c, rows, look in groups(complexity, "c"):
        points(axes, rows, "y", "complexity", f"$c$ = {c:g}", **look)
        curve = ensemble_scan[(ensemble_scan.c == c) & (ensemble_scan.y <= rows.y.max())]
        axes.plot(curve.y, curve.complexity, color=look["color"], lw=0.8)
    axes.plot([], [], color=GREY, lw=0.8, label=EXACT)
    printed = paper["y_star"]
    axes.axvline(printed, color=GREY, ls=":", label=rf"the paper: $y^* \approx {printed}$")
    level(axes, 0)
    axes.set(xlabel=REWEIGHTING, ylabel=COMPLEXITY, title=_population_title(settings))
    axes.legend(loc="lower left")
    return figure


def _degree_axis(axes: Any, table1: pd.DataFrame) -> float:
    """Returns the last degree shown."""
    last = 1.05 * max(table1.c.max(), 10)
    if last > _LINEAR_UP_TO:
        log_degrees(axes, _DECADES)
    axes.set(xlabel=DEGREE, xlim=(0.8 * min(table1.c.min(), 2.7), last))
    return last


def y_star(
    table1: pd.DataFrame, ensemble_curve: pd.DataFrame, settings: dict, paper: dict[str, Any]
) -> Figure:
    figure, both = panels(2)
    for axes in both:
        curve = ensemble_curve[ensemble_curve.c < 1.25 * _degree_axis(axes, table1)]
        axes.plot(curve.c, curve.y_star, color="black", label=EXACT)
        paper_points(axes, paper["table1"], "y_star", "the paper")
        points(axes, table1, "c", "y_star", "population dynamics", **series(0))
        unknown = table1.c[table1.y_star_status == "undetermined"]
        for number, c in enumerate(unknown):
            label = None if number else "population too noisy to tell"
            axes.axvline(c, color=series(1)["color"], alpha=0.25, lw=5, zorder=0, label=label)
        mark_e(axes)
        axes.set_ylabel(_Y_STAR)
    both[0].set_title(_population_title(settings))
    both[0].legend(loc="lower right")
    low, high = table1.y_star_exact.fillna(paper["y_star"]).agg(["min", "max"])
    both[1].set(ylim=(low - 0.09, high + 0.07), title="Enlarged")
    return figure


def cover_density(
    table1: pd.DataFrame,
    ensemble_curve: pd.DataFrame,
    closed_forms: pd.DataFrame,
    settings: dict,
    paper: dict[str, Any],
) -> Figure:
    figure, (top, bottom) = panels(1, 2, height=5.8, sharex=True, height_ratios=(2, 1))
    curve = ensemble_curve[ensemble_curve.c < 1.25 * _degree_axis(bottom, table1)]
    forms = closed_forms[closed_forms.c >= bottom.get_xlim()[0]]
    top.plot(curve.c, curve.x, color="black", label=EXACT)
    top.plot(forms.c, forms.x, color="black", ls="--", label="Eq. 19, for $c < e$")
    used, exact = settings["table1"], table1.set_index("c").x_exact.dropna()
    ours = {
        "x_theory": ("population dynamics", {**series(0), "marker": "+", "ms": 8}, "o"),
        "x_sp": (
            f"SP: $N$ = {used['n']:,}, $y$ = {used['y']:g}, {used['samples']} graphs",
            {**series(1), "marker": "x", "ms": 6},
            "s",
        ),
    }
    for key, (label, look, marker) in ours.items():
        points(top, table1, "c", key, label, **look)
        points(bottom, table1.assign(**{key: table1[key] - table1.x_exact}), "c", key, None, **look)
        label = f"the paper, {'SP' if key == 'x_sp' else 'theory'}"
        paper_points(top, paper["table1"], key, label, marker=marker)
        shared = [row for row in paper["table1"] if row["c"] in exact.index and key in row]
        if shared:
            excess = [{"c": r["c"], key: (r[key][0] - exact[r["c"]], r[key][1])} for r in shared]
            paper_points(bottom, excess, key, label, marker=marker)
    level(bottom, 0)
    top.set(ylabel=DENSITY, title=_population_title(settings))
    bottom.set_ylabel("excess over noise-free")
    top.legend(loc="lower right")
    return figure


def whole_range(
    ensemble_curve: pd.DataFrame, closed_forms: pd.DataFrame, paper: dict[str, Any]
) -> Figure:
    figure, (left, right) = panels(2)
    points(left, ensemble_curve, "c", "y_star", EXACT, ls="-", ms=2.5, **series(0))
    printed = paper["y_star"]
    left.axhline(printed, color=GREY, ls=":", label=rf"the paper: $y^* \approx {printed}$")
    left.set(ylabel=_Y_STAR, title="Where the complexity vanishes")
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
        log_degrees(axes, _DECADES)
        axes.set(xlabel=DEGREE, xlim=(2, 1.2 * ensemble_curve.c.max()))
        axes.legend(loc=corner, frameon=True, edgecolor="none", framealpha=1)
    return figure


def histogram(message_histogram: pd.DataFrame) -> Figure:
    figure, (top, bottom) = panels(1, 2, height=5.4, sharex=True, height_ratios=(2, 1))
    table = message_histogram.assign(pi=(message_histogram.low + message_histogram.high) / 2)
    n, c, y = table[["n", "c", "y"]].iloc[0]
    top.stairs(table.grid, [0, *table.high], baseline=None, color="black", label=EXACT)
    graph = f"one graph, $N$ = {n:,.0f}" + (
        "" if table.converged.all() else " (SP has not converged)"
    )
    for number, (key, label) in enumerate(
        (("graph", graph), ("population", "population dynamics"))
    ):
        look = {**series(number), "mfc": "none", "ms": 6 - 3 * number}
        points(top, table, "pi", key, label, **look)
        bottom.errorbar(
            table.pi, table[key] / table.grid, table[f"{key}_err"] / table.grid.abs(), ls="", **look
        )
    level(bottom, 1)
    top.set(ylabel="share of the surveys", yscale="log", title=f"$c$ = {c:g}, $y$ = {y:g}")
    bottom.set(xlabel=r"survey $\hat\pi^{(0)}$", ylabel="ratio to noise-free")
    top.legend()
    return figure
