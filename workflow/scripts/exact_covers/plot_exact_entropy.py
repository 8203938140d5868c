"""Below c = e: the entropy of the minimum covers, and WP's two kinds of mistake."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import DEGREE, groups, mark_e, panels, points, save_figure


def entropy_and_mistakes(exact_entropy: pd.DataFrame, entropy_curve: pd.DataFrame) -> Figure:
    """Draw each against c, with a series for each N."""
    figure, (left, right) = panels(2, sharex=True)
    left.plot(entropy_curve.c, entropy_curve.entropy, color="black", label="infinite graphs")
    for n, rows, look in groups(exact_entropy, "n"):
        points(left, rows, "c", "entropy", f"counted, $N$ = {n:,}", **look)
        label = f"jokers that are frozen, $N$ = {n:,}"
        points(right, rows, "c", "frozen_jokers", label, ls="-", **look)
        label = f"frozen vertices that are not, $N$ = {n:,}"
        points(right, rows, "c", "wrong_frozen", label, ls="--", mfc="white", **look)
    left.set(ylabel=r"$\ln(\mathrm{count}) \,/\, N$", title="The entropy of the minimum covers")
    right.set(ylabel="share of the vertices of that kind", title="Where WP's states are wrong")
    for axes in (left, right):
        mark_e(axes)
        axes.set(xlabel=DEGREE, xlim=(0, None), ylim=(0, None))
    left.legend(loc="lower center")
    right.legend(loc="upper left")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(entropy_and_mistakes(**job.tables), job)
