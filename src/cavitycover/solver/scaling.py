"""Turn any weights into whole numbers that the kernels can add, with no loss of rigour.

The user's weights come as an array of floats, of integers, or of fractions. Integers have a type
that holds their sum.
"""

import math
from fractions import Fraction

import numpy as np

SUM_BITS = 60  # of the scaled weights' sum; kernels need a little room above it in an int64


class ScaledWeights:
    """Weights from 0, and the whole numbers that enclose them.

    Attributes
    ----------
    values : array
        The weights as given.
    unit : Fraction
    floor, ceiling : int64 arrays
        The weights in that unit, rounded down and up.
    """

    def __init__(self, values: np.ndarray) -> None:
        self.values = values
        if values.dtype.kind == "f":
            exponent = _exponent_of_sum(values) - SUM_BITS
            self.unit = Fraction(2) ** exponent
            scaled = np.ldexp(values, -exponent)
            floor = np.floor(scaled)
            ceiling = np.maximum(np.ceil(scaled), values > 0)  # scaling can underflow to 0
        else:
            self.unit = _unit_for(values)
            scaled = values * self.unit.denominator
            floor = scaled // self.unit.numerator
            ceiling = -(-scaled // self.unit.numerator)
        self.floor = floor.astype(np.int64)
        self.ceiling = ceiling.astype(np.int64)


def are_whole(values: np.ndarray) -> bool:
    """Return whether the weights are integers by their type."""
    if values.dtype == object:
        return not any(isinstance(value, Fraction) for value in values[:1])  # all are alike
    return values.dtype.kind != "f"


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


def _unit_for(values: np.ndarray) -> Fraction:
    """Return a unit for integers or fractions. If it can, it divides them all, and keeps ties."""
    largest_sum = 2**SUM_BITS
    if are_whole(values):
        return Fraction(2 ** max(int(values.sum()).bit_length() - SUM_BITS, 0))
    most = len(values) * values.max()  # their true sum could have a vast denominator
    denominator = 1
    for value in values:
        denominator = math.lcm(denominator, value.denominator)
        if most * denominator > largest_sum:
            return most / largest_sum
    return Fraction(1, denominator)


def _exponent_of_sum(values: np.ndarray) -> int:
    """Return the power of two just above the sum, which is taken so that it cannot overflow."""
    _, of_largest = math.frexp(values.max(initial=0))
    _, of_scaled_sum = math.frexp(np.ldexp(values, -of_largest).sum())
    return of_largest + of_scaled_sum
