"""Fig. 4: SP's estimate while one graph is decimated."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from cavitycover.pipeline.job import running
from cavitycover.report.paper import PAPER, is_papers_graph
from cavitycover.report.style import (
    GREY,
    THOUSANDS,
    graph_title,
    panels,
    save_figure,
    series,
)


def trajectories(sp_trajectories: pd.DataFrame) -> Figure:
    figure, (curves, strips) = panels(2, 2, height=6.2, sharex="col", height_ratios=(4, 1))
    (whole, end), n = curves, sp_trajectories.n.iloc[0]
    runs = sp_trajectories.groupby(["schedule", "y_start"], sort=False)
    for number, ((schedule, y), rows) in enumerate(runs):
        name = f"$y$ = {y:g}" if schedule == "fixed" else f"adaptive from $y$ = {y:g}"
        label, colour = f"{name}: cover of {rows.estimate.iloc[-1]:,.0f}", series(number)["color"]
        for axes in curves:
            axes.plot(rows.remaining, rows.estimate, color=colour, lw=0.4, alpha=0.3)
            settled = rows.estimate.where(rows.converged)
            axes.plot(rows.remaining, settled, color=colour, label=label, zorder=3)
        for axes in strips:
            axes.vlines(rows.remaining[~rows.converged], number - 0.4, number + 0.4, colour, lw=0.8)
    whole.plot([], [], color=GREY, lw=0.4, label="thin: SP has not converged")
    if is_papers_graph(sp_trajectories):
        for key, name, marker in (("best_cover", "best", "<"), ("cover_at_zero_y", "$y$ = 0", ">")):
            size = PAPER["fig4"][key]
            for axes in curves:
                label = f"the paper, on its graph, {name}: {size:,}"
                axes.plot(0, size, marker, color=GREY, mfc="none", ms=8, label=label, zorder=4)
    whole.set(title=graph_title(sp_trajectories), ylabel="estimated size of the cover")
    late = sp_trajectories.query("converged and remaining < 0.4 * @n").estimate
    end.set(title="The last 40%, enlarged", xlim=(-0.015 * n, 0.4 * n))
    end.set_ylim(late.min() - 25, late.max() + 15)
    for axes in curves:
        axes.yaxis.set_major_formatter(StrMethodFormatter(THOUSANDS))
    for axes in strips:
        axes.set(xlabel="vertices remaining (decimation runs to the left)", yticks=[])
        axes.set_ylim(len(runs) - 0.4, -0.6)
        axes.xaxis.set_major_formatter(StrMethodFormatter(THOUSANDS))
        axes.locator_params("x", nbins=5)
    strips[0].set_ylabel("not converged")
    figure.legend(*whole.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(trajectories(**job.tables), job)
