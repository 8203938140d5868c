"""How a setting stands in the name of a job's file."""


def number_in_name(value: float) -> str:
    """Return a number's shortest exact text: 3 for 3.0."""
    return repr(float(value)).removesuffix(".0")
