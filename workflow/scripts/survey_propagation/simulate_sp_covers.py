"""Sec. V D: Fig. 4's final covers and first estimates, on several graphs."""

import math

import pandas as pd

from cavitycover.base.progress import progress
from cavitycover.base.statistics import (
    estimate_at_zero,
)
from cavitycover.decimation.surveys import Schedule
from cavitycover.messages.surveys import survey_propagation
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import Sample, draw_samples, survey_cover

_PEAK_Y, _FALLING_Y = (1.5, 1.75), (2.25, 2.5, 2.6, 2.7, 2.8)


def covers(
    n: int,
    c: float,
    samples: int,
    y_values: list[float],
    rule: str,
    fraction: float,
    max_sweeps: int,
    seed: int,
) -> pd.DataFrame:
    rows = []
    for sample in progress(
        draw_samples("sp_covers", c, [{"n": n, "samples": samples}], seed), "graphs", samples
    ):
        first = _first_estimates(sample, sorted({0.0, *_PEAK_Y, *_FALLING_Y}), seed)
        settled = first[first.converged].set_index("y").estimate
        for y in y_values:
            rows.append(
                sample.key()
                | {
                    "y": y,
                    "cover_size": survey_cover(
                        sample, Schedule(y, rule, fraction, 30, max_sweeps), seed
                    ),
                }
                | {"estimate_at_zero_y": settled.get(0.0, math.nan), "peak_estimate": settled.max()}
                | {"extrapolated": estimate_at_zero(first)[0]}
            )
    return pd.DataFrame(rows)


def _first_estimates(sample: Sample, y_values: list[float], seed: int) -> pd.DataFrame:
    found = (
        survey_propagation(sample.graph, y, sample.seed(seed, y), tolerance=2e-5) for y in y_values
    )
    rows = [(each.cover_estimate, each.complexity, each.converged) for each in found]
    return pd.DataFrame(rows, columns=["estimate", "complexity", "converged"]).assign(y=y_values)


if __name__ == "__main__":
    with running() as job:
        job.save_table(covers(**job.settings))
