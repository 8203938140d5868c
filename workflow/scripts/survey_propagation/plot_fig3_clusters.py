"""Fig. 3: one cluster or many, drawn from the paper's caption."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle
from numpy.typing import ArrayLike

from cavitycover.pipeline.job import running
from cavitycover.report.style import COLOURS, panels, save_figure

_CLUSTERS_IN_ROWS = (3, 4, 3, 4)
_DOTS_PER_SQUARED_RADIUS = 1100
_GOLDEN_ANGLE = 2.39996
_TRANSLUCENT_BLUE = COLOURS[5] + "66"


def clusters() -> Figure:
    """Draw a sketch of the minimum covers as WP takes them to lie, and as SP does."""
    figure, (left, right) = panels(2, height=3.9)
    figure.set_figwidth(7.5)
    random = np.random.default_rng(3)  # only for the shapes of the sketch
    _draw_cluster(left, (0.5, 0.5), 0.33, random)
    for row, count in enumerate(_CLUSTERS_IN_ROWS):
        for column in range(count):
            on_lattice = np.array([(column + 0.5) / count, (row + 0.5) / len(_CLUSTERS_IN_ROWS)])
            within_margin = on_lattice * 0.92 + 0.04
            centre = within_margin + random.uniform(-0.03, 0.03, 2)
            _draw_cluster(right, centre, random.uniform(0.04, 0.07), random)

    titles = ("Warning propagation: one cluster", "Survey propagation: many clusters, far apart")
    for axes, title in zip((left, right), titles, strict=True):
        axes.set(title=title, xlim=(0, 1), ylim=(0, 1), xticks=[], yticks=[], aspect="equal")
        axes.spines[:].set_visible(True)
    keys = [Rectangle((0, 0), 1, 1, fc="white", ec="black"), left.patches[0], left.lines[0]]
    labels = ["all sets of vertices", "a cluster", "a minimum cover"]
    figure.legend(keys, labels, loc="outside lower center", ncols=3)
    return figure


def _draw_cluster(
    axes: Axes, centre: ArrayLike, radius: float, random: np.random.Generator
) -> None:
    """Draw a wavy disc, and dots in it that are spaced evenly, as a sunflower's seeds are."""
    angles = np.linspace(0, 2 * np.pi, 120)
    waviness = 1 + sum(0.07 * np.cos(k * angles + random.uniform(0, 7)) for k in (2, 3, 5))
    outline = radius * (waviness * np.array([np.cos(angles), np.sin(angles)])).T
    axes.add_patch(Polygon(np.add(centre, outline), fc=_TRANSLUCENT_BLUE, ec=COLOURS[0]))

    numbers = np.arange(round(_DOTS_PER_SQUARED_RADIUS * radius**2) + 1) + 0.5
    dots = 0.78 * radius * np.sqrt(numbers / len(numbers)) * np.exp(1j * _GOLDEN_ANGLE * numbers)
    x, y = np.add(centre, np.column_stack([dots.real, dots.imag])).T
    axes.plot(x, y, ".", color="black", ms=3)


if __name__ == "__main__":
    with running() as job:
        save_figure(clusters(), job)
