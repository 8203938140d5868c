"""y*(c) and x(c), evenly spaced in ln(c - 2.6) to dwell near e."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from cavitycover.base.progress import progress
from cavitycover.pipeline.job import running
from cavitycover.theory.ensemble import ensemble


def ensemble_curve(first_degree: float, last_degree: float, points: int) -> pd.DataFrame:
    degrees = 2.6 + np.geomspace(first_degree - 2.6, last_degree - 2.6, points)
    degrees = degrees.round(3).clip(first_degree, last_degree)
    found = [asdict(ensemble(c)) for c in progress(degrees.tolist(), "degrees", points)]
    return pd.DataFrame(found).rename(columns={"y": "y_star", "y_err": "y_star_err"})


if __name__ == "__main__":
    with running() as job:
        job.save_table(ensemble_curve(**job.settings["ensemble_curve"]))
