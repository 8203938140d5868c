"""The leading eigenvalue of Eq. 82, and at `check_y` the decay of a real perturbation."""

import numpy as np

from cavitycover.base.seeds import derive_seed, stream
from cavitycover.pipeline.job import running
from cavitycover.pipeline.progress import progress
from cavitycover.pipeline.rows import Row
from cavitycover.pipeline.statistics import decay_rate
from cavitycover.theory.atom_dynamics import steps_between
from cavitycover.theory.models import Model
from cavitycover.theory.population import Population, replace_at_random
from cavitycover.theory.survey_law import solve_survey_law

_STRETCH = 0.1  # more would leave the linear regime, and less drown in noise
# A run lasts this many predicted decay times, up to a limit in sweeps.
_DECAY_TIMES = 4
_LONGEST_RUN = 100.0
# It is measured at this many times. The early ones, when faster modes linger, are not fitted.
_POINTS = 11
_EARLY_POINTS = 4


def spectrum(
    c: float, y_values: list[float], check_y: float, size: int, samples: int, seed: int
) -> list[Row]:
    """Return a row for each y. Only that of `check_y` has a measured decay rate."""
    rows = []
    for y in sorted({*y_values, check_y}):
        matrix = solve_survey_law(Model.poisson(c), y).relaxation_matrix()
        eigenvalue = np.linalg.eigvals(matrix).real.max() - 1  # the 1 is Eq. 79's -epsilon
        row = {"c": c, "y": y, "eigenvalue": eigenvalue}
        if y == check_y:
            duration = min(-_DECAY_TIMES / eigenvalue, _LONGEST_RUN)
            row |= _perturbation_decay(c, y, duration, size, samples, seed)
        rows.append(row)
    return rows


def _perturbation_decay(
    c: float, y: float, duration: float, size: int, samples: int, seed: int
) -> dict[str, float]:
    """Return the rate at which a narrowed and a widened copy of a population come together."""
    times = np.linspace(0, duration, _POINTS)
    gaps = []
    for sample in progress(range(samples), "populations", samples):
        task_seed = derive_seed(seed, "perturbation", c, y, sample)
        population = Population(c, size, task_seed)
        population.equilibrate(y)
        narrowed = _follow(population, 1 - _STRETCH, y, times, task_seed)
        widened = _follow(population, 1 + _STRETCH, y, times, task_seed)
        gaps.append(narrowed - widened)
    late = np.array(gaps)[:, _EARLY_POINTS:]
    return decay_rate("decay_rate", times[_EARLY_POINTS:], late * np.sign(late.sum()))


def _follow(
    population: Population, stretch: float, y: float, times: np.ndarray, seed: int
) -> np.ndarray:
    """Stretch a copy's log-odds about y / 2, and run Eq. 74. Return <pi (1 - pi)> at each time."""
    q = population.members
    scaled_q = (q * np.exp(y / 2)) ** stretch
    members = scaled_q / (scaled_q + (1 - q) ** stretch * np.exp(y / 2))
    rng = stream(seed, "replacements")
    means = []
    for steps in steps_between(times, len(members)):
        replace_at_random(members, population.parents, y, steps, rng)
        means.append(np.mean(members * (1 - members)))
    return np.array(means)


if __name__ == "__main__":
    with running() as job:
        job.save_table(spectrum(**job.settings))
