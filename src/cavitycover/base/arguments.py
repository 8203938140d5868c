"""Check the numbers that users pass. An error calls the argument by the `name` given."""

import math
from numbers import Integral, Real

from cavitycover.base.errors import InputError
from cavitycover.base.text import brief_number


def whole_number(name: str, value: object, least: int = 0, most: float = math.inf) -> int:
    """Return `value` as an int, if it is whole and in range. 1e6 counts as whole."""
    number = real_number(name, value, least, most)
    if isinstance(value, Integral):
        return int(value)
    if not number.is_integer():
        raise InputError(f"{name} must be a whole number, not {value!r}")
    return int(number)


def real_number(name: str, value: object, least: float = 0, most: float = math.inf) -> float:
    """Return `value` as a float, if it is a number from `least` to `most`."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"{name} must be a number, not {value!r}")
    number = _nearest_float(value)
    if not least <= number <= most:
        span = f"at least {least:g}" if most == math.inf else f"between {least:g} and {most:g}"
        raise InputError(f"{name} must be {span}, not {_shown(value)}")
    return number


def _nearest_float(value: Real) -> float:
    try:
        return float(value)
    except OverflowError:
        return -math.inf if value < 0 else math.inf


def _shown(value: Real) -> str:
    return brief_number(int(value)) if isinstance(value, Integral) else str(value)
