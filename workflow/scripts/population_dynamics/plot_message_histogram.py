"""Sec. VI A: the law of the surveys, three ways."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import EXACT, level, panels, points, save_figure, series


def histogram(message_histogram: pd.DataFrame) -> Figure:
    """Draw the three histograms, and below them the ratios of the two noisy ones to the grid's."""
    figure, (top, bottom) = panels(1, 2, height=5.4, sharex=True, height_ratios=(2, 1))
    table = message_histogram.assign(pi=(message_histogram.low + message_histogram.high) / 2)
    n, c, y = table[["n", "c", "y"]].iloc[0]
    top.stairs(table.grid, [0, *table.high], baseline=None, color="black", label=EXACT)
    labels = {"graph": f"one graph, $N$ = {n:,.0f}", "population": "population dynamics"}
    if not table.converged.all():
        labels["graph"] += " (SP has not converged)"
    marker_sizes = {"graph": 6, "population": 3}
    for number, (key, label) in enumerate(labels.items()):
        look = series(number) | {"mfc": "none", "ms": marker_sizes[key]}
        points(top, table, "pi", key, label, **look)
        ratio = table[key] / table.grid
        bottom.errorbar(table.pi, ratio, table[f"{key}_err"] / table.grid.abs(), ls="", **look)
    level(bottom, 1)
    top.set(ylabel="share of the surveys", yscale="log", title=f"$c$ = {c:g}, $y$ = {y:g}")
    bottom.set(xlabel=r"survey $\hat\pi^{(0)}$", ylabel="ratio to noise-free")
    top.legend()
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(histogram(**job.tables), job)
