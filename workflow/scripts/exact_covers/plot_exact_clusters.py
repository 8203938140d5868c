"""Sec. VI C: how often the minimum covers form one cluster, and how much of a graph is frozen."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from cavitycover.pipeline.job import running
from cavitycover.report.style import GREY, groups, log_degrees, panels, points, save_figure

# For each panel, the columns that are drawn with full symbols and with open ones.
_CLUSTERS = {"one_cluster": "by swaps alone", "one_loose_cluster": "with one extra vertex allowed"}
_BACKBONE = {"always": "always covered", "never": "never covered"}
_FULL_AND_OPEN: tuple[dict[str, Any], ...] = ({"ls": "-"}, {"ls": "--", "mfc": "white"})


def clusters_and_backbone(exact_covers: pd.DataFrame) -> Figure:
    """Draw each against N, with a colour for each c."""
    figure, (left, right) = panels(2)
    for axes, meanings in ((left, _CLUSTERS), (right, _BACKBONE)):
        handles = []
        for c, rows, look in groups(exact_covers, "c"):
            handles.append(Line2D([], [], ls="", label=f"$c$ = {c:g}", **look))
            for column, filling in zip(meanings, _FULL_AND_OPEN, strict=True):
                points(axes, rows, "n", column, None, **look, **filling)
        for meaning, filling in zip(meanings.values(), _FULL_AND_OPEN, strict=True):
            handles.append(Line2D([], [], color=GREY, marker="o", label=meaning, **filling))
        log_degrees(axes, exact_covers.n.unique())
        axes.set(xlabel="number of vertices $N$", ylim=(0, 1.03))
        axes.legend(handles=handles, ncols=2, loc="lower left" if axes is left else "upper left")
    left.set(ylabel="share of the graphs", title="The minimum covers form one cluster")
    right.set(ylabel="share of the vertices", title="The backbone")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(clusters_and_backbone(**job.tables), job)
