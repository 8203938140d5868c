"""A law of degrees as users give it, checked and normalised."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from cavitycover.base.errors import InputError, real_number, whole_number

MAX_HUB, MAX_CLIQUE_SIZE = 10_000_000, 100


def checked_law(degrees: Any) -> tuple[np.ndarray, np.ndarray]:
    """The degrees that occur, in rising order, and their shares."""
    if not isinstance(degrees, Mapping) and not hasattr(degrees, "items"):
        raise InputError("degrees must map each degree to its share, such as {3: 0.5, 6: 0.5}")
    law = {}
    for degree, share in degrees.items():
        degree = whole_number("a degree", degree, 0, MAX_HUB)
        law[degree] = real_number(f"the share of degree {degree}", share)
        if math.isinf(law[degree]):
            raise InputError(f"the share of degree {degree} must be finite")
    present = sorted(degree for degree in law if law[degree] > 0)
    if not present:
        raise InputError("the law of degrees is empty: no degree has a share above 0")
    shares = np.array([law[degree] for degree in present]) / max(law.values())
    return np.array(present), shares / shares.sum()


def parsed_law(text: str) -> dict[int, float]:
    """From "3:0.5,6:0.5". A degree alone has the share 1."""
    law: dict[int, float] = {}
    for entry in text.split(","):
        degree, colon, share = entry.partition(":")
        try:
            key, value = int(degree), float(share) if colon else 1.0
        except ValueError:
            raise InputError(f"a law is written like 3:0.5,6:0.5, unlike {entry!r}") from None
        if key in law:
            raise InputError(f"the law gives degree {key} twice")
        law[key] = value
    checked_law(law)
    return law


def checked_ensemble(c: Any, degrees: Any, clique_size: Any) -> int:
    """Returns the clique size, once it is clear which ensemble is meant."""
    size = whole_number("clique_size", clique_size, 2, MAX_CLIQUE_SIZE)
    if (c is None) == (degrees is None):
        raise InputError("give either the mean degree c or a law of degrees")
    if degrees is not None and size > 2:
        raise InputError("graphs of cliques take the mean degree c, and no law of degrees")
    return size
