"""Figs. 1 and 3, drawn from the paper's captions."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon, Rectangle
from numpy.typing import ArrayLike

from cavitycover.plots.style import COLOURS, GREY, panels

_FILLS = {"0": "white", "*": "#aaaaaa", "1": "black"}
_MEANINGS = {"0": "never covered", "*": "joker", "1": "always covered"}


def warning_rule() -> Figure:
    figure, row = panels(3, height=2.9)
    figure.set_figwidth(8)
    cases = (
        ("(a) no warning", "1*1*", "0"),
        ("(b) one warning", "10*1", "*"),
        ("(c) two or more warnings", "0*01", "1"),
    )
    for axes, (title, neighbours, outcome) in zip(row, cases, strict=True):
        for x, state in zip(np.linspace(-1, 1, 4), neighbours, strict=True):
            colour, width = (COLOURS[1], 2.2) if state == "0" else (GREY, 1)
            arrow = {
                "arrowstyle": "-|>",
                "color": colour,
                "lw": width,
                "shrinkA": 10,
                "shrinkB": 11,
            }
            axes.annotate("", (0, 0), (x, 1), arrowprops=arrow)
            axes.add_line(_vertex(state, [x], [1]))
        axes.add_line(_vertex(outcome, [0], [0]))
        axes.text(0.22, -0.05, "$i$")
        axes.set(title=title, xlim=(-1.4, 1.4), ylim=(-0.2, 1.2))
        axes.set_axis_off()
    keys = [_vertex(state, [], [], 10) for state in _FILLS] + [
        Line2D([], [], color=COLOURS[1], lw=2.2)
    ]
    labels = [*(f"{state}: {meaning}" for state, meaning in _MEANINGS.items()), "warning, $u = 1$"]
    figure.legend(keys, labels, loc="outside lower center", ncols=4)
    return figure


def _vertex(state: str, x: list[float], y: list[float], size: float = 18) -> Line2D:
    return Line2D(x, y, marker="o", ls="", ms=size, mfc=_FILLS[state], mec="black", zorder=5)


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
