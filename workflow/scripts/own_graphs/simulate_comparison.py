"""Every method on one of the user's own graphs."""

import logging
import os

import pandas as pd

from cavitycover.base.choices import METHODS
from cavitycover.formats.read import read_graph
from cavitycover.messages.surveys import survey_propagation
from cavitycover.pipeline.job import running
from cavitycover.solver.solve import CoreError, solve

_Y, _STEPS = 2.0, 3_000_000


def compare_methods(path: str, seed: int) -> pd.DataFrame:
    """`auto` gets a budget in steps, not seconds, so that the table repeats exactly."""
    graph, log = read_graph(os.path.expanduser(path)), logging.getLogger("cavitycover")
    for note in graph.notes:
        log.warning("%s: %s", path, note)
    surveys = survey_propagation(graph, _Y, seed)
    rows = []
    for method in METHODS:
        row = {"file": path, "vertices": graph.n_vertices, "edges": graph.n_edges, "method": method}
        try:
            found = solve(graph, method, None, seed, max_steps=_STEPS)
        except CoreError:
            row |= {"cover_size": None, "lower_bound": None, "optimal": False}
        else:
            row |= {
                "cover_size": found.size,
                "lower_bound": found.lower_bound,
                "optimal": found.optimal,
            }
            log.info("%s: %d vertices in %.2f s", method, found.size, found.seconds)
        rows.append(
            row | {"sp_estimate": surveys.cover_estimate, "sp_converged": surveys.converged}
        )
    return pd.DataFrame(rows).astype({"cover_size": "Int64", "lower_bound": "Int64"})


if __name__ == "__main__":
    with running() as job:
        job.save_table(compare_methods(**job.settings))
