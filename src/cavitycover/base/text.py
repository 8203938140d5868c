"""Show a user's text as it is and no more than that, and numbers of any length."""

import sys
from decimal import Decimal

_LONGEST_WRITTEN_OUT = 10**30


def printable(text: str) -> str:
    """Return the text with its control characters escaped."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def brief_number(number: float, form: str = "", beyond: int = _LONGEST_WRITTEN_OUT) -> str:
    """Return a number in that form, but an integer from `beyond` on as in 1.17753e+365.

    Python refuses to write out a very long integer, or to make a float of it.
    """
    is_long = isinstance(number, int) and abs(number) >= beyond
    return f"{Decimal(number):.5e}" if is_long else format(number, form)


def json_number(number: float) -> float | str:
    """Return the number, but as text if it has more digits than Python's readers accept."""
    is_too_long = abs(number) >= 10**sys.int_info.default_max_str_digits
    return f"{Decimal(number):f}" if is_too_long else number
