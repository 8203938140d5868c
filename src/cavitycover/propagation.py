"""The public entries to message passing, which take any kind of graph.

They stand above both `formats` and `messages`, so that the physics depends on no reader.
"""

from typing import Any

from cavitycover.base.arguments import real_number, whole_number
from cavitycover.formats.objects import as_graph
from cavitycover.messages.surveys import Surveys, propagate_surveys
from cavitycover.messages.sweeps import MAX_Y
from cavitycover.messages.warnings import Warnings, propagate_warnings


def warning_propagation(graph: Any, seed: int = 0, max_sweeps: int = 1000) -> Warnings:
    """Iterate the warning rule, Eq. 10, from random warnings until none of them changes.

    Parameters
    ----------
    graph : anything that `solve` takes.
    seed : chooses the first warnings, and the fresh random order of each sweep.
    max_sweeps : the iteration gives up after updating every warning that many times.
    """
    return propagate_warnings(as_graph(graph), seed, whole_number("max_sweeps", max_sweeps, 1))


def survey_propagation(
    graph: Any, y: float = 2.0, seed: int = 0, max_sweeps: int = 1000, tolerance: float = 1e-6
) -> Surveys:
    """Iterate the survey equation, Eq. 32, from random surveys until they stop moving.

    Parameters
    ----------
    graph : anything that `solve` takes.
    y : the reweighting, from 0 to 100. A larger y favours the clusters of smaller covers.
    seed : chooses the first surveys.
    max_sweeps : the iteration gives up after updating every survey that many times.
    tolerance : it has converged when a sweep moves no survey by this much or more.
        With `tolerance=0`, all `max_sweeps` are made.
    """
    return propagate_surveys(
        as_graph(graph),
        y=real_number("y", y, 0, MAX_Y),
        seed=seed,
        max_sweeps=whole_number("max_sweeps", max_sweeps, 1),
        tolerance=real_number("tolerance", tolerance),
    )
