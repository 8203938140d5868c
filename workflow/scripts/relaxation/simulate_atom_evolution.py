"""p1(t) and p2(t) in one population, far from its fixed point, against Eqs. 64 and 65."""

import numpy as np
import pandas as pd

from cavitycover.base.seeds import derive_seed
from cavitycover.pipeline.job import running
from cavitycover.theory.atom_dynamics import integrate_atoms, simulate_atoms

_START = (0.1, 0.1)  # p1 and p2
_SWEEPS = 20
_POINTS = 41


def atom_evolution(c: float, y: float, size: int, seed: int) -> pd.DataFrame:
    """Return a row for each time, with the measured and the predicted shares."""
    times = np.linspace(0, _SWEEPS, _POINTS)
    (measured,) = simulate_atoms(c, y, [_START], size, times, derive_seed(seed, "evolution", c))
    table = pd.DataFrame({"c": c, "y": y, "size": size, "t": times})
    table[["p1", "p2"]] = measured
    table[["p1_err", "p2_err"]] = np.sqrt(measured * (1 - measured) / size)
    table[["p1_theory", "p2_theory"]] = integrate_atoms(c, _START, times)
    return table


if __name__ == "__main__":
    with running() as job:
        job.save_table(atom_evolution(**job.settings))
