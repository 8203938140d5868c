"""Errors that a user can act on, and the argument checks that raise them."""

import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from numbers import Integral, Real


class InputError(ValueError):
    """Bad input. The message names the cause and the place; commands print it and exit with 2."""


class ConvergenceError(RuntimeError):
    """A calculation did not converge, so there is no number to return."""


@contextmanager
def plain_errors() -> Iterator[None]:
    """Exit with a message where Snakemake would print a traceback."""
    try:
        yield
    except (InputError, OSError) as error:
        print(f"cavitycover: {error}", file=sys.stderr)
        sys.exit(2)


def whole_number(name: str, value: object, least: int = 0, most: float = math.inf) -> int:
    """Return `value` as an int; 1e6 counts as whole."""
    number = real_number(name, value, least, most)
    if isinstance(value, Integral):
        return int(value)
    if not number.is_integer():
        raise InputError(f"{name} must be a whole number, not {value!r}")
    return int(number)


def real_number(name: str, value: object, least: float = 0, most: float = math.inf) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"{name} must be a number, not {value!r}")
    if not least <= float(value) <= most:
        span = f"at least {least:g}" if most == math.inf else f"between {least:g} and {most:g}"
        raise InputError(f"{name} must be {span}, not {value}")
    return float(value)
