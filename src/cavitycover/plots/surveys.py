"""Sec. V: survey propagation on single graphs."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from cavitycover.plots.style import (
    COMPLEXITY,
    DEGREE,
    DENSITY,
    EIGENVALUE,
    EXACT,
    GREY,
    REWEIGHTING,
    groups,
    level,
    log_degrees,
    panels,
    points,
    series,
)

_ALGORITHMS = {"survey": "SP decimation", "glr": "generalised leaf removal", "gazmuri": "Gazmuri"}
_THOUSANDS = "{x:,.0f}"


def _is_papers_graph(table: pd.DataFrame, paper: dict[str, Any]) -> bool:
    return (table.n.iloc[0], table.c.iloc[0]) == (paper["fig4"]["n"], paper["fig4"]["c"])


def _graph_title(table: pd.DataFrame) -> str:
    return f"One graph with $N$ = {table.n.iloc[0]:,} and $c$ = {table.c.iloc[0]:g}"


def trajectories(sp_trajectories: pd.DataFrame, paper: dict[str, Any]) -> Figure:
    figure, (whole, end) = both = panels(2, height=5)
    n, runs = (
        sp_trajectories.n.iloc[0],
        sp_trajectories.groupby(["schedule", "y_start"], sort=False),
    )
    for number, ((schedule, y), rows) in enumerate(runs):
        name = f"$y$ = {y:g}" if schedule == "fixed" else f"adaptive from $y$ = {y:g}"
        label, colour = f"{name}: cover of {rows.estimate.iloc[-1]:,.0f}", series(number)["color"]
        loose = rows[~rows.converged]
        for axes in both[1]:
            settled = rows.estimate.where(rows.converged)
            axes.plot(rows.remaining, settled, color=colour, label=label, zorder=3)
            axes.plot(loose.remaining, loose.estimate, "x", color=colour, ms=3, mew=0.5)
    whole.plot([], [], "x", color=GREY, ms=4, label="SP has not converged")
    if _is_papers_graph(sp_trajectories, paper):
        for key, name, marker in (("best_cover", "best", "<"), ("cover_at_zero_y", "$y$ = 0", ">")):
            size = paper["fig4"][key]
            for axes in both[1]:
                label = f"the paper, on its graph, {name}: {size:,}"
                axes.plot(0, size, marker, color=GREY, mfc="none", ms=8, label=label, zorder=4)
    whole.set_title(_graph_title(sp_trajectories))
    late = sp_trajectories.estimate[sp_trajectories.remaining < 0.4 * n]
    end.set(title="The last 40%, enlarged", xlim=(-0.015 * n, 0.4 * n))
    end.set_ylim(late.min() - 5, late.max() + 5)
    for axes in both[1]:
        axes.set(
            xlabel="vertices remaining (decimation runs to the left)",
            ylabel="estimated size of the cover",
        )
        axes.xaxis.set_major_formatter(StrMethodFormatter(_THOUSANDS))
        axes.yaxis.set_major_formatter(StrMethodFormatter(_THOUSANDS))
        axes.locator_params("x", nbins=5)
    figure.legend(*whole.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


def large_degrees(
    large_c_limit: pd.DataFrame, closed_forms: pd.DataFrame, ensemble_curve: pd.DataFrame
) -> Figure:
    figure, (left, right) = panels(2)
    low, high = large_c_limit.c.min() / 1.15, large_c_limit.c.max() * 1.15
    forms = closed_forms[closed_forms.c.between(low, high)]
    curve = ensemble_curve[ensemble_curve.c.between(low / 1.5, high * 1.5)]
    lines = (
        (forms.c, forms.upper_bound, r"upper bound, $1 - \ln c \,/\, c$", GREY, "--"),
        (forms.c, forms.frieze, "Frieze's asymptote", GREY, ":"),
        (curve.c, curve.x, EXACT, "black", "-"),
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


def stability(stability_mean: pd.DataFrame, ensemble_scan: pd.DataFrame, settings: dict) -> Figure:
    figure, axes = panels(height=4.8)
    for c, rows, look in groups(stability_mean, "c"):
        rows = rows[rows.converged == rows.samples]
        errors = rows.complexity_err, rows.lambda_max_err
        axes.errorbar(
            rows.lambda_max, rows.complexity, *errors, ls="", label=f"$c$ = {c:g}", **look
        )
        curve = ensemble_scan[ensemble_scan.c == c]
        axes.plot(curve.lambda_max, curve.complexity, color=look["color"], lw=0.8)
    axes.plot([], [], color=GREY, lw=0.8, label="noise-free")
    _mark_unstable(axes)
    level(axes, 0)
    used, top = settings["stability"], max(stability_mean.complexity.fillna(0).max(), 1e-4)
    axes.set(xlabel=EIGENVALUE, ylabel=COMPLEXITY, xlim=(None, 1.1), ylim=(-0.15 * top, 1.08 * top))
    axes.set_title(f"$N$ = {used['n']:,}, {used['samples']} graphs; $y$ grows to the right from 0")
    figure.legend(loc="outside right center")
    return figure


def _mark_unstable(axes: Axes) -> None:
    axes.axvspan(1, 1.1, color=GREY, alpha=0.12, lw=0, label="SP unstable")


def first_estimate(
    sp_first_estimate: pd.DataFrame,
    sp_potential: pd.DataFrame,
    sp_extrapolation: pd.DataFrame,
    paper: dict[str, Any],
) -> Figure:
    figure, (left, right) = panels(2)
    fixed, checked = (table[table.converged] for table in (sp_first_estimate, sp_potential))
    left.plot(fixed.y, fixed.estimate, label="$X$ by Eq. 33", **series(0))
    ring = {"ls": "", "mfc": "none", "ms": 9, **series(1)}
    left.plot(checked.y, checked.from_potential, label=r"$\Phi + y\,\Phi'$", **ring)
    left.plot(checked.y, checked.potential, label=r"$\Phi$ by Eq. 37", **series(2))
    left.set(xlabel=REWEIGHTING, title=_graph_title(sp_first_estimate))
    right.plot(fixed.complexity, fixed.estimate, label="$X$ at each $y$", **series(0))
    for x, error in sp_extrapolation[["estimate", "estimate_err"]].dropna().to_numpy():
        right.errorbar(
            0, x, error, label=f"extrapolated: {x:,.0f} ± {error:.0f}", ls="", **series(1)
        )
    if _is_papers_graph(sp_first_estimate, paper):
        x, error = paper["fig4"]["extrapolated"]
        label = f"the paper, on its graph: {x:,} ± {error}"
        right.errorbar(0, x, error, fmt="o", color=GREY, mfc="none", ms=9, label=label)
    right.set(xlabel=COMPLEXITY, title="Towards zero complexity")
    for axes in (left, right):
        axes.set_ylabel("first estimate of the cover's size")
        axes.yaxis.set_major_formatter(StrMethodFormatter(_THOUSANDS))
        axes.legend(loc="lower right")
    return figure


def threshold(
    marginal_stability: pd.DataFrame,
    stability_threshold: pd.DataFrame,
    ensemble_curve: pd.DataFrame,
    paper: dict[str, Any],
) -> Figure:
    figure, axes = panels()
    found = stability_threshold.set_index("source")
    c, error = found.loc["graphs"]
    crossing = f": crosses 1 at $c$ = {c:.1f} ± {error:.1f}" if pd.notna(c) else ""
    points(axes, marginal_stability, "c", "lambda_max", "graphs" + crossing, **series(0))
    last = 1.15 * max(marginal_stability.c.max(), 25)
    curve = ensemble_curve[ensemble_curve.c < 1.25 * last]
    label = f"{EXACT}: crosses 1 at $c$ = {found.c['ensemble']:.2f}"
    axes.plot(curve.c, curve.lambda_max, color="black", label=label)
    printed = paper["stability_threshold"]
    axes.axvline(printed, color=GREY, ls=":", label=f"the paper: $c$ = {printed}")
    level(axes, 1)
    axes.set(xlabel=DEGREE, ylabel=EIGENVALUE + " at $y^*$", xlim=(0, last))
    axes.set_title("SP converges at $y^*$ where the eigenvalue is below 1")
    axes.legend(loc="lower left", frameon=True, edgecolor="none", framealpha=1)
    return figure
