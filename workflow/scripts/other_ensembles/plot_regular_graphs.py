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


def regular_graphs(regular_graphs: pd.DataFrame) -> Figure:
    figure, (left, right) = panels(2)
    table = regular_graphs
    left.plot(table.d, table.x_1rsb, color="black", marker=".", label="1RSB")
    points(
        left,
        table,
        "d",
        "x_sp",
        f"SP decimation, $N$ = {table.n[0]:,}",
        mfc="none",
        ms=7,
        **series(1),
    )
    left.set(ylabel=DENSITY, title="Random regular graphs")
    right.errorbar(
        table.d,
        table.x_sp - table.x_1rsb,
        table.x_sp_err,
        ls="",
        label="SP decimation",
        **series(1),
    )
    right.plot(table.d, table.x_2rsb - table.x_1rsb, label="2RSB", **series(0))
    right.set_yscale("symlog", linthresh=1e-5, linscale=0.4)
    level(right, 0)
    right.set(ylabel="excess over 1RSB", title="A second step of symmetry breaking adds little")
    for axes, corner in ((left, "lower right"), (right, "center right")):
        log_degrees(axes, [d for d in (3, 5, 10, 20, 50, 100, 300, 1000) if d <= table.d.max()])
        axes.set_xlabel("degree $d$")
        axes.legend(loc=corner)
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(regular_graphs(**job.tables), job)
