"""Decide what each float among the weights stands for, since a count depends on each tie.

A float is rarely the number that was meant: in binary, 0.1 + 0.2 is not 0.3. So if all the weights
are short decimals, they are taken as those decimals. Otherwise each is taken as the exact number
that it is.
"""

import sys
from decimal import Decimal

import numpy as np

_AS_DECIMALS = "the weights are added as decimals, so that 0.1 + 0.2 ties with 0.3"
_AS_BINARY = "the weights are added exactly as the floats that they are, so near ties are no ties"


def as_meant(values: np.ndarray) -> tuple[np.ndarray, tuple[str, ...]]:
    """Return the numbers that checked weights stand for, and a note if any of them is a float."""
    if values.dtype == np.int64:
        return values, ()
    numbers = values.tolist()
    if values.dtype.kind == "f" and all(map(_is_short_decimal, numbers)):
        return np.array([Decimal(repr(number)) for number in numbers], object), (_AS_DECIMALS,)
    return values, (_AS_BINARY,) if float in map(type, numbers) else ()


def _is_short_decimal(number: float) -> bool:
    """Return whether a float has so few digits that no other such decimal rounds to it."""
    return float(f"{number:.{sys.float_info.dig}g}") == number
