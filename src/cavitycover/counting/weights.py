"""Turn any weights into whole numbers with no rounding at all, since a count depends on each tie.

A float is rarely the number that was meant: in binary, 0.1 + 0.2 is not 0.3. So if all the weights
are short decimals, they are taken as those decimals. Otherwise each is taken as the exact number
that it is.
"""

import math
import sys
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.counting import tuning
from cavitycover.solver.scaling import SUM_BITS, are_whole

_AS_DECIMALS = "the weights are added as decimals, so that 0.1 + 0.2 ties with 0.3"
_AS_BINARY = "the weights are added exactly as the floats that they are, so near ties are no ties"


class WholeWeights(NamedTuple):
    """Weights that are these integers times one unit."""

    multiples: np.ndarray  # int64 if that holds their sum, and otherwise Python's own integers
    unit: Fraction
    were_whole: bool = True
    notes: tuple[str, ...] = ()

    def total(self, chosen: np.ndarray) -> float:
        """Return the weight of a set: an int for whole weights, and otherwise the nearest float."""
        exact = int(self.multiples[chosen].sum()) * self.unit
        return int(exact) if self.were_whole else float(exact)


def whole_weights(values: np.ndarray | None, n: int) -> WholeWeights:
    """Return checked weights in the largest unit that divides them all. None stands for all 1."""
    if values is None:
        return WholeWeights(np.ones(n, np.int64), Fraction(1))
    numbers = values.tolist()
    notes: tuple[str, ...] = ()
    if values.dtype.kind == "f":
        notes = (_AS_BINARY,)
        if all(map(_is_short_decimal, numbers)):
            numbers = [Decimal(repr(number)) for number in numbers]
            notes = (_AS_DECIMALS,)

    ratios = [number.as_integer_ratio() for number in numbers]
    denominator = _common_denominator({below for _, below in ratios}, n)
    multiples = [above * (denominator // below) for above, below in ratios]
    divisor = math.gcd(*multiples) or 1
    multiples = [multiple // divisor for multiple in multiples]
    kind = np.int64 if sum(map(abs, multiples)) < 2**SUM_BITS else object
    unit = Fraction(divisor, denominator)
    return WholeWeights(np.array(multiples, kind), unit, are_whole(values), notes)


def _is_short_decimal(number: float) -> bool:
    """Return whether a float has so few digits that no other such decimal rounds to it."""
    return float(f"{number:.{sys.float_info.dig}g}") == number


def _common_denominator(denominators: set[int], n: int) -> int:
    common = 1
    for denominator in denominators:
        common = math.lcm(common, denominator)
        if n * sys.getsizeof(common) > tuning.MOST_INTEGER_BYTES:
            raise InputError("the weights' common denominator is too long to hold; round them")
    return common
