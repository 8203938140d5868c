"""tau_12, from the gap between two nudged populations that make the same random choices."""

import numpy as np

from cavitycover.base.seeds import derive_seed
from cavitycover.pipeline.job import running
from cavitycover.pipeline.progress import progress
from cavitycover.pipeline.rows import Row
from cavitycover.pipeline.statistics import decay_time
from cavitycover.theory.atom_dynamics import simulate_atoms
from cavitycover.theory.closed_forms import atom_relaxation_time, atoms

_NUDGE = 0.02  # of p1 and p2; more would leave the linear regime, and less drown in noise
# The fit starts once the fast mode has died, and lasts this many predicted times, up to a limit.
_FAST_MODE_SWEEPS = 2
_RELAXATION_TIMES = 1.5
_LONGEST_RUN = 100.0
_POINTS = 12


def atom_relaxation(
    c: float, y_values: list[float], size: int, samples: int, seed: int
) -> list[Row]:
    """Return a row for each y, with the measured and the predicted time."""
    predicted = atom_relaxation_time(c)
    duration = min(_RELAXATION_TIMES * predicted, _LONGEST_RUN)
    times = _FAST_MODE_SWEEPS + np.linspace(0, duration, _POINTS)
    p1, p2, p3 = atoms(c)
    upward = min(_NUDGE, p3 / 2)  # p1 + p2 cannot exceed 1
    starts = [(p1 * (1 + nudge), p2 * (1 + nudge)) for nudge in (upward, -_NUDGE)]
    rows = []
    for y in y_values:
        gaps = []
        for sample in progress(range(samples), "populations", samples):
            pair_seed = derive_seed(seed, "tau12", c, y, sample)
            upper, lower = simulate_atoms(c, y, starts, size, times, pair_seed)
            gaps.append((upper - lower).sum(axis=1))
        measured = decay_time("tau", times, np.array(gaps))
        rows.append({"c": c, "y": y, **measured, "tau_theory": predicted})
    return rows


if __name__ == "__main__":
    with running() as job:
        job.save_table(atom_relaxation(**job.settings))
