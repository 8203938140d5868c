"""Fig. 1: the warning rule, drawn from the paper's caption."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    COLOURS,
    GREY,
    panels,
    save_figure,
)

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


if __name__ == "__main__":
    with running() as job:
        save_figure(warning_rule(), job)
