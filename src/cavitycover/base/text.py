"""Show a user's text as it is and no more than that, and numbers of any length."""

from decimal import Decimal

_LONGEST_WRITTEN_OUT = 10**30


def printable(text: str) -> str:
    """Return the text with its control characters escaped."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def brief_number(number: float, beyond: int = _LONGEST_WRITTEN_OUT) -> str:
    """Return a number in full, but an integer from `beyond` on as in 1.17753e+365.

    Python refuses to write out a very long integer.
    """
    is_long = isinstance(number, int) and abs(number) >= beyond
    return f"{Decimal(number):.5e}" if is_long else str(number)
