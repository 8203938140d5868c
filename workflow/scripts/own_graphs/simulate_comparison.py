"""Every method on one of the user's own graphs."""

import logging
import math
import os
from collections.abc import Iterator
from typing import Any

import pandas as pd

from cavitycover.base.errors import ConvergenceError, InputError
from cavitycover.formats.read import read_graph
from cavitycover.graphs.degrees import law_of
from cavitycover.graphs.graph import Graph, without_self_loops
from cavitycover.messages.surveys import propagate_surveys
from cavitycover.pipeline.job import running
from cavitycover.solver.api import solve
from cavitycover.solver.choices import METHODS
from cavitycover.solver.paper_methods import CoreError
from cavitycover.theory.ensemble import ensemble

_log = logging.getLogger("cavitycover")
_ESTIMATE_Y = 2.0  # as in Table 1; SP seldom converges at y* itself
_STEPS = 3_000_000  # for `auto`; a limit in seconds would keep the table from repeating


def compare_methods(path: str, seed: int) -> pd.DataFrame:
    """Return a row for each method, with SP's estimate and the theory's beside its cover."""
    graph = read_graph(os.path.expanduser(path))
    for note in graph.notes:
        _log.warning("%s: %s", path, note)
    surveys = propagate_surveys(graph, _ESTIMATE_Y, seed)
    predictions = dict(_predictions(graph, path))
    rows = [
        {
            "file": path,
            "vertices": graph.n_vertices,
            "edges": graph.n_edges,
            "method": method,
            **_outcome_of(method, graph, seed),
            "sp_estimate": surveys.cover_estimate,
            "sp_converged": surveys.converged,
            **predictions,
        }
        for method in METHODS
    ]
    return pd.DataFrame(rows).astype({"cover_size": "Int64", "lower_bound": "Int64"})


def _predictions(graph: Graph, path: str) -> Iterator[tuple[str, float]]:
    """Yield each prediction's column and its size of cover, which is NaN if the theory has none.

    A vertex with a loop is in every cover, so the theory is applied to what those leave.
    """
    rest = Graph(without_self_loops(graph), self_loops=graph.self_loops[:0])
    kinds: dict[str, dict[str, Any]] = {
        "predicted_by_degrees": {"degrees": law_of(rest.adjacency.degrees())},
        "predicted_with_correlations": {"like": rest},
    }
    for column, kind in kinds.items():
        try:
            yield column, len(graph.self_loops) + ensemble(**kind).x * graph.n_vertices
        except (ConvergenceError, InputError) as error:
            _log.warning("%s: %s is left empty: %s", path, column, error)
            yield column, math.nan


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
