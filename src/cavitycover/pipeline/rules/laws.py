"""The laws of degrees in the config, each with the name that it has in files."""

import hashlib
from typing import Any

import numpy as np

from cavitycover.graphs.degrees import parsed_law

Law = str | dict[str, float]  # written out, or a power law's exponent and range of degrees
_LONGEST_NAME = 59


def name_of(law: str) -> str:
    """Return 3_0.5-6_0.5 for 3:0.5,6:0.5, since a comma would break cluster jobs, or a digest."""
    name = "-".join(f"{degree}_{share}" for degree, share in sorted(parsed_law(law).items()))
    return name if len(name) <= _LONGEST_NAME else hashlib.sha256(name.encode()).hexdigest()[:12]


def mean_degree(law: Law) -> float:
    """Return a law's mean degree."""
    degrees: Any
    if isinstance(law, str):
        degrees, shares = np.transpose(list(parsed_law(law).items()))
    else:
        degrees = np.arange(law["smallest"], law["largest"] + 1.0)
        shares = degrees ** -law["exponent"]
    return float(np.average(degrees, weights=shares))
