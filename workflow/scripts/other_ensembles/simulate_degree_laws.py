"""One law of degrees: the theory, and SP decimation."""

import math

import pandas as pd

from cavitycover.base.degrees import parsed_law
from cavitycover.base.statistics import (
    mean_and_error,
)
from cavitycover.decimation.surveys import Schedule
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import draw_samples, survey_cover
from cavitycover.theory.ensemble import ensemble


def degree_law(law: str | dict, n: int, samples: int, y: float, seed: int) -> pd.DataFrame:
    """`law` is written out, or else a power law's exponent with its smallest and largest degree."""
    if isinstance(law, str):
        name, exponent, degrees = law, math.nan, parsed_law(law)
    else:
        exponent, low, high = law["exponent"], law["smallest"], law["largest"]
        name = f"d^{-exponent:g} on {low} to {high}"
        degrees = {d: float(d) ** -exponent for d in range(low, high + 1)}
    exact = ensemble(degrees=degrees)
    graphs = draw_samples(name, 0, [{"n": n, "samples": samples}], seed, degrees=degrees)
    x = [survey_cover(sample, Schedule(y), seed) / n for sample in graphs]
    row = {"law": name, "exponent": exponent, "mean_degree": exact.c, "symmetric": exact.y is None}
    row |= {"y_star": exact.y or math.nan, "x_theory": exact.x, "n": n, "samples": samples}
    return pd.DataFrame([row | mean_and_error("x_sp", x)])


if __name__ == "__main__":
    with running() as job:
        job.save_table(degree_law(**job.settings))
