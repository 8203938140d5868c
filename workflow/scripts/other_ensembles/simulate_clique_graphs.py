"""Graphs made of cliques of k vertices: the theory, the paper's SP and clique SP."""

import math

import numpy as np
import pandas as pd

from cavitycover.base.statistics import (
    mean_and_error,
)
from cavitycover.decimation.cliques import network_on
from cavitycover.decimation.surveys import Decimation, Schedule
from cavitycover.graphs.cliques import split_into_cliques
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import draw_samples, survey_cover
from cavitycover.theory.ensemble import ensemble


def clique_graphs(k: int, c: float, n: int, samples: int, y: float, seed: int) -> pd.DataFrame:
    """`gain` is what clique SP saves on the same graph."""
    schedule, sizes = Schedule(y, fraction=0.005, max_sweeps=2), []
    for sample in draw_samples(
        f"cliques of {k}", c, [{"n": n, "samples": samples}], seed, clique_size=k
    ):
        graph = sample.adjacency
        network = network_on(
            graph, split_into_cliques(graph, 2**62), y, sample.stream(seed, "cliques")
        )
        sizes.append(
            [
                survey_cover(sample, schedule, seed),
                sample.size_of(Decimation(network, schedule).finish()),
            ]
        )
    exact, (by_edges, by_cliques) = ensemble(c, clique_size=k), np.transpose(sizes) / n
    row = {"clique_size": k, "c": c, "y_star": exact.y or math.nan, "x_theory": exact.x}
    row |= {"x_theory_err": exact.x_err, "n": n, "samples": samples}
    row |= mean_and_error("x_edge_sp", by_edges) | mean_and_error("x_clique_sp", by_cliques)
    return pd.DataFrame([row | mean_and_error("gain", by_edges - by_cliques)])


if __name__ == "__main__":
    with running() as job:
        job.save_table(clique_graphs(**job.settings))
