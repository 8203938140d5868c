"""The argument `weights` of the public functions, in all its forms."""

from typing import Any

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.formats.objects import as_graph
from cavitycover.formats.weights.frames import is_frame, weights_from_frame
from cavitycover.formats.weights.values import checked_weights
from cavitycover.graphs.graph import VERTEX_WEIGHTS_NOTE, Graph


def asks_for_weights(weights: Any) -> bool:
    """Return whether the argument is anything but None or False."""
    return weights is not None and weights is not False


def as_graph_for(weights: Any, graph: Any) -> Graph:
    """Return any kind of graph as a `Graph`, whose own weights are the attribute that is named."""
    attribute = weights if isinstance(weights, str) else "weight"
    if isinstance(graph, Graph) and attribute != "weight":
        raise InputError("a Graph has no named attributes; weights=True takes its own weights")
    return as_graph(graph, attribute)


def weights_and_notes(weights: Any, graph: Graph) -> tuple[np.ndarray | None, list[str]]:
    """Return the checked weights, or None for none, and the notes on them and on the graph."""
    if not asks_for_weights(weights):
        return None, list(graph.notes)
    notes = []
    if is_frame(weights):
        table = weights_from_frame(weights, graph)
        weights = table.values
        notes = [f"the DataFrame is read as {table.origin}", *table.notes]
    elif weights is True and VERTEX_WEIGHTS_NOTE not in graph.notes:  # DIMACS has a default
        notes = ["the file gives no weights, so each vertex weighs 1"]
    notes += [note for note in graph.notes if note != VERTEX_WEIGHTS_NOTE]
    return checked_weights(weights, graph), notes
