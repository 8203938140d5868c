"""tau_12, from the gap between two nudged populations that make the same random choices."""

import numpy as np
import pandas as pd

from cavitycover.base.progress import progress
from cavitycover.base.seeds import derive_seed
from cavitycover.base.statistics import (
    decay_time,
)
from cavitycover.pipeline.job import running
from cavitycover.theory.atom_dynamics import simulate_atoms
from cavitycover.theory.closed_forms import atom_relaxation_time, atoms

_NUDGE = 0.02
_LONGEST_RUN = 100.0


def atom_relaxation(
    c: float, y_values: list[float], size: int, samples: int, seed: int
) -> pd.DataFrame:
    (p1, p2, p3), predicted = atoms(c), atom_relaxation_time(c)
    # The fast mode dies within two time units.
    times = 2 + np.linspace(0, min(1.5 * predicted, _LONGEST_RUN), 12)
    inward, outward = _NUDGE, min(_NUDGE, p3 / 2)
    starts = [(p1 * (1 + shift), p2 * (1 + shift)) for shift in (outward, -inward)]
    rows = []
    for y in y_values:
        gaps = []
        for sample in progress(range(samples), "populations", samples):
            pair_seed = derive_seed(seed, "tau12", c, y, sample)
            upper, lower = (simulate_atoms(c, y, start, size, times, pair_seed) for start in starts)
            gaps.append((upper - lower).sum(axis=1))
        measured = decay_time("tau", times, np.array(gaps))
        rows.append({"c": c, "y": y, **measured, "tau_theory": predicted})
    return pd.DataFrame(rows)


if __name__ == "__main__":
    with running() as job:
        job.save_table(atom_relaxation(**job.settings))
