"""Fig. 4: SP's estimate while one graph is decimated."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import StrMethodFormatter

from cavitycover.pipeline.job import running
from cavitycover.pipeline.style import (
    GREY,
    THOUSANDS,
    graph_title,
    panels,
    save_figure,
    series,
)
from cavitycover.report.paper import PAPER, is_papers_graph


def trajectories(sp_trajectories: pd.DataFrame) -> Figure:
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
    if is_papers_graph(sp_trajectories):
        for key, name, marker in (("best_cover", "best", "<"), ("cover_at_zero_y", "$y$ = 0", ">")):
            size = PAPER["fig4"][key]
            for axes in both[1]:
                label = f"the paper, on its graph, {name}: {size:,}"
                axes.plot(0, size, marker, color=GREY, mfc="none", ms=8, label=label, zorder=4)
    whole.set_title(graph_title(sp_trajectories))
    late = sp_trajectories.estimate[sp_trajectories.remaining < 0.4 * n]
    end.set(title="The last 40%, enlarged", xlim=(-0.015 * n, 0.4 * n))
    end.set_ylim(late.min() - 5, late.max() + 5)
    for axes in both[1]:
        axes.set(
            xlabel="vertices remaining (decimation runs to the left)",
            ylabel="estimated size of the cover",
        )
        axes.xaxis.set_major_formatter(StrMethodFormatter(THOUSANDS))
        axes.yaxis.set_major_formatter(StrMethodFormatter(THOUSANDS))
        axes.locator_params("x", nbins=5)
    figure.legend(*whole.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(trajectories(**job.tables), job)
