"""Sec. V C: the mean degree at which each instability of the 1RSB solution ends."""

import scipy

from cavitycover.pipeline.job import running
from cavitycover.pipeline.rows import Row
from cavitycover.theory.ensemble import ensemble

_CROSSINGS_LIE_IN = (12, 50)
_RESOLUTION = 1e-4


def instabilities() -> list[Row]:
    """Return a row for each eigenvalue, with the c at which it falls through 1 at y*."""
    return [
        {"eigenvalue": name, "c": _crossing(name), "c_err": _RESOLUTION}
        for name in ("lambda_max", "lambda_two")
    ]


def _crossing(eigenvalue: str) -> float:
    def excess(c: float) -> float:
        return getattr(ensemble(c), eigenvalue) - 1

    return scipy.optimize.brentq(excess, *_CROSSINGS_LIE_IN, xtol=_RESOLUTION)


if __name__ == "__main__":
    with running() as job:
        job.save_table(instabilities())
