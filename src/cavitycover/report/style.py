"""The look of every figure."""

import io
import logging
import math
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

from cavitycover.pipeline.degree_scale import SCALE_ORIGIN
from cavitycover.pipeline.job import Job

# Okabe and Ito's palette, less its yellow, and Tol's wine. Markers tell series apart in print.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#882255")
MARKERS = "os^DvP<X>h*"
GREY = "#666666"

# Labels that several figures share.
DEGREE = "mean degree $c$"
REWEIGHTING = "reweighting $y$"
COMPLEXITY = r"complexity $\Sigma$ per vertex"
DENSITY = "cover density $x$"
EIGENVALUE = r"largest eigenvalue $\lambda_\mathrm{max}$"
EXACT = "noise-free 1RSB solution"
Y_STAR = "optimal reweighting $y^*$"

THOUSANDS = "{x:,.0f}"  # a format for ticks
DECADES = (1, 3, 10, 30, 100, 300, 1000)  # ticks for a logarithmic axis

# In inches: a figure of one panel, and each panel of a row.
_SINGLE_WIDTH = 6.6
_PANEL_WIDTH = 4.9
_CURVE_POINTS = 400
_LOGARITHMIC_ABOVE = 30  # in c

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
    """Return a new figure and its axes. `options` go to Matplotlib's `subplots`."""
    mpl.rcdefaults()  # whatever the user's matplotlibrc says
    mpl.rcParams.update(_SETTINGS)
    width = _SINGLE_WIDTH if columns == 1 else _PANEL_WIDTH * columns
    figure = Figure(figsize=(width, height))
    return figure, figure.subplots(rows, columns, **options)


def series(number: int) -> dict[str, Any]:
    """Return the look of a figure's series of that number: its colour and its marker."""
    return {"color": COLOURS[number % len(COLOURS)], "marker": MARKERS[number % len(MARKERS)]}


def groups(table: pd.DataFrame, column: str) -> Iterable[tuple[Any, pd.DataFrame, dict[str, Any]]]:
    """Yield each value of `column`, with its rows and a look of its own."""
    for number, (value, rows) in enumerate(table.groupby(column, sort=False)):
        yield value, rows, series(number)


def points(axes: Axes, rows: pd.DataFrame, x: str, y: str, label: str | None, **look: Any) -> None:
    """Draw the column `y` against the column `x`, with error bars from the column `y`_err."""
    look = {"ls": "", "zorder": 3, **look}
    axes.errorbar(rows[x], rows[y], rows[f"{y}_err"], label=label, **look)


def paper_points(axes: Axes, rows: list[dict[str, Any]], key: str, label: str, **look: Any) -> None:
    """Draw one quantity of the paper's Table 1 against c, as open symbols."""
    c, values, errors = np.transpose([(row["c"], *row[key]) for row in rows if key in row])
    look = {"color": GREY, "marker": "o", "mfc": "none", "ms": 9, "elinewidth": 0.7, **look}
    axes.errorbar(c, values, errors, ls="", label=label, **look)


def smooth(curve: pd.DataFrame, column: str) -> tuple[np.ndarray, np.ndarray]:
    """Return c and a column of `ensemble_curve` on a fine mesh, by a spline through its points."""
    curve = curve.drop_duplicates("c")
    if len(curve) < 2:
        return curve.c.to_numpy(), curve[column].to_numpy()
    knots = np.log(curve.c.to_numpy() - SCALE_ORIGIN)  # in which they are evenly spaced
    mesh = np.linspace(knots[0], knots[-1], _CURVE_POINTS)
    return SCALE_ORIGIN + np.exp(mesh), scipy.interpolate.CubicSpline(knots, curve[column])(mesh)


def mark_e(axes: Axes) -> None:
    """Draw a dashed line at c = e."""
    axes.axvline(math.e, color=GREY, ls="--", lw=0.9, label="$c = e$")


def level(axes: Axes, y: float) -> None:
    """Draw a faint horizontal line at that height."""
    axes.axhline(y, color=GREY, lw=0.6, zorder=0)


def log_degrees(axes: Axes, ticks: Iterable[float]) -> None:
    """Make the horizontal axis logarithmic, with plain numbers at these ticks."""
    axes.set_xscale("log")
    axes.set_xticks(list(ticks))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())


def degree_axis(axes: Axes, table1: pd.DataFrame) -> float:
    """Set the horizontal axis to span our mean degrees and the paper's. Return its upper end."""
    last = 1.05 * max(table1.c.max(), 10)
    if last > _LOGARITHMIC_ABOVE:
        log_degrees(axes, DECADES)
    axes.set(xlabel=DEGREE, xlim=(0.8 * min(table1.c.min(), 2.7), last))
    return last


def graph_title(table: pd.DataFrame) -> str:
    """Return the title for a table about one graph."""
    return f"One graph with $N$ = {table.n.iloc[0]:,} and $c$ = {table.c.iloc[0]:g}"


def population_title(settings: dict) -> str:
    """Return the title for a figure from population dynamics."""
    return f"Population of {settings['population']['size']:,}"


def image_of(figure: Figure, file_format: str, metadata: dict | None = None) -> bytes:
    """Return the content of a figure's file. A letter that the font lacks is drawn as a box."""
    logging.getLogger("fontTools").setLevel(logging.ERROR)  # it frets over the fonts' own dates
    image = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # in a user's labels or file name
        figure.savefig(image, format=file_format, metadata=metadata)
    return image.getvalue()


def save_figure(figure: Figure, job: Job) -> None:
    """Write a figure as PNG and as PDF, with no dates, so that a rerun gives the same bytes."""
    if job.run_name:
        remark = ": small sizes, not the paper's" if job.run_name == "quick" else ""
        figure.suptitle(f"{job.run_name} run{remark}", color=COLOURS[1], weight="bold", size=10)
    images = []
    for file_format, metadata in (("png", {"Software": None}), ("pdf", {"CreationDate": None})):
        images.append(image_of(figure, file_format, metadata))
        figure.set_layout_engine("none")  # the second file keeps the layout of the first
    job.save(*images)
