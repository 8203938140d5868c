"""Graphs made of cliques: what short loops cost the paper's SP, and what clique SP wins back."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    level,
    panels,
    save_figure,
    series,
)


def clique_graphs(clique_graphs: pd.DataFrame) -> Figure:
    figure, axes = panels()
    table = clique_graphs
    figure.set_figwidth(max(6.6, 1.1 * len(table)))
    for number, (key, label) in enumerate(
        (("x_clique_sp", "clique SP"), ("x_edge_sp", "the paper's SP"))
    ):
        excess, error = (
            100 * (table[key] / table.x_theory - 1),
            100 * table[f"{key}_err"] / table.x_theory,
        )
        axes.errorbar(table.index, excess, error, ls="", ms=6, label=label, **series(number))
    level(axes, 0)
    names = [
        f"$k$ = {row.clique_size}, $c$ = {row.c:g}\n$x$ = {row.x_theory:.4f}"
        for row in table.itertuples()
    ]
    axes.set_xticks(table.index, names, size=8)
    axes.set(ylabel="excess over the theory, in %", xlim=(-0.5, len(table) - 0.5))
    axes.set_title(f"Cliques of $k$ vertices; $N$ = {table.n[0]:,}, {table.samples[0]} graphs")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(clique_graphs(**job.tables), job)
