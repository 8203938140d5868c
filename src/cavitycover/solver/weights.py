"""The user's weights: checked, and turned into whole numbers with no loss of rigour.

Real weights are scaled by a power of two. Rounded down, they give a proven lower bound. A cover
is proven lightest if it still is with its own weights rounded up and all others down.
"""

import math
from collections.abc import Hashable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.graphs.evidence.cells import NUMBER
from cavitycover.graphs.graph import Graph

_BITS = 60  # of the sum of the whole weights


class Weights:
    """`floor` and `ceiling` enclose the weights, in units of 2^`exponent`."""

    def __init__(self, values: np.ndarray) -> None:
        """`values` are floats, or else integers of a type that holds their sum."""
        self.values, self.whole = values, values.dtype.kind != "f"
        if self.whole:
            self.exponent = max(int(values.sum()).bit_length() - _BITS, 0)
            down, up = values >> self.exponent, -(-values >> self.exponent)
        else:
            top = math.frexp(values.max(initial=0))[1]
            self.exponent = top + math.frexp(np.ldexp(values, -top).sum())[1] - _BITS
            scaled = np.ldexp(values, -self.exponent)
            down, up = np.floor(scaled), np.maximum(np.ceil(scaled), values > 0)
        self.floor, self.ceiling = down.astype(np.int64), up.astype(np.int64)

    def total(self, covered: np.ndarray) -> float:
        return int(self.values[covered].sum()) if self.whole else math.fsum(self.values[covered])

    def at_least(self, units: int) -> float:
        """That many units, rounded down."""
        if self.whole:
            return units << self.exponent
        exact = units * Fraction(2) ** self.exponent
        return float(exact) if float(exact) <= exact else math.nextafter(float(exact), 0)


def checked_weights(weights: Any, graph: Graph) -> np.ndarray:
    """In vertex order. True, or an attribute's name, takes those that the graph came with."""
    labels = graph.labels
    if weights is True or isinstance(weights, str):
        if graph._weights is None and graph.n_vertices:
            wanted = "weights of its own" if weights is True else f"vertex attribute {weights!r}"
            raise InputError(f"the graph has no {wanted}; give them with --weights, or as weights=")
        weights = [] if graph._weights is None else graph._weights
    elif isinstance(weights, Mapping):
        weights = [weights.get(label) for label in labels]
    elif hasattr(weights, "to_dict"):  # a pandas Series goes by its index
        return checked_weights(weights.to_dict(), graph)
    elif np.ndim(weights) != 1:
        raise InputError("weights must be a sequence, a mapping, an attribute's name, or True")
    if len(weights) != len(labels):
        short = f"; vertex {labels[len(weights)]!r} has none" if len(weights) < len(labels) else ""
        raise InputError(f"there are {len(weights):,} weights for {len(labels):,} vertices{short}")
    if _is_plain_array(weights):
        return weights.astype(float if weights.dtype.kind == "f" else np.int64)
    given = weights.tolist() if isinstance(weights, np.ndarray) else weights
    numbers = [
        weight
        if type(weight) in (int, float) and 0 <= weight < math.inf
        else _number(weight, label)
        for weight, label in zip(given, labels, strict=True)
    ]
    if all(type(number) is int for number in numbers):
        return np.array(numbers, object)
    try:
        math.fsum(numbers)
    except OverflowError:
        raise InputError("the weights add up to more than a float can hold") from None
    return np.array(numbers, float)


def _is_plain_array(weights: Any) -> bool:
    """Whether no weight needs a look of its own, which takes long on a large graph."""
    if type(weights) is not np.ndarray or weights.dtype.kind not in "iuf" or not len(weights):
        return False
    return bool(weights.min() >= 0 and float(weights.max()) * len(weights) < 2**_BITS)


def _number(weight: Any, label: Hashable) -> float:
    if weight is None or (isinstance(weight, str) and not weight.strip()):
        raise InputError(f"vertex {label!r} has no weight")
    if isinstance(weight, str) and NUMBER.fullmatch(text := weight.strip()) and "," not in text:
        weight = int(text) if text.isdigit() and len(text) < 300 else float(text)
    if not isinstance(weight, Real | Decimal | np.bool_) or not 0 <= float(weight) < math.inf:
        raise InputError(
            f"the weight of vertex {label!r} must be a finite number from 0, not {weight!r:.40}"
        )
    return int(weight) if isinstance(weight, Integral | np.bool_) else float(weight)
