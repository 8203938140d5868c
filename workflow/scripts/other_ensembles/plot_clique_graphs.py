"""Graphs made of cliques: what short loops cost the paper's SP, and what clique SP wins back."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import level, panels, save_figure, series

_METHODS = {"x_clique_sp": "clique SP", "x_edge_sp": "the paper's SP"}
_INCHES_PER_ROW = 1.1


def excess_over_theory(clique_graphs: pd.DataFrame) -> Figure:
    """Draw how far each kind of SP lies above the theory, for each kind of graph."""
    table = clique_graphs
    figure, axes = panels()
    figure.set_figwidth(max(figure.get_figwidth(), _INCHES_PER_ROW * len(table)))
    for number, (key, label) in enumerate(_METHODS.items()):
        excess = 100 * (table[key] / table.x_theory - 1)
        error = 100 * table[f"{key}_err"] / table.x_theory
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
        save_figure(excess_over_theory(**job.tables), job)
