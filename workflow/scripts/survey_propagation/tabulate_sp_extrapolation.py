"""The estimate at zero complexity: a parabola, with its distance from a line as the error."""

import math

import numpy as np
import pandas as pd

from cavitycover.pipeline.job import running

# Beyond its peak the complexity falls steadily, and can serve as the abscissa.
_FALLING_Y = 2.2


def extrapolation(sp_first_estimate: pd.DataFrame) -> pd.DataFrame:
    table = sp_first_estimate
    falling = table[table.converged & (table.y >= _FALLING_Y)]
    estimate = error = math.nan
    if len(falling) >= 3:
        estimate = np.polyfit(falling.complexity, falling.estimate, 2)[-1]
        last = falling.tail(2)
        error = abs(estimate - np.polyfit(last.complexity, last.estimate, 1)[-1])
    row = {"n": table.n[0], "c": table.c[0], "estimate": estimate, "estimate_err": error}
    return pd.DataFrame([row])


if __name__ == "__main__":
    with running() as job:
        job.save_table(extrapolation(**job.tables))
