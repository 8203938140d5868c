"""Sum up a graph that is too large to draw: which vertices are covered, by their degree."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from cavitycover.cli.pictures.colouring import JOKER_COLOUR, Colouring
from cavitycover.graphs.graph import Graph
from cavitycover.report.style import GREY, THOUSANDS, panels

_BARS = 14  # roughly, where there are that many degrees
_LONGEST_LEVEL_NAME = 2  # longer names of bars are slanted
_PROBABILITY_BINS = 25  # an odd number, so that the common 1/2 lies in the middle of one


def summary(graph: Graph, colouring: Colouring) -> Figure:
    """Return the figure. A third panel has the jokers' probabilities, if there are any."""
    has_histogram = len(colouring.joker_probabilities) > 0
    figure, (count_axes, share_axes, *rest) = panels(3 if has_histogram else 2, height=4.8)

    degrees = graph.adjacency.degrees()
    edges = _bar_edges(degrees)
    totals, _ = np.histogram(degrees, edges)
    bars = np.arange(len(totals))
    count_axes.bar(bars, totals, color=GREY, log=True)
    count_axes.yaxis.set_major_formatter(StrMethodFormatter(THOUSANDS))
    count_axes.set(ylabel="vertices", ylim=(0.7, None), title="The degrees")

    below = np.zeros(len(totals))
    for group in colouring.groups:
        shares = np.histogram(degrees[group.members], edges)[0] / np.maximum(totals, 1)
        share_axes.bar(bars, shares, bottom=below, color=group.colour, label=group.label)
        below += shares
    share_axes.set(ylabel="share of those vertices", ylim=(0, 1), title="What is covered")
    for axes in (count_axes, share_axes):
        _name_bars(axes, edges)
    figure.legend(loc="outside lower center", ncols=len(colouring.groups), fontsize=10)

    if has_histogram:
        _draw_histogram(rest[0], colouring.joker_probabilities)
    return figure


def _bar_edges(degrees: np.ndarray) -> np.ndarray:
    """Return each bar's first degree, and one beyond the last. Bars widen with the degree."""
    edges = [int(degrees.min())]
    beyond = int(degrees.max()) + 1
    growth = ((beyond + 1) / (edges[0] + 1)) ** (1 / _BARS) - 1
    while edges[-1] < beyond:
        width = max(round(growth * (edges[-1] + 1)), 1)
        edges.append(min(edges[-1] + width, beyond))
    return np.array(edges)


def _name_bars(axes: Axes, edges: np.ndarray) -> None:
    names = [
        f"{first:,}" if beyond == first + 1 else f"{first:,} to {beyond - 1:,}"
        for first, beyond in pairwise(edges)
    ]
    axes.set_xticks(range(len(names)), names)
    if max(map(len, names)) > _LONGEST_LEVEL_NAME:
        for label in axes.get_xticklabels():
            label.set(rotation=45, ha="right", rotation_mode="anchor")
    axes.set(xlabel="degree", xlim=(-1, len(names)))


def _draw_histogram(axes: Axes, chances: np.ndarray) -> None:
    axes.hist(chances, _PROBABILITY_BINS, range=(0, 1), color=JOKER_COLOUR, edgecolor=GREY, lw=0.5)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(StrMethodFormatter(THOUSANDS))
    axes.set(xlabel="share of the minimum covers that hold the vertex", xlim=(0, 1))
    axes.set(ylabel="jokers", title="The jokers' probabilities")
