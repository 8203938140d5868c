"""Other laws of degrees: the cover density, and SP's excess over the theory."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import DENSITY, GREY, panels, points, save_figure, series

_INCHES_PER_LAW = 0.3
_LONGEST_NAME = 24  # characters


def laws(degree_laws: pd.DataFrame) -> Figure:
    """Draw x against the exponent of the power laws, and beside it SP's excess for every law."""
    figure, (left, right) = panels(2, height=max(4.3, _INCHES_PER_LAW * len(degree_laws)))
    _draw_power_laws(left, degree_laws)
    _draw_excess(right, degree_laws)
    return figure


def _draw_power_laws(axes: Axes, table: pd.DataFrame) -> None:
    powers = table.dropna(subset="exponent")
    axes.plot(powers.exponent, powers.x_theory, color=GREY, lw=0.8)
    for rows, label, look in (
        (powers[powers.symmetric], "theory: replica symmetry holds", series(0)),
        (powers[~powers.symmetric], "theory: 1RSB", series(2)),
    ):
        axes.plot(rows.exponent, rows.x_theory, ls="", ms=9, mfc="none", label=label, **look)
    label = f"SP decimation, $N$ = {table.n[0]:,}"
    points(axes, powers, "exponent", "x_sp", label, color=series(1)["color"], marker="x")
    _, _, range_of_degrees = powers.law.iloc[0].partition(" ")
    title = rf"Shares $\propto d^{{-\gamma}}$ {range_of_degrees}"
    axes.set(xlabel=r"exponent $\gamma$", ylabel=DENSITY, title=title)
    axes.legend()


def _draw_excess(axes: Axes, table: pd.DataFrame) -> None:
    excess = table.x_sp - table.x_theory
    axes.errorbar(excess, table.index, xerr=table.x_sp_err, ls="", **series(1))
    axes.axvline(0, color=GREY, lw=0.6)
    names = [f"{_shortened(row.law)}\n$x$ = {row.x_theory:.5f}" for row in table.itertuples()]
    axes.set_yticks(table.index, names, size=8)
    axes.set(xlabel="SP's excess over the theory", ylim=(len(names) - 0.5, -0.5), title="Each law")
    axes.locator_params("x", nbins=4)


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…"


if __name__ == "__main__":
    with running() as job:
        save_figure(laws(**job.tables), job)
