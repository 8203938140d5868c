"""Turn any weights into whole numbers that the kernels can add, with no loss of rigour.

The user's weights come as an array of floats, of integers, or of Python's numbers in any mix.
Integers have a type that holds their sum.
"""

import math
import sys
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from cavitycover.base.errors import InputError

SUM_BITS = 60  # of the scaled weights' sum; kernels need a little room above it in an int64
_MOST_EXACT_BYTES = 1_500_000_000  # of all the weights over their common denominator


class ScaledWeights(NamedTuple):
    """Weights, and the whole numbers of one unit that enclose them."""

    values: np.ndarray
    unit: Fraction
    floor: np.ndarray  # the weights in that unit, rounded down
    ceiling: np.ndarray  # and rounded up

    @classmethod
    def rounded(cls, values: np.ndarray) -> "ScaledWeights":
        """Scale weights from 0, of one type, so that an int64 holds their sum."""
        if values.dtype.kind == "f":
            exponent = _exponent_of_sum(values) - SUM_BITS
            unit = Fraction(2) ** exponent
            scaled = np.ldexp(values, -exponent)
            floor = np.floor(scaled)
            ceiling = np.maximum(np.ceil(scaled), values > 0)  # scaling can underflow to 0
        elif are_whole(values):
            shift = max(int(values.sum()).bit_length() - SUM_BITS, 0)
            unit = Fraction(1 << shift)
            floor = values >> shift
            ceiling = floor + (floor << shift != values)
        else:
            unit = _unit_for_fractions(values)
            scaled = values * unit.denominator
            floor = scaled // unit.numerator
            ceiling = -(-scaled // unit.numerator)
        return cls(values, unit, floor.astype(np.int64), ceiling.astype(np.int64))

    @classmethod
    def exact(cls, values: np.ndarray) -> "ScaledWeights":
        """Scale any weights by the largest unit that divides them all, so that every tie stays.

        The whole numbers are Python's own if an int64 cannot hold their sum.
        """
        if values.dtype == np.int64:
            divisor = int(np.gcd.reduce(values)) or 1
            whole = values // divisor
            return cls(values, Fraction(divisor), whole, whole)
        ratios = [number.as_integer_ratio() for number in values.tolist()]
        denominator = _common_denominator({below for _, below in ratios}, len(values))
        multiples = [above * (denominator // below) for above, below in ratios]
        divisor = math.gcd(*multiples) or 1
        multiples = [multiple // divisor for multiple in multiples]
        whole = np.array(multiples, np.int64 if sum(map(abs, multiples)) < 2**SUM_BITS else object)
        return cls(values, Fraction(divisor, denominator), whole, whole)


def are_whole(values: np.ndarray) -> bool:
    """Return whether the weights are integers by their type."""
    if values.dtype == object:
        return {int}.issuperset(map(type, values.tolist()))
    return values.dtype.kind != "f"


def of_one_type(values: np.ndarray) -> np.ndarray:
    """Return mixed weights as fractions, which add with no rounding, and others as they are."""
    if values.dtype != object or are_whole(values):
        return values
    return np.array([Fraction(number) for number in values], object)


def total(values: np.ndarray) -> float:
    """Return the sum of some weights: exactly if they are whole, and else correctly rounded."""
    if values.dtype.kind == "f":
        return math.fsum(values)
    return int(values.sum()) if are_whole(values) else float(values.sum())


def is_lighter(values: np.ndarray, one: np.ndarray, other: np.ndarray) -> bool:
    """Return whether one set of vertices weighs less than another, however slightly."""
    differences = np.concatenate([values[one & ~other], -values[other & ~one]])
    exact_in_sign = math.fsum(differences) if values.dtype.kind == "f" else differences.sum()
    return bool(exact_in_sign < 0)


def float_below(exact: Fraction) -> float:
    """Return the greatest float that is not above a number, so that a bound stays a bound."""
    nearest = float(exact)
    return nearest if nearest <= exact else math.nextafter(nearest, -math.inf)


def float_above(exact: Fraction) -> float:
    """Return the least float that is not below a number."""
    return -float_below(-exact)


def _unit_for_fractions(values: np.ndarray) -> Fraction:
    """Return a unit in which their sum fits. If it can, it divides them all, and keeps ties."""
    largest_sum = 2**SUM_BITS
    most = len(values) * values.max()  # their true sum could have a vast denominator
    denominator = 1
    for value in values:
        denominator = math.lcm(denominator, value.denominator)
        if most * denominator > largest_sum:
            return most / largest_sum
    return Fraction(1, denominator)


def _common_denominator(denominators: set[int], n: int) -> int:
    common = 1
    for denominator in denominators:
        common = math.lcm(common, denominator)
        if n * sys.getsizeof(common) > _MOST_EXACT_BYTES:
            raise InputError("the weights' common denominator is too long to hold; round them")
    return common


def _exponent_of_sum(values: np.ndarray) -> int:
    """Return the power of two just above the sum, which is taken so that it cannot overflow."""
    _, of_largest = math.frexp(values.max(initial=0))
    _, of_scaled_sum = math.frexp(np.ldexp(values, -of_largest).sum())
    return of_largest + of_scaled_sum
