"""The look of every figure."""

import io
import logging
import warnings
from collections.abc import Iterable
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
import scipy
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from cavitycover.pipeline.job import Job

# Okabe and Ito's palette, less its yellow, and Tol's wine. Markers tell series apart in print.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#882255")
MARKERS = "os^DvP<X>h*"
GREY = "#666666"
DEGREE, REWEIGHTING = "mean degree $c$", "reweighting $y$"
COMPLEXITY, DENSITY = r"complexity $\Sigma$ per vertex", "cover density $x$"
EIGENVALUE = r"largest eigenvalue $\lambda_\mathrm{max}$"
EXACT = "noise-free 1RSB solution"
Y_STAR, THOUSANDS = "optimal reweighting $y^*$", "{x:,.0f}"
DECADES = (1, 3, 10, 30, 100, 300, 1000)


_SETTINGS: Any = {
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 10,
    "errorbar.capsize": 2,
    "figure.constrained_layout.use": True,
    "legend.fontsize": 8.5,
    "legend.frameon": False,
    "lines.linewidth": 1.2,
    "lines.markersize": 4.5,
    "pdf.fonttype": 42,
    "savefig.dpi": 140,
}


def panels(
    columns: int = 1, rows: int = 1, height: float = 4.3, **options: Any
) -> tuple[Figure, Any]:
    mpl.rcdefaults()  # whatever the user's matplotlibrc says
    mpl.rcParams.update(_SETTINGS)
    figure = Figure(figsize=(6.6 if columns == 1 else 4.9 * columns, height))
    return figure, figure.subplots(rows, columns, **options)


def series(number: int) -> dict[str, Any]:
    return {"color": COLOURS[number % len(COLOURS)], "marker": MARKERS[number % len(MARKERS)]}


def groups(table: pd.DataFrame, column: str) -> Iterable[tuple[Any, pd.DataFrame, dict[str, Any]]]:
    """Each value of `column` with its rows and its look."""
    for number, (value, rows) in enumerate(table.groupby(column, sort=False)):
        yield value, rows, series(number)


def points(axes: Axes, rows: pd.DataFrame, x: str, y: str, label: str | None, **look: Any) -> None:
    """With error bars from the column `y`_err."""
    axes.errorbar(
        rows[x], rows[y], rows[f"{y}_err"], label=label, **{"ls": "", "zorder": 3, **look}
    )


def paper_points(axes: Axes, rows: list[dict[str, Any]], key: str, label: str, **look: Any) -> None:
    """A row of the paper's Table 1, as open symbols."""
    printed = pd.DataFrame([(row["c"], *row[key]) for row in rows if key in row])
    look = {"color": GREY, "marker": "o", "mfc": "none", "ms": 9, "elinewidth": 0.7, **look}
    axes.errorbar(printed[0], printed[1], printed[2], ls="", label=label, **look)


def smooth(curve: pd.DataFrame, column: str) -> tuple[np.ndarray, np.ndarray]:
    """A spline through `ensemble_curve`, in the variable in which its points are evenly spaced."""
    curve = curve.drop_duplicates("c")
    if len(curve) < 2:
        return curve.c.to_numpy(), curve[column].to_numpy()
    knots = np.log(curve.c.to_numpy() - 2.6)
    mesh = np.linspace(knots[0], knots[-1], 400)
    return 2.6 + np.exp(mesh), scipy.interpolate.CubicSpline(knots, curve[column])(mesh)


def mark_e(axes: Axes) -> None:
    axes.axvline(2.718281828459045, color=GREY, ls="--", lw=0.9, label="$c = e$")


def level(axes: Axes, y: float) -> None:
    axes.axhline(y, color=GREY, lw=0.6, zorder=0)


def log_degrees(axes: Axes, ticks: Iterable[float]) -> None:
    axes.set_xscale("log")
    axes.set_xticks(list(ticks))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())


def degree_axis(axes: Axes, table1: pd.DataFrame) -> float:
    """Returns the last degree shown. A wide range of c gets a logarithmic axis."""
    last = 1.05 * max(table1.c.max(), 10)
    if last > 30:
        log_degrees(axes, DECADES)
    axes.set(xlabel=DEGREE, xlim=(0.8 * min(table1.c.min(), 2.7), last))
    return last


def graph_title(table: pd.DataFrame) -> str:
    return f"One graph with $N$ = {table.n.iloc[0]:,} and $c$ = {table.c.iloc[0]:g}"


def population_title(settings: dict) -> str:
    return f"Population of {settings['population']['size']:,}"


def save_figure(figure: Figure, job: Job) -> None:
    """As PNG and as PDF, with no dates, so that a rerun gives the same bytes."""
    if job.run_name:
        remark = ": small sizes, not the paper's" * (job.run_name == "quick")
        figure.suptitle(f"{job.run_name} run{remark}", color=COLOURS[1], weight="bold", size=10)
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it frets over the fonts' own dates
    warnings.filterwarnings("ignore", "Glyph .* missing")  # in a user's file name
    images = []
    for layout, metadata in (("png", {"Software": None}), ("pdf", {"CreationDate": None})):
        image = io.BytesIO()
        figure.savefig(image, format=layout, metadata=metadata)
        figure.set_layout_engine("none")
        images.append(image.getvalue())
    job.save(*images)
