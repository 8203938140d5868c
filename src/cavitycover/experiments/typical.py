"""Sec. VI A to C: typical properties, by population dynamics and on the grid."""

import math
from collections.abc import Iterable
from dataclasses import asdict

import numpy as np
import pandas as pd

from cavitycover.experiments.samples import Sample, progress
from cavitycover.messages.surveys import cavity_messages, survey_propagation
from cavitycover.seeds import derive_seed
from cavitycover.theory import closed_forms
from cavitycover.theory.ensemble import MAX_DEGREE, ensemble, in_range
from cavitycover.theory.grid import solve_law
from cavitycover.theory.optimum import CRITICAL_WINDOW, find_optimum
from cavitycover.theory.population import Population

_SCAN_STEP = 0.125


def optimum(c: float, size: int, sweeps: int, seed: int) -> pd.DataFrame:
    """Table 1's theory rows."""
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
    return pd.DataFrame([row])


def table1(table1_theory: pd.DataFrame, table1_sp: pd.DataFrame) -> pd.DataFrame:
    return table1_theory.merge(table1_sp[["c", "x_sp", "x_sp_err"]], on="c", validate="1:1")


def complexity(c: float, y_values: list[float], size: int, sweeps: int, seed: int) -> pd.DataFrame:
    """Fig. 7. At and below e there is one cluster, and the closed form holds at every y."""
    columns = ["c", "y", "x", "x_err", "complexity", "complexity_err"]
    if c < math.e + CRITICAL_WINDOW:
        x, error = closed_forms.replica_symmetric_density(c), max(c - math.e, 0.0) ** 3
        return pd.DataFrame([(c, y, x, error, 0.0, error) for y in y_values], columns=columns)
    population = Population(c, size, derive_seed(seed, "complexity", c))
    points = (population.measure(y, sweeps) for y in progress(y_values, "y", len(y_values)))
    return pd.DataFrame([(c, at.y, *at.x, *at.complexity) for at in points], columns=columns)


def ensemble_scan(c: float, last_y: float) -> pd.DataFrame:
    """The noise-free curves of Figs. 6 and 7."""
    y_values = np.arange(0, last_y + _SCAN_STEP / 2, _SCAN_STEP).tolist() if in_range(c) else []
    columns = ["c", "y", "x", "complexity", "lambda_max"]
    points = [asdict(ensemble(c, y)) for y in progress(y_values, "y", len(y_values))]
    return pd.DataFrame(points, columns=columns, dtype=float)


def ensemble_curve(first_degree: float, last_degree: float, points: int) -> pd.DataFrame:
    """y*(c) and x(c), evenly spaced in ln(c - 2.6) to dwell near e."""
    degrees = 2.6 + np.geomspace(first_degree - 2.6, last_degree - 2.6, points)
    degrees = degrees.round(3).clip(first_degree, last_degree)
    found = [asdict(ensemble(c)) for c in progress(degrees.tolist(), "degrees", points)]
    return pd.DataFrame(found).rename(columns={"y": "y_star", "y_err": "y_star_err"})


def closed_form_curves() -> pd.DataFrame:
    """Every closed form on a fine mesh, for the figures' lines. Each is empty out of its range."""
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


def histogram(graphs: Iterable[Sample], y: float, bins: int, size: int, seed: int) -> pd.DataFrame:
    """Sec. VI A: the share of surveys in each bin, on a graph, in the population and on the grid.

    A graph's messages are far from independent, so its error is the scatter among all the graphs.
    """
    edges, on_graphs, converged = np.linspace(0, 1, bins + 1), [], True
    for sample in graphs:
        surveys = survey_propagation(sample.graph, y, sample.seed(seed, "histogram"))
        on_graphs.append(_shares(cavity_messages(surveys), edges))
        converged &= surveys.converged
    p1, p2, p3 = closed_forms.atoms(sample.c)
    atoms = np.concatenate([[p1], np.zeros(bins - 2), [p2]])
    population = Population(sample.c, size, derive_seed(seed, "histogram", sample.c))
    snapshots = []
    for _ in on_graphs:
        population.equilibrate(y)
        snapshots.append(atoms + p3 * _shares(1 - population.members, edges))
    key = {"n": sample.n, "c": sample.c, "y": y, "low": edges[:-1], "high": edges[1:]}
    table = pd.DataFrame(key)
    for name, shares in (("graph", on_graphs), ("population", snapshots)):
        table[name], table[f"{name}_err"] = shares[0], np.std(shares, axis=0, ddof=1)
    table["grid"] = atoms + p3 * np.diff(solve_law(sample.c, y, refinement=2).cumulative(edges))
    return table.assign(converged=converged)


def _shares(pi: np.ndarray, edges: np.ndarray) -> np.ndarray:
    return np.histogram(pi, edges)[0] / max(len(pi), 1)
