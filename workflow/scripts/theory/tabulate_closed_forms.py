"""Every closed form on a fine mesh, for the figures' lines."""

import math

import numpy as np
import pandas as pd

from cavitycover.pipeline.job import running
from cavitycover.theory import closed_forms
from cavitycover.theory.kinds import MAX_DEGREE


def closed_form_curves() -> pd.DataFrame:
    """Return a row for each c. A formula's column is empty outside its range."""
    around_e = np.linspace(0.02, 5, 499)  # in steps of 0.01
    beyond = np.geomspace(5.1, MAX_DEGREE, 200)
    return pd.DataFrame(_row(c) for c in np.concatenate([around_e, beyond]).tolist())


def _row(c: float) -> dict[str, float]:
    row = {"c": c, "p2": closed_forms.atoms(c).p2, "tau_12": closed_forms.atom_relaxation_time(c)}
    if c >= math.e:
        return row | {
            "lower_bound": closed_forms.first_moment_bound(c),
            "upper_bound": closed_forms.gazmuri_bound(c),
            "frieze": closed_forms.frieze_asymptote(c),
        }
    never, joker, always = closed_forms.state_fractions(c)
    return row | {
        "nu_0": never,
        "nu_joker": joker,
        "nu_1": always,
        "rho_1": closed_forms.warning_fraction(c),
        "x": closed_forms.replica_symmetric_density(c),
        "growth": closed_forms.bug_growth(c),
        "tau_parallel": closed_forms.parallel_relaxation_time(c),
        "tau_random": closed_forms.random_relaxation_time(c),
    }


if __name__ == "__main__":
    with running() as job:
        job.save_table(closed_form_curves())
