"""Sec. V B and D: the estimate before any decimation."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from cavitycover.pipeline.job import running
from cavitycover.report.numbers import with_error
from cavitycover.report.paper import PAPER, is_papers_graph
from cavitycover.report.style import (
    COMPLEXITY,
    GREY,
    REWEIGHTING,
    THOUSANDS,
    graph_title,
    panels,
    save_figure,
    series,
)


def first_estimate(
    sp_first_estimate: pd.DataFrame,
    sp_potential: pd.DataFrame,
    sp_extrapolation: pd.DataFrame,
) -> Figure:
    figure, (left, right) = panels(2)
    fixed, checked = (table[table.converged] for table in (sp_first_estimate, sp_potential))
    left.plot(fixed.y, fixed.estimate, label="$X$ by Eq. 33", **series(0))
    ring = {"ls": "", "mfc": "none", "ms": 9, **series(1)}
    left.plot(checked.y, checked.from_potential, label=r"$\Phi + y\,\Phi'$", **ring)
    left.plot(checked.y, checked.potential, label=r"$\Phi$ by Eq. 37", **series(2))
    left.set(xlabel=REWEIGHTING, title=graph_title(sp_first_estimate))
    right.plot(fixed.complexity, fixed.estimate, label="$X$ at each $y$", **series(0))
    for x, error in sp_extrapolation[["estimate", "estimate_err"]].dropna().to_numpy():
        right.errorbar(
            0, x, error, label=f"extrapolated: {with_error(x, error)}", ls="", **series(1)
        )
    if is_papers_graph(sp_first_estimate):
        x, error = PAPER["fig4"]["extrapolated"]
        label = f"the paper, on its graph: {x:,}({error})"
        right.errorbar(0, x, error, fmt="o", color=GREY, mfc="none", ms=9, label=label)
    right.set(xlabel=COMPLEXITY, title="Towards zero complexity")
    for axes in (left, right):
        axes.set_ylabel("first estimate of the cover's size")
        axes.yaxis.set_major_formatter(StrMethodFormatter(THOUSANDS))
        axes.legend(loc="lower right")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(first_estimate(**job.tables), job)
