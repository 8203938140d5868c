"""Every method on the user's own graphs."""

import textwrap

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    GREY,
    panels,
    save_figure,
    series,
)


def methods(comparison: pd.DataFrame) -> Figure:
    files = comparison.groupby("file", sort=False)
    figure, column = panels(1, len(files), height=0.4 + 2.9 * len(files), squeeze=False)
    figure.set_figwidth(8)
    for axes, (path, rows) in zip(column[:, 0], files, strict=True):
        for place, row in enumerate(rows.itertuples()):
            if pd.isna(row.cover_size):
                look = {"color": GREY, "backgroundcolor": "white", "ha": "right", "va": "center"}
                axes.text(1, place, "stops at a core", transform=axes.get_yaxis_transform(), **look)
                continue
            axes.plot(row.cover_size, place, ls="", ms=7, **series(0))
            label = f"{row.cover_size:,}" + ", proven minimal" * row.optimal
            beside = {"textcoords": "offset points", "va": "center", "size": 8.5}
            axes.annotate(label, (row.cover_size, place), (7, 0), **beside)
        bound, first = rows.lower_bound.max(), rows.iloc[0]
        axes.axvline(bound, color="black", lw=0.9, label=f"lower bound\n{bound:,}")
        state = "converged" if first.sp_converged else "not converged"
        label = f"SP's estimate\n{first.sp_estimate:,.1f}, {state}"
        axes.axvline(first.sp_estimate, color=series(1)["color"], ls="--", label=label)
        name = textwrap.fill(str(path)[-150:], 75)
        axes.set_title(
            f"{name}\n{first.vertices:,} vertices, {first.edges:,} edges", parse_math=False
        )
        low, high = axes.get_xlim()
        axes.set(xlim=(low - 0.5, high + 0.3 * (high - low) + 1), ylim=(len(rows) - 0.5, -0.5))
        axes.set_yticks(range(len(rows)), rows.method)
        axes.set_xlabel("size of the cover")
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(methods(**job.tables), job)
