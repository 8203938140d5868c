"""The arguments of a solve that say nothing about the graph."""

from typing import NamedTuple

from cavitycover.base.arguments import real_number, whole_number
from cavitycover.base.errors import InputError
from cavitycover.base.workers import MAX_THREADS
from cavitycover.messages.field import MAX_Y
from cavitycover.solver.choices import METHODS
from cavitycover.solver.paper_methods import SURVEY_METHODS
from cavitycover.solver.request.referee import Requests


class SolveSettings(NamedTuple):
    """`api.solve` describes each of them."""

    method: str = "auto"
    time_limit: float | None = None
    seed: int = 0
    max_steps: int | None = None
    threads: int = 1
    y: float | None = None
    requests: Requests = Requests()

    def checked(self, weighted: bool) -> "SolveSettings":
        """Return them as plain numbers, or say what is wrong with one."""
        method, time_limit, seed, max_steps, threads, y, requests = self
        if method not in METHODS:
            raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
        if weighted and method != "auto":
            raise InputError(f"the method {method!r} cannot use weights; 'auto' can")
        if y is not None and method not in SURVEY_METHODS:
            raise InputError(
                f"y is for the methods 'survey' and 'clique-survey', not for {method!r}"
            )
        if requests.gap is not None:
            real_number("gap", requests.gap, most=1)
        if requests.callback is not None and not callable(requests.callback):
            raise InputError(f"callback must be a function, not {requests.callback!r:.40}")
        return self._replace(
            time_limit=None if time_limit is None else real_number("time_limit", time_limit),
            seed=whole_number("seed", seed),
            max_steps=None if max_steps is None else whole_number("max_steps", max_steps),
            threads=whole_number("threads", threads, 1, MAX_THREADS),
            y=None if y is None else real_number("y", y, 0, MAX_Y),
        )
