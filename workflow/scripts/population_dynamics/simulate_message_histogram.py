"""Sec. VI A: the share of surveys in each bin, on a graph, in the population and on the grid.

A graph's messages are far from independent, so its error is the scatter among all the graphs.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from cavitycover.base.seeds import derive_seed
from cavitycover.messages.surveys import propagate_surveys
from cavitycover.pipeline.graph_files import read_graphs
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import Sample
from cavitycover.theory import closed_forms
from cavitycover.theory.models import Model
from cavitycover.theory.population import Population
from cavitycover.theory.survey_law import solve_survey_law


def histogram(graphs: Iterable[Sample], y: float, bins: int, size: int, seed: int) -> pd.DataFrame:
    """Return a row for each bin, with the first graph and snapshot, and the means over all."""
    borders = np.linspace(0, 1, bins + 1)
    on_graphs = []
    converged = True
    for sample in graphs:
        task_seed = sample.seed(seed, "histogram")
        surveys = propagate_surveys(sample.graph, y, task_seed, threads=sample.threads)
        on_graphs.append(_shares(surveys.field.cavity_surveys(), borders))
        converged &= surveys.converged

    # The population and the grid leave out the surveys at 0 and 1, which go in the outer bins.
    c = sample.c
    p1, p2, p3 = closed_forms.atoms(c)
    atoms = np.concatenate([[p1], np.zeros(bins - 2), [p2]])
    population = Population(c, size, derive_seed(seed, "histogram", c))
    snapshots = []
    for _ in on_graphs:
        population.equilibrate(y)
        snapshots.append(atoms + p3 * _shares(1 - population.members, borders))
    law = solve_survey_law(Model.poisson(c), y, refinement=2)

    table = pd.DataFrame({"n": sample.n, "c": c, "y": y, "low": borders[:-1], "high": borders[1:]})
    for name, shares in (("graph", on_graphs), ("population", snapshots)):
        scatter = np.std(shares, axis=0, ddof=1)
        table[name] = shares[0]
        table[f"{name}_err"] = scatter
        table[f"mean_{name}"] = np.mean(shares, axis=0)
        table[f"mean_{name}_err"] = scatter / len(shares) ** 0.5
    table["grid"] = atoms + p3 * np.diff(law.cumulative(borders))
    table["converged"] = converged
    return table


def _shares(pi: np.ndarray, borders: np.ndarray) -> np.ndarray:
    counts, _ = np.histogram(pi, borders)
    return counts / max(len(pi), 1)


if __name__ == "__main__":
    with running() as job:
        job.save_table(histogram(read_graphs(job.input.graphs, job.threads), **job.settings))
