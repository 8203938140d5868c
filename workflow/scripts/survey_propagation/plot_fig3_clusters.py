"""Fig. 3: one cluster or many, drawn from the paper's caption."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle
from numpy.typing import ArrayLike

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    COLOURS,
    panels,
    save_figure,
)


def clusters() -> Figure:
    figure, (left, right) = panels(2, height=3.9)
    figure.set_figwidth(7.5)
    random = np.random.default_rng(3)
    _cluster(left, (0.5, 0.5), 0.33, random)
    for row, count in enumerate((3, 4, 3, 4)):
        for column in range(count):
            centre = np.array([(column + 0.5) / count, (row + 0.5) / 4]) * 0.92 + 0.04
            _cluster(
                right, centre + random.uniform(-0.03, 0.03, 2), random.uniform(0.04, 0.07), random
            )
    titles = ("Warning propagation: one cluster", "Survey propagation: many clusters, far apart")
    for axes, title in zip((left, right), titles, strict=True):
        axes.set(title=title, xlim=(0, 1), ylim=(0, 1), xticks=[], yticks=[], aspect="equal")
        axes.spines[:].set_visible(True)
    keys = [Rectangle((0, 0), 1, 1, fc="white", ec="black"), left.patches[0], left.lines[0]]
    labels = ["all sets of vertices", "a cluster", "a minimum cover"]
    figure.legend(keys, labels, loc="outside lower center", ncols=3)
    return figure


def _cluster(axes: Axes, centre: ArrayLike, radius: float, random: np.random.Generator) -> None:
    angles = np.linspace(0, 2 * np.pi, 120)
    outline = 1 + sum(0.07 * np.cos(k * angles + random.uniform(0, 7)) for k in (2, 3, 5))
    corners = np.add(centre, radius * (outline * np.array([np.cos(angles), np.sin(angles)])).T)
    axes.add_patch(Polygon(corners, fc=COLOURS[5] + "66", ec=COLOURS[0]))
    seeds = np.arange(round(1100 * radius**2) + 1) + 0.5  # spaced evenly, as in a sunflower
    spots = 0.78 * radius * np.sqrt(seeds / len(seeds)) * np.exp(2.39996j * seeds)
    axes.plot(
        *np.add(centre, np.column_stack([spots.real, spots.imag])).T, ".", color="black", ms=3
    )


if __name__ == "__main__":
    with running() as job:
        save_figure(clusters(), job)
