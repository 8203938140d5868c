"""Fig. 7: the complexity against y, by population dynamics."""

import math

from cavitycover.base.seeds import derive_seed
from cavitycover.pipeline.job import running
from cavitycover.pipeline.progress import progress
from cavitycover.pipeline.rows import Row
from cavitycover.theory import closed_forms
from cavitycover.theory.optimum import CRITICAL_WINDOW
from cavitycover.theory.population import Population


def complexity(c: float, y_values: list[float], size: int, sweeps: int, seed: int) -> list[Row]:
    """Return x and the complexity at each y, from one population."""
    columns = ["c", "y", "x", "x_err", "complexity", "complexity_err"]
    if c < math.e + CRITICAL_WINDOW:  # there is one cluster, and the closed form holds at every y
        x = closed_forms.replica_symmetric_density(c)
        error = max(c - math.e, 0.0) ** 3  # 1RSB departs from it at third order
        return [dict(zip(columns, (c, y, x, error, 0.0, error), strict=True)) for y in y_values]
    population = Population(c, size, derive_seed(seed, "complexity", c))
    points = (population.measure(y, sweeps) for y in progress(y_values, "y", len(y_values)))
    rows = ((c, point.y, *point.x, *point.complexity) for point in points)
    return [dict(zip(columns, row, strict=True)) for row in rows]


if __name__ == "__main__":
    with running() as job:
        job.save_table(complexity(**job.settings))
