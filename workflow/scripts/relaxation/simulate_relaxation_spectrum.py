"""The leading eigenvalue of Eq. 82, and at `check_y` the decay of a real perturbation."""

import numpy as np
import pandas as pd

from cavitycover.base.progress import progress
from cavitycover.base.seeds import derive_seed, stream
from cavitycover.base.statistics import (
    decay_rate,
)
from cavitycover.pipeline.job import running
from cavitycover.theory.law import solve_law
from cavitycover.theory.models import Model
from cavitycover.theory.population import Population, replace_at_random

_LONGEST_RUN = 100.0
_STRETCH = 0.1


def spectrum(
    c: float, y_values: list[float], check_y: float, size: int, samples: int, seed: int
) -> pd.DataFrame:
    rows = []
    for y in sorted({*y_values, check_y}):
        eigenvalue = (
            np.linalg.eigvals(solve_law(Model.poisson(c), y).relaxation_matrix()).real.max() - 1
        )
        row = {"c": c, "y": y, "eigenvalue": eigenvalue}
        if y == check_y:
            row |= _perturbation_decay(
                c, y, min(-4 / eigenvalue, _LONGEST_RUN), size, samples, seed
            )
        rows.append(row)
    return pd.DataFrame(rows)


def _perturbation_decay(
    c: float, y: float, duration: float, size: int, samples: int, seed: int
) -> dict[str, float]:
    """Widen one copy of a stationary population and narrow another, then follow Eq. 74.

    The gap in the mean of pi (1 - pi) is fitted over the later times, when faster modes are gone.
    """
    times, gaps = np.linspace(0, duration, 11), []
    for sample in progress(range(samples), "populations", samples):
        task_seed = derive_seed(seed, "perturbation", c, y, sample)
        population = Population(c, size, task_seed)
        population.equilibrate(y)
        q, spreads = population.members, []
        for power in (1 - _STRETCH, 1 + _STRETCH):  # scales the log-odds about y / 2
            covered = (q * np.exp(y / 2)) ** power
            members = covered / (covered + (1 - q) ** power * np.exp(y / 2))
            rng, spread = stream(task_seed, "replacements"), []
            for steps in np.diff(np.round(times * len(q)).astype(int), prepend=0):
                replace_at_random(members, population.parents, y, steps, rng)
                spread.append(np.mean(members * (1 - members)))
            spreads.append(spread)
        gaps.append(np.subtract(spreads[0], spreads[1]))
    late = np.array(gaps)[:, 4:]
    return decay_rate("decay_rate", times[4:], late * np.sign(late.sum()))


if __name__ == "__main__":
    with running() as job:
        job.save_table(spectrum(**job.settings))
