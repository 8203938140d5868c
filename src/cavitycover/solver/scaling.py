"""Turn any weights into whole numbers that the kernels can add, with no loss of rigour."""

import math
from fractions import Fraction

import numpy as np

_SUM_BITS = 60  # of the scaled weights' sum; kernels need a little room above it in an int64


class ScaledWeights:
    """The user's weights, and the whole numbers that enclose them.

    Attributes
    ----------
    values : array
        The weights as given: floats, or else integers of a type that holds their sum.
    are_whole : bool
        Whether they are integers.
    floor, ceiling : int64 arrays
        The weights rounded down and up, in units of 2^`exponent`.
    """

    def __init__(self, values: np.ndarray) -> None:
        self.values = values
        self.are_whole = values.dtype.kind != "f"
        if self.are_whole:
            self.exponent = max(int(values.sum()).bit_length() - _SUM_BITS, 0)
            floor = values >> self.exponent
            ceiling = -(-values >> self.exponent)
        else:
            self.exponent = _exponent_of_sum(values) - _SUM_BITS
            scaled = np.ldexp(values, -self.exponent)
            floor = np.floor(scaled)
            ceiling = np.maximum(np.ceil(scaled), values > 0)  # scaling can underflow to 0
        self.floor = floor.astype(np.int64)
        self.ceiling = ceiling.astype(np.int64)

    def total(self, covered: np.ndarray) -> float:
        """Return the weight of a set of vertices, exactly or else correctly rounded."""
        chosen = self.values[covered]
        return int(chosen.sum()) if self.are_whole else math.fsum(chosen)

    def from_units(self, units: int) -> float:
        """Return that many units as a weight, rounded down, so that a bound stays a bound."""
        if self.are_whole:
            return units << self.exponent
        exact = units * Fraction(2) ** self.exponent
        nearest = float(exact)
        return nearest if nearest <= exact else math.nextafter(nearest, 0)


def _exponent_of_sum(values: np.ndarray) -> int:
    """Return the power of two just above the sum, which is taken so that it cannot overflow."""
    _, of_largest = math.frexp(values.max(initial=0))
    _, of_scaled_sum = math.frexp(np.ldexp(values, -of_largest).sum())
    return of_largest + of_scaled_sum
