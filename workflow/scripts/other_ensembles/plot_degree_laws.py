"""Other laws of degrees: the cover density, and SP's excess over the theory."""

import pandas as pd
from matplotlib.figure import Figure

from cavitycover.pipeline.job import running
from cavitycover.report.style import (
    DENSITY,
    GREY,
    panels,
    points,
    save_figure,
    series,
)


def degree_laws(degree_laws: pd.DataFrame) -> Figure:
    figure, (left, right) = panels(2, height=max(4.3, 0.3 * len(degree_laws)))
    powers = degree_laws.dropna(subset="exponent")
    left.plot(powers.exponent, powers.x_theory, color=GREY, lw=0.8)
    for number, (symmetric, label) in enumerate(
        ((True, "replica symmetry holds"), (False, "1RSB"))
    ):
        rows = powers[powers.symmetric == symmetric]
        left.plot(
            rows.exponent,
            rows.x_theory,
            ls="",
            ms=9,
            mfc="none",
            label=f"theory: {label}",
            **series(2 * number),
        )
    label = f"SP decimation, $N$ = {degree_laws.n[0]:,}"
    points(left, powers, "exponent", "x_sp", label, color=series(1)["color"], marker="x")
    span = powers.law.iloc[0].partition(" ")[2]
    left.set(
        xlabel=r"exponent $\gamma$", ylabel=DENSITY, title=rf"Shares $\propto d^{{-\gamma}}$ {span}"
    )
    left.legend()
    excess = degree_laws.x_sp - degree_laws.x_theory
    right.errorbar(excess, degree_laws.index, None, degree_laws.x_sp_err, ls="", **series(1))
    right.axvline(0, color=GREY, lw=0.6)
    names = [
        law[:24] + "…" * (len(law) > 24) + f"\n$x$ = {x:.5f}"
        for law, x in zip(degree_laws.law, degree_laws.x_theory, strict=True)
    ]
    right.set_yticks(degree_laws.index, names, size=8)
    right.set(xlabel="SP's excess over the theory", ylim=(len(names) - 0.5, -0.5), title="Each law")
    right.locator_params("x", nbins=4)
    return figure


if __name__ == "__main__":
    with running() as job:
        save_figure(degree_laws(**job.tables), job)
