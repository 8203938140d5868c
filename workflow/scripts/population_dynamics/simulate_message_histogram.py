"""Sec. VI A: the share of surveys in each bin, on a graph, in the population and on the grid.

A graph's messages are far from independent, so its error is the scatter among all the graphs.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from cavitycover.base.seeds import derive_seed
from cavitycover.messages.surveys import cavity_messages, survey_propagation
from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import Sample
from cavitycover.theory import closed_forms
from cavitycover.theory.law import solve_law
from cavitycover.theory.models import Model
from cavitycover.theory.population import Population


def histogram(graphs: Iterable[Sample], y: float, bins: int, size: int, seed: int) -> pd.DataFrame:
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
        table[f"mean_{name}"] = np.mean(shares, axis=0)
        table[f"mean_{name}_err"] = table[f"{name}_err"] / len(shares) ** 0.5
    table["grid"] = atoms + p3 * np.diff(
        solve_law(Model.poisson(sample.c), y, refinement=2).cumulative(edges)
    )
    return table.assign(converged=converged)


def _shares(pi: np.ndarray, edges: np.ndarray) -> np.ndarray:
    return np.histogram(pi, edges)[0] / max(len(pi), 1)


if __name__ == "__main__":
    with running() as job:
        job.save_table(histogram(read_graphs(job.input.graphs), **job.settings))
