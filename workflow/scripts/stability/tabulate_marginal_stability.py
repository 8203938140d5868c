"""Sec. V D: lambda_max at zero complexity, from the graphs of Fig. 6."""

import pandas as pd

from cavitycover.pipeline.extrapolation import eigenvalue_at_zero
from cavitycover.pipeline.job import running
from cavitycover.pipeline.statistics import mean_and_error


def marginal_stability(stability: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each c. Its value is left empty unless every graph gives one."""
    rows = []
    for c, group in stability.groupby("c"):
        values = [eigenvalue_at_zero(points) for _, points in group.groupby("sample")]
        rows.append({"c": c, "samples": len(values), **mean_and_error("lambda_max", values)})
    return pd.DataFrame(rows)


if __name__ == "__main__":
    with running() as job:
        job.save_table(marginal_stability(**job.tables))
