"""The two solvers of the ensemble's equations."""

from collections.abc import Iterator

import numpy as np

import cavitycover as cc
from benchmarks.timing import timed, verdict
from cavitycover.theory.law import solve_law
from cavitycover.theory.models import Model
from cavitycover.theory.optimum import find_optimum

_SEEDS, _SIZE, _SWEEPS = 30, 200_000, 1200


def ensemble() -> Iterator[str]:
    """the time for one y*, and how far x and y* move on a grid 1.5 times as fine and as wide"""
    for c in (2.72, 2.8, 3, 4, 10, 30, 100, 400, 1000):
        seconds, found = timed(cc.ensemble, c)
        x, complexity = solve_law(Model.poisson(c), found.y, 1.5).densities()
        slope = (
            solve_law(Model.poisson(c), found.y + 0.05).densities()[1] - found.complexity
        ) / 0.05
        x_shift, y_shift = abs(x - found.x), abs(complexity / slope)
        met = x_shift < 1e-7 and y_shift < 1e-3 and (seconds < 5 or c > 30)
        judged = verdict(met, "1e-7, 1e-3" + ", 5 s" * (c <= 30)) if c >= 3 else ""
        yield f"c = {c:4}: {seconds:4.1f} s, x moves {x_shift:.0e}, y* moves {y_shift:.0e} {judged}"


def errors() -> Iterator[str]:
    """(population dynamics - exact) / error bar over 30 seeds, with 200,000 members"""
    for c in (3, 4, 6, 10):
        exact = cc.ensemble(c)
        runs = [find_optimum(c, _SIZE, _SWEEPS, seed) for seed in range(_SEEDS)]
        for name, truth in (("x", exact.x), ("y_star", exact.y)):
            values, bars = np.transpose([getattr(run, name) for run in runs])
            scores = ((values - truth) / bars)[np.isfinite(values)]
            if not len(scores):
                yield f"c = {c:2}, {name:6}: undetermined with every seed"
                continue
            spread = np.sqrt(np.mean(scores**2))
            yield (
                f"c = {c:2}, {name:6}: {len(scores)} found, mean {scores.mean():+.2f}, largest "
                f"{abs(scores).max():.1f}, rms {spread:.2f} {verdict(spread < 1.4, 'up to 1')}"
            )
