"""The two solvers of the ensemble's equations: the grid, and population dynamics."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

import cavitycover as cc
from benchmarks.timing import timed, verdict
from cavitycover.graphs.degrees import law_of
from cavitycover.theory.models import Model
from cavitycover.theory.observables import Estimate
from cavitycover.theory.optimum import find_optimum
from cavitycover.theory.survey_law import solve_survey_law

_REFINEMENT = 1.5
_Y_STEP = 0.05  # for the slope of the complexity
# The grid's targets. Those for accuracy hold from c = 3, and that for time up to c = 30.
_LARGEST_X_SHIFT = 1e-7
_LARGEST_Y_SHIFT = 1e-3
_ACCURATE_FROM = 3
_MOST_SECONDS = 5
_QUICK_UP_TO = 30

_CORRELATED_ERROR = 3e-6  # the target in x
_NETWORKS = ("as-22july06.graph", "wiki-Vote.txt", "power.gml", "netscience.graph")

_SEEDS = 30
_POPULATION = 200_000
_SWEEPS = 1200
# True error bars give an rms of 1. Over this many seeds, chance moves that by 0.13; allow three.
_LARGEST_RMS = 1.4


def ensemble() -> Iterator[str]:
    """Time one y*, and see how far x and y* move on a grid 1.5 times as fine and as wide."""
    for c in (2.72, 2.8, 3, 4, 10, 30, 100, 400, 1000):
        seconds, found = timed(cc.ensemble, c)
        x_shift, y_shift = _shifts_on_a_finer_grid(found)
        line = f"c = {c:4}: {seconds:4.1f} s, x moves {x_shift:.0e}, y* moves {y_shift:.0e}"
        if c >= _ACCURATE_FROM:
            is_accurate = x_shift < _LARGEST_X_SHIFT and y_shift < _LARGEST_Y_SHIFT
            line += " " + verdict(is_accurate, f"{_LARGEST_X_SHIFT:.0e}, {_LARGEST_Y_SHIFT:.0e}")
        if _ACCURATE_FROM <= c <= _QUICK_UP_TO:
            line += " " + verdict(seconds < _MOST_SECONDS, f"{_MOST_SECONDS} s")
        yield line


def correlated(folder: str) -> Iterator[str]:
    """Time the theory for correlated degrees, and set it beside the proven x of real networks."""
    long_tail = {d: d**-2.5 for d in range(1, 1001)}
    laws = {f"c = {c}": {"c": c} for c in (2, 10, 100, 1000)} | {"d^-2.5": {"degrees": long_tail}}
    for name, law in laws.items():
        seconds, found = timed(cc.ensemble, **law, assortativity=0.9)
        met = verdict(found.x_err < _CORRELATED_ERROR, f"{_CORRELATED_ERROR:.0e}")
        yield f"{name}, r = 0.9: {seconds:.1f} s, x is good to {found.x_err:.0e} {met}"
    for name in _NETWORKS if folder else ():
        graph = cc.read_graph(Path(folder, name))
        solved = cc.solve(graph)
        by_degrees = cc.ensemble(degrees=law_of(graph.adjacency.degrees()))
        seconds, like = timed(cc.ensemble, like=graph)
        yield (
            f"{name}: x = {solved.size / graph.n_vertices:.4f}, proven: {solved.optimal}; by its "
            f"degrees {by_degrees.x:.4f}; with their correlations {like.x:.4f}, in {seconds:.2f} s"
        )


def errors() -> Iterator[str]:
    """Measure how far population dynamics lies from the grid, in its own error bars."""
    for c in (3, 4, 6, 10):
        exact = cc.ensemble(c)
        runs = [find_optimum(c, _POPULATION, _SWEEPS, seed) for seed in range(_SEEDS)]
        yield f"c = {c:2}, x     : {_scatter([run.x for run in runs], exact.x)}"
        yield f"c = {c:2}, y_star: {_scatter([run.y_star for run in runs], exact.y)}"


def _shifts_on_a_finer_grid(found: cc.Ensemble) -> tuple[float, float]:
    """Return how far x and y* move. The complexity is zero at y*, so its slope gives the second."""
    model = Model.poisson(found.c)
    finer = solve_survey_law(model, found.y, _REFINEMENT).densities()
    ahead = solve_survey_law(model, found.y + _Y_STEP).densities()
    slope = (ahead.complexity - found.complexity) / _Y_STEP
    return abs(finer.x - found.x), abs(finer.complexity / slope)


def _scatter(estimates: list[Estimate], truth: float) -> str:
    values, error_bars = np.transpose(estimates)
    scores = ((values - truth) / error_bars)[np.isfinite(values)]
    if not len(scores):
        return "undetermined with every seed"
    rms = np.sqrt(np.mean(scores**2))
    return (
        f"{len(scores)} found, mean {scores.mean():+.2f}, largest {abs(scores).max():.1f}, "
        f"rms {rms:.2f} {verdict(rms < _LARGEST_RMS, f'below {_LARGEST_RMS}')}"
    )
