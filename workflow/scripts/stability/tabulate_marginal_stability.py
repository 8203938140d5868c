"""lambda_max at zero complexity. It is left empty unless every graph gives a value."""

import pandas as pd

from cavitycover.base.statistics import (
    eigenvalue_at_zero,
    mean_and_error,
)
from cavitycover.pipeline.job import running


def marginal_stability(stability: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for c, group in stability.groupby("c"):
        values = [eigenvalue_at_zero(points) for _, points in group.groupby("sample")]
        rows.append({"c": c, "samples": len(values), **mean_and_error("lambda_max", values)})
    return pd.DataFrame(rows)


if __name__ == "__main__":
    with running() as job:
        job.save_table(marginal_stability(**job.tables))
