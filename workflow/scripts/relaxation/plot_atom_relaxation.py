"""Sec. VI D: p1(t), p2(t) and their relaxation time."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    DEGREE,
    groups,
    mark_e,
    panels,
    points,
    save_figure,
)


def atoms(
    atom_evolution: pd.DataFrame, atom_relaxation: pd.DataFrame, closed_forms: pd.DataFrame
) -> Figure:
    figure, (left, right) = panels(2)
    for c, rows, look in groups(atom_evolution, "c"):
        points(left, rows[::2], "t", "p1", f"$c$ = {c:g}", **look)
        points(left, rows[::2], "t", "p2", None, mfc="white", **look)
        left.plot(rows.t, rows[["p1_theory", "p2_theory"]], color=look["color"], lw=0.8)
    left.set(xlabel="time $t$, in sweeps", ylabel="$p_1$ (filled) and $p_2$ (open)")
    left.set(
        ylim=(0, 1.2 * left.get_ylim()[1]), title="One population (points); Eqs. 64 and 65 (lines)"
    )
    left.legend(loc="upper left", ncols=4, columnspacing=0.8, handletextpad=0.2)
    right.plot(closed_forms.c, closed_forms.tau_12, color="black", label="Eq. 69")
    for y, rows, look in groups(atom_relaxation, "y"):
        points(right, rows, "c", "tau", f"populations at $y$ = {y:g}", mfc="none", ms=7, **look)
    mark_e(right)
    span = (min(atom_relaxation.c.min(), 2.5) - 0.5, max(atom_relaxation.c.max(), 3) + 0.5)
    right.set(xlabel=DEGREE, ylabel=r"relaxation time $\tau_{12}$, in sweeps", yscale="log")
    right.set(xlim=span, ylim=(0.8, 200), title="Slowing down on both sides of $e$")
    right.legend(loc="upper right")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(atoms(**job.tables), job)
