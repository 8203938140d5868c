"""Regular graphs of one degree: 1RSB, 2RSB, and SP decimation."""

import pandas as pd

from cavitycover.base.statistics import (
    mean_and_error,
)
from cavitycover.decimation.surveys import Schedule
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import draw_samples, survey_cover
from cavitycover.theory.ensemble import ensemble
from cavitycover.theory.regular import two_steps


def regular_graphs(d: int, n: int, samples: int, y: float, seed: int) -> pd.DataFrame:
    graphs = draw_samples("regular", d, [{"n": n, "samples": samples}], seed, degrees={d: 1})
    x = [survey_cover(sample, Schedule(y), seed) / n for sample in graphs]
    exact = ensemble(degrees={d: 1})
    theory = {"d": d, "y_star": exact.y, "x_1rsb": exact.x, "x_2rsb": two_steps(d)}
    return pd.DataFrame([theory | {"n": n, "samples": samples} | mean_and_error("x_sp", x)])


if __name__ == "__main__":
    with running() as job:
        job.save_table(regular_graphs(**job.settings))
