"""Check the vertex weights that users pass, in whatever form, and put them in vertex order."""

import math
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.formats.evidence.cells import NUMBER
from cavitycover.graphs.graph import Graph

_SAFE_SUM = 2**60  # well within an int64
_MOST_DIGITS = 300  # of a whole number in text; a float could not hold many more


def checked_weights(weights: Any, graph: Graph) -> np.ndarray:
    """Return one finite weight from 0 for each vertex.

    They are floats, or else integers of a type that holds their sum. `weights` is a sequence, a
    mapping from labels, or a pandas Series. True, or an attribute's name, stands for the weights
    that the graph came with.
    """
    labels = graph.labels
    given = _in_vertex_order(weights, graph, labels)
    if len(given) != len(labels):
        message = f"there are {len(given):,} weights for {len(labels):,} vertices"
        if len(given) < len(labels):
            message += f"; vertex {labels[len(given)]!r} has none"
        raise InputError(message)
    if _is_plain_array(given):
        return given.astype(float if given.dtype.kind == "f" else np.int64)

    listed = given.tolist() if isinstance(given, np.ndarray) else given
    numbers = [
        # The usual case is settled here, since a call for each weight takes long.
        weight
        if type(weight) in (int, float) and 0 <= weight < math.inf
        else _number(weight, label)
        for weight, label in zip(listed, labels, strict=True)
    ]
    if all(type(number) is int for number in numbers):
        return np.array(numbers, object)  # Python's integers, which cannot overflow
    try:
        math.fsum(numbers)
    except OverflowError:
        raise InputError("the weights add up to more than a float can hold") from None
    return np.array(numbers, float)


def _in_vertex_order(weights: Any, graph: Graph, labels: Sequence[Hashable]) -> Any:
    """Return the weights as a sequence, however they were given. They are not yet checked."""
    if weights is True or isinstance(weights, str):
        if graph.own_weights is not None:
            return graph.own_weights
        if not graph.n_vertices:
            return []
        wanted = "weights of its own" if weights is True else f"vertex attribute {weights!r}"
        raise InputError(f"the graph has no {wanted}; give them with --weights, or as weights=")
    if hasattr(weights, "to_dict") and not isinstance(weights, Mapping):
        weights = weights.to_dict()  # a pandas Series goes by its index
    if isinstance(weights, Mapping):
        return [weights.get(label) for label in labels]
    if np.ndim(weights) != 1:
        raise InputError("weights must be a sequence, a mapping, an attribute's name, or True")
    return weights


def _is_plain_array(weights: Any) -> bool:
    """Return whether no weight needs a look of its own, which takes long on a large graph."""
    if type(weights) is not np.ndarray or weights.dtype.kind not in "iuf" or not len(weights):
        return False
    return bool(weights.min() >= 0 and float(weights.max()) * len(weights) < _SAFE_SUM)


def _number(weight: Any, label: Hashable) -> float:
    """Return one weight as an int or a float, or say what is wrong with it."""
    text = weight.strip() if isinstance(weight, str) else None
    if weight is None or text == "":
        raise InputError(f"vertex {label!r} has no weight")
    if text and NUMBER.fullmatch(text) and "," not in text:
        weight = int(text) if text.isdigit() and len(text) < _MOST_DIGITS else float(text)
    if not isinstance(weight, Real | Decimal | np.bool_) or not 0 <= float(weight) < math.inf:
        raise InputError(
            f"the weight of vertex {label!r} must be a finite number from 0, not {weight!r:.40}"
        )
    return int(weight) if isinstance(weight, Integral | np.bool_) else float(weight)
