"""Fig. 8: y* against c."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.paper import PAPER
from cavitycover.report.style import (
    EXACT,
    Y_STAR,
    degree_axis,
    mark_e,
    panels,
    paper_points,
    points,
    population_title,
    save_figure,
    series,
    smooth,
)


def y_star(table1: pd.DataFrame, ensemble_curve: pd.DataFrame, settings: dict) -> Figure:
    figure, both = panels(2)
    for axes in both:
        c, y = smooth(ensemble_curve, "y_star")
        shown = c <= degree_axis(axes, table1)
        axes.plot(c[shown], y[shown], color="black", label=EXACT)
        paper_points(axes, PAPER["table1"], "y_star", "the paper")
        points(axes, table1, "c", "y_star", "population dynamics", **series(0))
        unknown = table1.c[table1.y_star_status == "undetermined"]
        for number, c in enumerate(unknown):
            label = None if number else "population too noisy to tell"
            axes.axvline(c, color=series(1)["color"], alpha=0.25, lw=5, zorder=0, label=label)
        mark_e(axes)
        axes.set_ylabel(Y_STAR)
    both[0].set_title(population_title(settings))
    both[0].legend(loc="lower right")
    low, high = table1.y_star_exact.fillna(PAPER["y_star"]).agg(["min", "max"])
    both[1].set(ylim=(low - 0.09, high + 0.07), title="Enlarged")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(y_star(**job.tables, settings=job.recorded_settings), job)
