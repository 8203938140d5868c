"""The noise-free curves of Figs. 6 and 7."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from cavitycover.base.progress import progress
from cavitycover.pipeline.job import running
from cavitycover.theory.ensemble import in_range, scan

_SCAN_STEP = 0.125


def ensemble_scan(c: float, last_y: float) -> pd.DataFrame:
    y_values = np.arange(0, last_y + _SCAN_STEP / 2, _SCAN_STEP).tolist() if in_range(c) else []
    columns = ["c", "y", "x", "complexity", "lambda_max"]
    points = [asdict(point) for point in scan(c, progress(y_values, "y"))] if y_values else []
    return pd.DataFrame(points, columns=columns, dtype=float)


if __name__ == "__main__":
    with running() as job:
        job.save_table(ensemble_scan(**job.settings))
