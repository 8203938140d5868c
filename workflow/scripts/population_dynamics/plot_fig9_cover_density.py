"""Fig. 9: the cover density in theory and by SP."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.paper import PAPER
from cavitycover.report.style import (
    DENSITY,
    EXACT,
    degree_axis,
    level,
    panels,
    paper_points,
    points,
    population_title,
    save_figure,
    series,
    smooth,
)


def cover_density(
    table1: pd.DataFrame,
    ensemble_curve: pd.DataFrame,
    closed_forms: pd.DataFrame,
    settings: dict,
) -> Figure:
    figure, (top, bottom) = panels(1, 2, height=5.8, sharex=True, height_ratios=(2, 1))
    curve = ensemble_curve[ensemble_curve.c < 1.25 * degree_axis(bottom, table1)]
    forms = closed_forms[closed_forms.c >= bottom.get_xlim()[0]]
    top.plot(*smooth(curve, "x"), color="black", label=EXACT)
    top.plot(forms.c, forms.x, color="black", ls="--", label="Eq. 19, for $c < e$")
    used, exact = settings["table1"], table1.set_index("c").x_exact.dropna()
    ours = {
        "x_theory": ("population dynamics", {**series(0), "marker": "+", "ms": 8}, "o"),
        "x_sp": (
            f"SP: $N$ = {used['n']:,}, $y$ = {used['y']:g}, {used['samples']} graphs",
            {**series(1), "marker": "x", "ms": 6},
            "s",
        ),
    }
    for key, (label, look, marker) in ours.items():
        points(top, table1, "c", key, label, **look)
        points(bottom, table1.assign(**{key: table1[key] - table1.x_exact}), "c", key, None, **look)
        label = f"the paper, {'SP' if key == 'x_sp' else 'theory'}"
        paper_points(top, PAPER["table1"], key, label, marker=marker)
        shared = [row for row in PAPER["table1"] if row["c"] in exact.index and key in row]
        if shared:
            excess = [{"c": r["c"], key: (r[key][0] - exact[r["c"]], r[key][1])} for r in shared]
            paper_points(bottom, excess, key, label, marker=marker)
    level(bottom, 0)
    top.set(ylabel=DENSITY, title=population_title(settings))
    bottom.set_ylabel("excess over noise-free")
    top.legend(loc="lower right")
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(cover_density(**job.tables, settings=job.recorded_settings), job)
