"""Fig. 6: averages over the graphs on which SP converged."""

import math

import pandas as pd

from cavitycover.pipeline.job import running
from cavitycover.pipeline.statistics import mean_and_error


def stability_mean(stability: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each c and y.

    It has no errors unless SP converged on every graph, since those on which it did are biased.
    """
    table = pd.DataFrame(
        {"c": c, "y": y, "samples": len(group), "converged": int(group.converged.sum())}
        | mean_and_error("complexity", group.complexity[group.converged])
        | mean_and_error("lambda_max", group.lambda_max[group.converged])
        for (c, y), group in stability.groupby(["c", "y"])
    )
    table.loc[table.converged < table.samples, ["complexity_err", "lambda_max_err"]] = math.nan
    return table


if __name__ == "__main__":
    with running() as job:
        job.save_table(stability_mean(**job.tables))
