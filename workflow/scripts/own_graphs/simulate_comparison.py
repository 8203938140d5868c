"""Every method on one of the user's own graphs."""

import logging
import os

import pandas as pd

from cavitycover.formats.read import read_graph
from cavitycover.graphs.graph import Graph
from cavitycover.messages.surveys import propagate_surveys
from cavitycover.pipeline.job import running
from cavitycover.solver.api import solve
from cavitycover.solver.choices import METHODS
from cavitycover.solver.paper_methods import CoreError

_log = logging.getLogger("cavitycover")
_ESTIMATE_Y = 2.0  # as in Table 1; SP seldom converges at y* itself
_STEPS = 3_000_000  # for `auto`; a limit in seconds would keep the table from repeating


def compare_methods(path: str, seed: int) -> pd.DataFrame:
    """Return a row for each method, with SP's estimate beside its cover."""
    graph = read_graph(os.path.expanduser(path))
    for note in graph.notes:
        _log.warning("%s: %s", path, note)
    surveys = propagate_surveys(graph, _ESTIMATE_Y, seed)
    rows = [
        {
            "file": path,
            "vertices": graph.n_vertices,
            "edges": graph.n_edges,
            "method": method,
            **_outcome_of(method, graph, seed),
            "sp_estimate": surveys.cover_estimate,
            "sp_converged": surveys.converged,
        }
        for method in METHODS
    ]
    return pd.DataFrame(rows).astype({"cover_size": "Int64", "lower_bound": "Int64"})


def _outcome_of(method: str, graph: Graph, seed: int) -> dict[str, object]:
    try:
        found = solve(graph, method, time_limit=None, seed=seed, max_steps=_STEPS)
    except CoreError:
        return {"cover_size": None, "lower_bound": None, "optimal": False}
    _log.info("%s: %d vertices in %.2f s", method, found.size, found.seconds)
    return {"cover_size": found.size, "lower_bound": found.lower_bound, "optimal": found.optimal}


if __name__ == "__main__":
    with running() as job:
        job.save_table(compare_methods(**job.settings))
