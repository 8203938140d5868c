"""Table 1, with ours beside the paper's."""

import math

import pandas as pd

from cavitycover.report.numbers import with_error
from cavitycover.report.paper import PAPER

HEADINGS = (
    "c",
    "y* exact",
    "y* population",
    "y* paper",
    "x exact",
    "x population",
    "x paper",
    "x (SP)",
    "x (SP) paper",
)
_ROWS = ("y_star", "x_theory", "x_sp")


def typeset(table1: pd.DataFrame, settings: dict, run_name: str) -> dict[str, str]:
    """The text of each file, by its suffix."""
    table, note = beside_paper(table1), footnote(settings, run_name)
    rows = cells(table)
    markdown = [" | ".join(HEADINGS).replace("*", "\\*"), " | ".join(["--:"] * len(HEADINGS))]
    markdown += [" | ".join(row).replace("*", "\\*") for row in rows]
    latex = [
        f"% {note}",
        r"\begin{tabular}{r|rrr|rrr|rr}",
        r" & \multicolumn{3}{c|}{$y^*$} & \multicolumn{3}{c|}{$x$ (theory)}"
        r" & \multicolumn{2}{c}{$x$ (SP)} \\",
        r"$c$ & exact & population & paper & exact & population & paper & ours & paper \\ \hline",
        *(" & ".join(row).replace("y*", "$y^*$") + r" \\" for row in rows),
        r"\end{tabular}",
    ]
    return {
        ".md": "".join(f"| {line} |\n" for line in markdown) + f"\n{note}\n",
        ".csv": table.to_csv(index=False, lineterminator="\n"),
        ".tex": "\n".join(latex) + "\n",
    }


def beside_paper(table1: pd.DataFrame) -> pd.DataFrame:
    """Adds the columns paper_y_star, paper_y_star_err, and so on."""
    printed = pd.DataFrame({"c": [float(row["c"]) for row in PAPER["table1"]]})
    for key in _ROWS:
        pairs = [row.get(key, (math.nan, math.nan)) for row in PAPER["table1"]]
        printed[[f"paper_{key}", f"paper_{key}_err"]] = pairs
    return table1.merge(printed, how="left", on="c")


def cells(table: pd.DataFrame) -> list[list[str]]:
    def both(row: pd.Series, key: str) -> list[str]:
        """An error below the last digit of the exact column is rounded up to it."""
        errors = row[[f"{key}_err", f"paper_{key}_err"]].astype(float)
        errors = errors.mask(errors > 0, errors.clip(1e-4 if key == "y_star" else 1e-9))
        return list(map(with_error, row[[key, f"paper_{key}"]], errors))

    def exact(value: float, decimals: int) -> str:
        return "" if math.isnan(value) else f"{value:.{decimals}f}"

    rows = []
    for _, row in table.iterrows():
        y_star, y_paper = both(row, "y_star")
        y_cells = [
            exact(row.y_star_exact, 3 if row.c < 3 else 4),
            y_star or row.y_star_status,
            y_paper,
        ]
        x_cells = [exact(row.x_exact, 9), *both(row, "x_theory"), *both(row, "x_sp")]
        rows.append([f"{row.c:.10g}", *y_cells, *x_cells])
    return rows


def footnote(settings: dict, run_name: str) -> str:
    used = settings["table1"]
    return (
        f"From the {run_name} run. "
        * bool(run_name)
        + "Brackets hold the error in the last digit. Exact: the 1RSB equations solved on a grid. "
        f"Population: {settings['population']['size']:,} members. "
        f"SP: decimation at y = {used['y']:g} on {used['samples']} graphs with N = {used['n']:,}."
    )
