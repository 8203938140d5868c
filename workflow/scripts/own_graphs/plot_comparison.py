"""Every method on the user's own graphs."""

import textwrap

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from cavitycover.pipeline.job import running
from cavitycover.report.style import GREY, THOUSANDS, level, panels, save_figure, series

_TITLE_WIDTH = 75  # characters
_PREDICTIONS = {
    "predicted_by_degrees": "theory, by degrees alone",
    "predicted_with_correlations": "theory, with correlations",
}


def methods(comparison: pd.DataFrame) -> Figure:
    """Draw a panel for each file, with each method's cover, the bound and the three estimates."""
    files = comparison.groupby("file", sort=False)
    figure, column = panels(1, len(files), height=0.4 + 3.4 * len(files), squeeze=False)
    figure.set_figwidth(8)
    for axes, (path, rows) in zip(column[:, 0], files, strict=True):
        _draw_covers(axes, rows)
        _draw_predictions(axes, rows)
        _draw_bound_and_estimate(axes, rows)
        _label(axes, str(path), rows)
    return figure


def _draw_covers(axes: Axes, rows: pd.DataFrame) -> None:
    for place, row in enumerate(rows.itertuples()):
        if pd.isna(row.cover_size):
            _draw_remark(axes, place, "stops at a core")
        else:
            label = f"{row.cover_size:,}, proven minimal" if row.optimal else f"{row.cover_size:,}"
            _draw_size(axes, place, row.cover_size, label, series(0))


def _draw_predictions(axes: Axes, rows: pd.DataFrame) -> None:
    """Draw the theory's sizes under the covers, as open symbols."""
    level(axes, len(rows) - 0.5)
    for place, column in enumerate(_PREDICTIONS, start=len(rows)):
        size = rows[column].iloc[0]
        if pd.isna(size):
            _draw_remark(axes, place, "no solution")
        else:
            _draw_size(axes, place, size, f"{size:,.1f}", series(2) | {"mfc": "white"})


def _draw_size(axes: Axes, place: int, size: float, label: str, look: dict) -> None:
    axes.plot(size, place, ls="", ms=7, **look)
    over_lines = {"color": "white", "pad": 0.5}
    text: dict = {"va": "center", "size": 8.5, "bbox": over_lines}
    axes.annotate(label, (size, place), (7, 0), textcoords="offset points", **text)


def _draw_remark(axes: Axes, place: int, remark: str) -> None:
    at_right_edge = axes.get_yaxis_transform()
    look: dict = {"color": GREY, "backgroundcolor": "white", "ha": "right", "va": "center"}
    axes.text(1, place, remark, transform=at_right_edge, **look)


def _draw_bound_and_estimate(axes: Axes, rows: pd.DataFrame) -> None:
    bound = rows.lower_bound.max()
    axes.axvline(bound, color="black", lw=0.9, label=f"lower bound\n{bound:,}")
    estimate = rows.sp_estimate.iloc[0]
    state = "converged" if rows.sp_converged.iloc[0] else "not converged"
    label = f"SP's estimate\n{estimate:,.1f}, {state}"
    axes.axvline(estimate, color=series(1)["color"], ls="--", label=label)


def _label(axes: Axes, path: str, rows: pd.DataFrame) -> None:
    name = textwrap.fill(path[-2 * _TITLE_WIDTH :], _TITLE_WIDTH)
    counts = f"{rows.vertices.iloc[0]:,} vertices, {rows.edges.iloc[0]:,} edges"
    axes.set_title(f"{name}\n{counts}", parse_math=False)  # a file's name may hold a $
    low, high = axes.get_xlim()
    room_for_labels = 0.3 * (high - low)
    names = [*rows.method, *_PREDICTIONS.values()]
    axes.set(xlim=(low - 0.5, high + room_for_labels + 1), ylim=(len(names) - 0.5, -0.5))
    axes.set_yticks(range(len(names)), names)
    axes.set_xlabel("size of the cover")
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.xaxis.set_major_formatter(StrMethodFormatter(THOUSANDS))
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))


if __name__ == "__main__":
    with running() as job:
        save_figure(methods(**job.tables), job)
