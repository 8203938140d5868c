"""Every closed form on a fine mesh, for the figures' lines. Each is empty out of its range."""

import math

import numpy as np
import pandas as pd

from cavitycover.pipeline.job import running
from cavitycover.theory import closed_forms
from cavitycover.theory.ensemble import MAX_DEGREE


def closed_form_curves() -> pd.DataFrame:
    mesh = np.concatenate([np.linspace(0.02, 5, 499), np.geomspace(5.1, MAX_DEGREE, 200)])
    rows = []
    for c in mesh.tolist():
        row = {"c": c, "p2": closed_forms.atoms(c).p2}
        row["tau_12"] = closed_forms.atom_relaxation_time(c)
        if c < math.e:
            row |= zip(("nu_0", "nu_joker", "nu_1"), closed_forms.state_fractions(c), strict=True)
            row["rho_1"] = closed_forms.warning_fraction(c)
            row["x"] = closed_forms.replica_symmetric_density(c)
            row["growth"] = closed_forms.bug_growth(c)
            row["tau_parallel"] = closed_forms.parallel_relaxation_time(c)
            row["tau_random"] = closed_forms.random_relaxation_time(c)
        else:
            row["lower_bound"] = closed_forms.first_moment_bound(c)
            row["upper_bound"] = closed_forms.gazmuri_bound(c)
            row["frieze"] = closed_forms.frieze_asymptote(c)
        rows.append(row)
    return pd.DataFrame(rows)


if __name__ == "__main__":
    with running() as job:
        job.save_table(closed_form_curves())
