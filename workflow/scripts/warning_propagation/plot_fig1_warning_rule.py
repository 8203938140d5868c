"""Fig. 1: the warning rule, drawn from the paper's caption."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from cavitycover.pipeline.job import running
from cavitycover.report.style import COLOURS, GREY, panels, save_figure

_FILLS = {"0": "white", "*": "#aaaaaa", "1": "black"}
_MEANINGS = {"0": "never covered", "*": "joker", "1": "always covered"}
_ARROW = {"arrowstyle": "-|>", "shrinkA": 10, "shrinkB": 11}
_WARNING: dict = {"color": COLOURS[1], "lw": 2.2}
_NO_WARNING: dict = {"color": GREY, "lw": 1}


def warning_rule() -> Figure:
    """Draw the three cases of Eq. 8."""
    figure, (first, second, third) = panels(3, height=2.9)
    figure.set_figwidth(8)
    _draw_case(first, "(a) no warning", neighbours="1*1*", outcome="0")
    _draw_case(second, "(b) one warning", neighbours="10*1", outcome="*")
    _draw_case(third, "(c) two or more warnings", neighbours="0*01", outcome="1")
    keys = {f"{state}: {_MEANINGS[state]}": _vertex(state, [], [], size=10) for state in _FILLS}
    keys["warning, $u = 1$"] = Line2D([], [], **_WARNING)
    figure.legend(keys.values(), keys.keys(), loc="outside lower center", ncols=4)
    return figure


def _draw_case(axes: Axes, title: str, neighbours: str, outcome: str) -> None:
    """Draw a vertex in the state `outcome`, below one neighbour for each letter of a state."""
    for x, state in zip(np.linspace(-1, 1, len(neighbours)), neighbours, strict=True):
        look = _WARNING if state == "0" else _NO_WARNING
        axes.annotate("", (0, 0), (x, 1), arrowprops=_ARROW | look)
        axes.add_line(_vertex(state, [x], [1]))
    axes.add_line(_vertex(outcome, [0], [0]))
    axes.text(0.22, -0.05, "$i$")
    axes.set(title=title, xlim=(-1.4, 1.4), ylim=(-0.2, 1.2))
    axes.set_axis_off()


def _vertex(state: str, x: list[float], y: list[float], size: float = 18) -> Line2D:
    return Line2D(x, y, marker="o", ls="", ms=size, mfc=_FILLS[state], mec="black", zorder=5)


if __name__ == "__main__":
    with running() as job:
        save_figure(warning_rule(), job)
