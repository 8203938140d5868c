"""Fig. 2: the fraction of random graphs on which WP converges."""

from cavitycover.base.seeds import derive_seed
from cavitycover.graphs.random import edge_count
from cavitycover.messages.convergence import convergence_sweeps
from cavitycover.pipeline.job import running
from cavitycover.pipeline.rows import Row
from cavitycover.pipeline.statistics import fraction_and_error


def convergence(
    n: int, c: float, samples: int, max_sweeps: int, converged_share: float, seed: int
) -> list[Row]:
    """Return one row. A graph counts once a sweep keeps `converged_share` of its warnings."""
    m = edge_count(n, c)
    few_changes = round(2 * m * (1 - converged_share), 6)  # 1 - 0.99 is not quite 0.01 in floats
    task_seed = derive_seed(seed, "wp_convergence", n, c)
    sweeps = convergence_sweeps(n, m, samples, max_sweeps, few_changes, task_seed)
    hits = int((sweeps > 0).sum())
    row = {"n": n, "c": c, "samples": samples, **fraction_and_error("fraction", hits, samples)}
    return [row]


if __name__ == "__main__":
    with running() as job:
        job.save_table(convergence(**job.settings))
