"""Check the vertex weights that users pass, in whatever form, and put them in vertex order."""

import math
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.formats.weights.written import cause_of_bad_weight, plain_weight
from cavitycover.graphs.graph import Graph

_SAFE_SUM = 2**60  # well within an int64


def checked_weights(weights: Any, graph: Graph) -> np.ndarray:
    """Return one finite weight for each vertex, with none of them rounded.

    They are integers of a type that holds their sum, or else floats, or else fractions. `weights`
    is a sequence, a mapping from labels, or a pandas Series. True, or an attribute's name, stands
    for the weights that the graph came with.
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
    numbers: list[Any] = [
        # The usual case is settled here, since a call for each weight takes long.
        weight
        if type(weight) in (int, float) and abs(weight) < math.inf
        else _number(weight, label)
        for weight, label in zip(listed, labels, strict=True)
    ]
    if all(type(number) is int for number in numbers):
        return np.array(numbers, object)  # Python's integers, which cannot overflow
    try:
        math.fsum(abs(number) for number in numbers)
    except OverflowError:
        raise InputError("the weights add up to more than a float can hold") from None
    if all(float(number) == number for number in numbers):
        return np.array(numbers, float)
    return np.array([Fraction(number) for number in numbers], object)


def _in_vertex_order(weights: Any, graph: Graph, labels: Sequence[Hashable]) -> Any:
    """Return the weights as a sequence, however they were given. They are not yet checked."""
    if weights is True or isinstance(weights, str):
        if isinstance(graph.own_weights, InputError):
            raise InputError(str(graph.own_weights))
        if graph.own_weights is not None:
            return graph.own_weights
        if not graph.n_vertices:
            return []
        wanted = "weights of its own" if weights is True else f"vertex attribute {weights!r}"
        raise InputError(f"the graph has no {wanted}; give them with --weights, or as weights=")
    if hasattr(weights, "to_dict") and not isinstance(weights, Mapping):
        weights = _by_label(weights)
    if isinstance(weights, Mapping):
        return [weights.get(label) for label in labels]
    if np.ndim(weights) != 1:
        raise InputError(
            "weights must be a sequence, a mapping, a table, an attribute's name, or True"
        )
    return weights


def _by_label(series: Any) -> dict[Hashable, Any]:
    """Return the weights of a pandas Series, which go by its index."""
    by_label = dict(series.items())  # its own to_dict would round some kinds of number
    if len(by_label) < len(series):
        for label, weight in series.items():
            if weight != by_label[label]:
                raise InputError(f"vertex {label!r} has a second weight")
    return by_label


def _is_plain_array(weights: Any) -> bool:
    """Return whether no weight needs a look of its own, which takes long on a large graph."""
    if type(weights) is not np.ndarray or weights.dtype.kind not in "iuf" or not len(weights):
        return False
    if weights.dtype.itemsize > np.dtype(float).itemsize:  # a long double has digits to lose
        return False
    largest = max(float(weights.max()), -float(weights.min()))
    return largest * len(weights) < _SAFE_SUM


def _number(weight: Any, label: Hashable) -> float | Fraction:
    """Return one weight exactly, as a Python number, or say what is wrong with it."""
    number = plain_weight(weight.strip()) if isinstance(weight, str) else weight
    if isinstance(number, Integral | np.bool_):
        return int(number)
    if isinstance(number, Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if not isinstance(number, Real | Decimal) or not _is_finite(number):
        raise InputError(cause_of_bad_weight(weight, label))
    if float(number) == number:
        return float(number)
    if hasattr(number, "as_integer_ratio"):
        return Fraction(*number.as_integer_ratio())
    raise InputError(f"the weight of vertex {label!r} fits no float; give it as a Fraction")


def _is_finite(number: Real | Decimal) -> bool:
    is_nan = isinstance(number, Decimal) and number.is_nan()  # float() raises on a signalling one
    return not is_nan and math.isfinite(number)
