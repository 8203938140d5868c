"""Fig. 4: the estimate of the cover's size at every step."""

from collections.abc import Iterable
from itertools import count

from cavitycover.base.workers import Workers
from cavitycover.decimation.edges import EdgeSurveys
from cavitycover.decimation.surveys import Decimation, Schedule
from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.progress import progress
from cavitycover.pipeline.rows import Row
from cavitycover.pipeline.samples import Sample


def trajectory(
    graphs: Iterable[Sample],
    y: float,
    y_factor: float,
    max_sweeps: int,
    fraction: float,
    rule: str,
    seed: int,
) -> list[Row]:
    """Return a row for each step of one decimation, and a last one with the cover's size."""
    (sample,) = graphs
    kind = "fixed" if y_factor == 1 else "adaptive"
    schedule = Schedule(
        y, rule, fraction, first_sweeps=max_sweeps, max_sweeps=max_sweeps, y_factor=y_factor
    )
    rng = sample.stream(seed, "trajectory", kind, y)
    steps = []
    with Workers(sample.threads) as workers:
        run = Decimation(EdgeSurveys(sample.adjacency, y, rng, workers), schedule)
        for _ in progress(count(), "decimation steps"):
            if not run.remaining:
                break
            y_of_step = run.y  # a step that does not converge lowers it for the next
            converged = run.converge()
            steps.append((y_of_step, run.remaining, run.estimate(), converged))
            run.fix()
    steps.append((run.y, 0, float(sample.size_of(run.covered)), True))
    key = {"n": sample.n, "c": sample.c, "schedule": kind, "y_start": y}
    columns = ("y", "remaining", "estimate", "converged")
    return [
        key | {"step": number} | dict(zip(columns, step, strict=True))
        for number, step in enumerate(steps)
    ]


if __name__ == "__main__":
    with running() as job:
        job.save_table(trajectory(read_graphs(job.input.graphs, job.threads), **job.settings))
