"""Draw a small graph, vertex by vertex."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from cavitycover.base.text import printable
from cavitycover.cli.pictures.colouring import (
    COVERED_COLOUR,
    JOKER_COLOUR,
    UNCOVERED_COLOUR,
    Colouring,
)
from cavitycover.cli.pictures.layout import positions
from cavitycover.graphs.graph import Graph
from cavitycover.report.style import GREY, panels

_INCHES = (9.0, 7.0)
_MOST_LABELLED = 60
_LONGEST_LABEL = 20
# A vertex's area in square points: its part of a total, but no more than the largest.
_TOTAL_AREA = 14_000
_LARGEST_AREA = 220
_LOOP_AREA = 2.5  # as a multiple of its vertex's
_EDGES_IN_FULL_GREY = 300  # more edges are drawn fainter
_SCALE = LinearSegmentedColormap.from_list("", [UNCOVERED_COLOUR, JOKER_COLOUR, COVERED_COLOUR])


def drawing(graph: Graph, colouring: Colouring) -> Figure:
    """Return the figure. A ring around a vertex is a self-loop."""
    figure, axes = panels()
    figure.set_size_inches(_INCHES)
    placed = positions(graph)
    area = min(_TOTAL_AREA / max(graph.n_vertices, 1), _LARGEST_AREA)

    strength = min((_EDGES_IN_FULL_GREY / max(graph.n_edges, 1)) ** 0.5, 1)
    edges = list(placed[graph.edges()])
    axes.add_collection(LineCollection(edges, color=GREY, lw=0.7, alpha=strength, zorder=1))
    x, y = placed[graph.self_loops].T
    axes.scatter(x, y, s=_LOOP_AREA * area, c="none", edgecolors=GREY)
    _draw_vertices(axes, placed, colouring, area)
    if graph.n_vertices <= _MOST_LABELLED:
        _write_labels(axes, graph, placed, area)

    axes.margins(0.06)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()
    _explain_colours(figure, axes, colouring)
    return figure


def _draw_vertices(axes: Axes, placed: np.ndarray, colouring: Colouring, area: float) -> None:
    chances = colouring.probabilities
    for group in colouring.groups:
        x, y = placed[group.members].T
        axes.scatter(
            x,
            y,
            s=area,
            facecolors=group.colour if chances is None else _SCALE(chances[group.members]),
            marker=group.marker,
            edgecolors="black",
            linewidths=0.5,
            zorder=2,
        )


def _write_labels(axes: Axes, graph: Graph, placed: np.ndarray, area: float) -> None:
    """Write each label above its vertex, as plain text."""
    for label, place in zip(graph.labels, placed, strict=True):
        text = printable(str(label))
        if len(text) > _LONGEST_LABEL:
            text = text[: _LONGEST_LABEL - 1] + "…"
        axes.annotate(
            text,
            place,
            xytext=(0, area**0.5 / 2 + 2),
            textcoords="offset points",
            ha="center",
            va="bottom",
            size=8,
            parse_math=False,
            bbox={"color": "white", "alpha": 0.7, "pad": 0.5, "lw": 0},
        )


def _explain_colours(figure: Figure, axes: Axes, colouring: Colouring) -> None:
    look: dict[str, Any] = {"ls": "", "ms": 9, "mec": "black", "mew": 0.5}
    handles = [
        Line2D([], [], color=group.colour, marker=group.marker, label=group.label, **look)
        for group in colouring.groups
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), fontsize=10)
    if colouring.probabilities is not None:
        scale = ScalarMappable(Normalize(0, 1), _SCALE)
        label = "share of the minimum covers that hold the vertex"
        figure.colorbar(scale, ax=axes, shrink=0.6, label=label)
