"""Sec. VI D: how fast the population dynamics relaxes."""

import numpy as np
import pandas as pd

from cavitycover.experiments.samples import decay_rate, decay_time, progress
from cavitycover.seeds import derive_seed, stream
from cavitycover.theory.atom_dynamics import integrate_atoms, simulate_atoms
from cavitycover.theory.closed_forms import atom_relaxation_time, atoms
from cavitycover.theory.grid import solve_law
from cavitycover.theory.population import Population, replace_at_random

_START = (0.1, 0.1)
_NUDGE = 0.02
_LONGEST_RUN = 100.0
_STRETCH = 0.1


def atom_evolution(c: float, y: float, size: int, seed: int) -> pd.DataFrame:
    """p1(t) and p2(t) in one population, far from its fixed point, against Eqs. 64 and 65."""
    times = np.linspace(0, 20, 41)
    measured = simulate_atoms(c, y, _START, size, times, derive_seed(seed, "evolution", c))
    table = pd.DataFrame({"c": c, "y": y, "size": size, "t": times})
    table[["p1", "p2"]] = measured
    table[["p1_err", "p2_err"]] = np.sqrt(measured * (1 - measured) / size)
    table[["p1_theory", "p2_theory"]] = integrate_atoms(c, _START, times)
    return table


def atom_relaxation(
    c: float, y_values: list[float], size: int, samples: int, seed: int
) -> pd.DataFrame:
    """tau_12, from the gap between two nudged populations that make the same random choices."""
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


def spectrum(
    c: float, y_values: list[float], check_y: float, size: int, samples: int, seed: int
) -> pd.DataFrame:
    """The leading eigenvalue of Eq. 82, and at `check_y` the decay of a real perturbation."""
    rows = []
    for y in sorted({*y_values, check_y}):
        eigenvalue = np.linalg.eigvals(solve_law(c, y).relaxation_matrix()).real.max() - 1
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
