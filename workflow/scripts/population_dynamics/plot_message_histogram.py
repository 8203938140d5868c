"""Sec. VI A: the law of the surveys, three ways."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    EXACT,
    level,
    panels,
    points,
    save_figure,
    series,
)


def histogram(message_histogram: pd.DataFrame) -> Figure:
    figure, (top, bottom) = panels(1, 2, height=5.4, sharex=True, height_ratios=(2, 1))
    table = message_histogram.assign(pi=(message_histogram.low + message_histogram.high) / 2)
    n, c, y = table[["n", "c", "y"]].iloc[0]
    top.stairs(table.grid, [0, *table.high], baseline=None, color="black", label=EXACT)
    graph = f"one graph, $N$ = {n:,.0f}" + (
        "" if table.converged.all() else " (SP has not converged)"
    )
    for number, (key, label) in enumerate(
        (("graph", graph), ("population", "population dynamics"))
    ):
        look = {**series(number), "mfc": "none", "ms": 6 - 3 * number}
        points(top, table, "pi", key, label, **look)
        bottom.errorbar(
            table.pi, table[key] / table.grid, table[f"{key}_err"] / table.grid.abs(), ls="", **look
        )
    level(bottom, 1)
    top.set(ylabel="share of the surveys", yscale="log", title=f"$c$ = {c:g}, $y$ = {y:g}")
    bottom.set(xlabel=r"survey $\hat\pi^{(0)}$", ylabel="ratio to noise-free")
    top.legend()
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(histogram(**job.tables), job)
