"""Fig. 2: how often WP converges."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import DEGREE, groups, mark_e, panels, points, save_figure


def convergence(wp_convergence: pd.DataFrame, settings: dict) -> Figure:
    """Draw the fraction of graphs against c, with a curve for each size."""
    figure, axes = panels()
    for n, rows, look in groups(wp_convergence, "n"):
        label = f"$N$ = {n:,} ({rows.samples.iloc[0]:,} graphs)"
        points(axes, rows, "c", "fraction", label, ls="-", **look)
    mark_e(axes)
    used = settings["wp_convergence"]
    axes.set(xlabel=DEGREE, ylabel="fraction of graphs on which WP converges", ylim=(-0.03, 1.03))
    axes.set_title(
        f"{100 * used['converged_share']:g}% of the warnings at rest "
        f"within {used['max_sweeps']:,} sweeps"
    )
    axes.legend(loc="lower left")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(convergence(**job.tables, settings=job.recorded_settings), job)
