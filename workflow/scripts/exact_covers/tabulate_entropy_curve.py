"""The entropy of the minimum covers of infinite graphs, on a mesh up to c = e."""

import math

import numpy as np

from cavitycover.pipeline.job import running
from cavitycover.pipeline.rows import Row
from cavitycover.theory.entropy import minimum_cover_entropy

_POINTS = 30
_CROWDING = 1.5  # the power of an even mesh; 1 would leave it even


def entropy_curve() -> list[Row]:
    """Return a row for each c. They lie closer together at small c, where the curve bends most."""
    mesh = math.e * np.linspace(0, 1, _POINTS) ** _CROWDING
    return [{"c": c, "entropy": minimum_cover_entropy(c)} for c in mesh]


if __name__ == "__main__":
    with running() as job:
        job.save_table(entropy_curve())
