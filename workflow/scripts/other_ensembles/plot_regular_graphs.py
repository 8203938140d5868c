"""Regular graphs: how far 1RSB is from 2RSB, and SP from both."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    DENSITY,
    level,
    log_degrees,
    panels,
    points,
    save_figure,
    series,
)

_TICKS = (3, 5, 10, 20, 50, 100, 300, 1000)


def two_steps_and_sp(regular_graphs: pd.DataFrame) -> Figure:
    """Draw x against the degree, and beside it how far 2RSB and SP lie above 1RSB."""
    table = regular_graphs
    figure, (left, right) = panels(2)
    left.plot(table.d, table.x_1rsb, color="black", marker=".", label="1RSB")
    label = f"SP decimation, $N$ = {table.n[0]:,}"
    points(left, table, "d", "x_sp", label, mfc="none", ms=7, **series(1))
    left.set(ylabel=DENSITY, title="Random regular graphs")

    excess = table.x_sp - table.x_1rsb
    right.errorbar(table.d, excess, table.x_sp_err, ls="", label="SP decimation", **series(1))
    right.plot(table.d, table.x_2rsb - table.x_1rsb, label="2RSB", **series(0))
    right.set_yscale("symlog", linthresh=1e-5, linscale=0.4)
    level(right, 0)
    right.set(ylabel="excess over 1RSB", title="A second step of symmetry breaking adds little")

    for axes, corner in ((left, "lower right"), (right, "center right")):
        log_degrees(axes, [d for d in _TICKS if d <= table.d.max()])
        axes.set_xlabel("degree $d$")
        axes.legend(loc=corner)
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(two_steps_and_sp(**job.tables), job)
