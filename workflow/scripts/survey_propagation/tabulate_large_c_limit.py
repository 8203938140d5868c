"""Fit x(N) = x + b / N to single graphs, whose variance falls as 1 / N."""

import numpy as np
import pandas as pd

from cavitycover.pipeline.job import running


def large_c_limit(large_c: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for (c, algorithm), group in large_c.groupby(["c", "algorithm"]):
        n = group.n.to_numpy(float)
        fit, covariance = np.polyfit(1 / n, group.cover_size / n, 1, w=np.sqrt(n), cov=True)
        rows.append({"c": c, "algorithm": algorithm, "x": fit[1], "x_err": covariance[1, 1] ** 0.5})
    return pd.DataFrame(rows)


if __name__ == "__main__":
    with running() as job:
        job.save_table(large_c_limit(**job.tables))
