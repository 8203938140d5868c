"""Numbers with their errors, as physicists print them. NaN is printed as nothing."""

import math

_DECIMALS_IF_EXACT = 8


def with_error(value: float, error: float, digits: int = 1) -> str:
    """Return the value with its error in brackets: 0.52004 and 0.0004 give 0.5200(4)."""
    if math.isnan(value):
        return ""
    if not error > 0:
        return f"{value:.{_DECIMALS_IF_EXACT}f}"
    rounded_error = float(f"{error:.{digits - 1}e}")
    decimals = _decimals_to_show(rounded_error, digits)
    return f"{value:,.{decimals}f}({round(rounded_error * 10**decimals)})"


def short(value: float, digits: int = 7) -> str:
    """Return the value with that many significant digits, and no exponent or trailing zeros."""
    if math.isnan(value):
        return ""
    decimals = _decimals_to_show(value, digits) if value else 0
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def _decimals_to_show(value: float, digits: int) -> int:
    return max(digits - 1 - math.floor(math.log10(abs(value))), 0)
