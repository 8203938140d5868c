"""Table 1's theory rows."""

import math

from cavitycover.base.seeds import derive_seed
from cavitycover.pipeline.job import running
from cavitycover.pipeline.rows import Row
from cavitycover.theory.ensemble import ensemble
from cavitycover.theory.kinds import in_range
from cavitycover.theory.optimum import find_optimum


def optimum(c: float, size: int, sweeps: int, seed: int) -> list[Row]:
    """Return one row, with y* and x from population dynamics, and from the grid."""
    found = find_optimum(c, size, sweeps, derive_seed(seed, "optimum", c))
    exact = ensemble(c) if in_range(c) else None
    row = {
        "c": c,
        "y_star": found.y_star.value,
        "y_star_err": found.y_star.error,
        "y_star_status": found.status,
        "x_theory": found.x.value,
        "x_theory_err": found.x.error,
        "y_star_exact": exact.y if exact and exact.y else math.nan,
        "x_exact": exact.x if exact else math.nan,
    }
    return [row]


if __name__ == "__main__":
    with running() as job:
        job.save_table(optimum(**job.settings))
