"""Fig. 4: the estimate of the cover's size at every step."""

from collections.abc import Iterable

import pandas as pd

from cavitycover.base.progress import progress
from cavitycover.decimation.networks import Edges
from cavitycover.decimation.surveys import Decimation, Schedule
from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import Sample


def trajectory(
    graphs: Iterable[Sample],
    y: float,
    y_factor: float,
    max_sweeps: int,
    fraction: float,
    rule: str,
    seed: int,
) -> pd.DataFrame:
    (sample,) = graphs
    kind = "fixed" if y_factor == 1 else "adaptive"
    schedule = Schedule(y, rule, fraction, max_sweeps, max_sweeps, y_factor=y_factor)
    rng = sample.stream(seed, "trajectory", kind, y)
    run = Decimation(Edges(sample.adjacency, y, rng), schedule)
    rows = []
    for remaining in progress(iter(lambda: run.remaining, 0), "decimation steps"):
        y_now, converged = run.y, run.converge()
        rows.append((y_now, remaining, run.estimate(), converged))
        run.fix()
    rows.append((run.y, 0, float(sample.size_of(run.covered)), True))
    steps = pd.DataFrame(rows, columns=["y", "remaining", "estimate", "converged"])
    key = {"n": sample.n, "c": sample.c, "schedule": kind, "y_start": y, "step": steps.index}
    return pd.concat([pd.DataFrame(key), steps], axis=1)


if __name__ == "__main__":
    with running() as job:
        job.save_table(trajectory(read_graphs(job.input.graphs), **job.settings))
