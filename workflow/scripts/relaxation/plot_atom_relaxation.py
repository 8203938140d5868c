"""Sec. VI D: p1(t), p2(t) and their relaxation time."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import DEGREE, groups, mark_e, panels, points, save_figure


def atoms(
    atom_evolution: pd.DataFrame, atom_relaxation: pd.DataFrame, closed_forms: pd.DataFrame
) -> Figure:
    """Draw p1 and p2 against time, and beside them their relaxation time against c."""
    figure, (left, right) = panels(2)
    _draw_evolution(left, atom_evolution)
    _draw_relaxation_times(right, atom_relaxation, closed_forms)
    return figure


def _draw_evolution(axes: Axes, table: pd.DataFrame) -> None:
    for c, rows, look in groups(table, "c"):
        every_other = rows[::2]
        points(axes, every_other, "t", "p1", f"$c$ = {c:g}", **look)
        points(axes, every_other, "t", "p2", None, mfc="white", **look)
        axes.plot(rows.t, rows[["p1_theory", "p2_theory"]], color=look["color"], lw=0.8)
    _, top = axes.get_ylim()
    axes.set_ylim(0, 1.2 * top)  # room for the legend
    axes.set(xlabel="time $t$, in sweeps", ylabel="$p_1$ (filled) and $p_2$ (open)")
    axes.set_title("One population (points); Eqs. 64 and 65 (lines)")
    axes.legend(loc="upper left", ncols=4, columnspacing=0.8, handletextpad=0.2)


def _draw_relaxation_times(axes: Axes, table: pd.DataFrame, closed_forms: pd.DataFrame) -> None:
    axes.plot(closed_forms.c, closed_forms.tau_12, color="black", label="Eq. 69")
    for y, rows, look in groups(table, "y"):
        points(axes, rows, "c", "tau", f"populations at $y$ = {y:g}", mfc="none", ms=7, **look)
    mark_e(axes)
    around_e = (min(table.c.min(), 2.5) - 0.5, max(table.c.max(), 3) + 0.5)
    axes.set(xlabel=DEGREE, ylabel=r"relaxation time $\tau_{12}$, in sweeps", yscale="log")
    axes.set(xlim=around_e, ylim=(0.8, 200), title="Slowing down on both sides of $e$")
    axes.legend(loc="upper right")


if __name__ == "__main__":
    with running() as job:
        save_figure(atoms(**job.tables), job)
