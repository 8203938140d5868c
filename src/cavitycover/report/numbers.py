"""Numbers with their errors, as physicists print them."""

import math


def with_error(value: float, error: float, digits: int = 1) -> str:
    """0.52004 and 0.0004 give 0.5200(4)."""
    if math.isnan(value):
        return ""
    if not error > 0:
        return f"{value:.8f}"
    rounded = float(f"{error:.{digits - 1}e}")
    decimals = max(digits - 1 - math.floor(math.log10(rounded)), 0)
    return f"{value:,.{decimals}f}({round(rounded * 10**decimals)})"


def short(value: float, digits: int = 7) -> str:
    """With that many significant digits, and no exponent."""
    if math.isnan(value):
        return ""
    decimals = max(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text
