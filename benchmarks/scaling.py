"""Time and memory on graphs with millions of vertices."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import cavitycover as cc
from benchmarks.release import CHECKOUT, call_in
from benchmarks.timing import peak_megabytes, timed

_WARM_UP_N = 2000


class _Task(NamedTuple):
    """Some work on a random graph of mean degree c."""

    c: float
    run: Callable[[cc.Graph], Any]


class _Cost(NamedTuple):
    """What a task took. The memory includes the graph's."""

    seconds: float
    added_megabytes: float  # above the idle process's


_TASKS = {
    "random graph": _Task(10, lambda graph: cc.random_graph(graph.n_vertices, 10)),
    "WP, 20 sweeps": _Task(10, partial(cc.warning_propagation, max_sweeps=20)),
    "WP decimation": _Task(2, partial(cc.solve, method="warning", time_limit=None)),
    "SP, 20 sweeps": _Task(10, partial(cc.survey_propagation, max_sweeps=20, tolerance=0)),
    "SP decimation": _Task(10, partial(cc.solve, method="survey", time_limit=None)),
    "GLR": _Task(10, partial(cc.solve, method="glr", time_limit=None)),
    "Gazmuri": _Task(10, partial(cc.solve, method="gazmuri", time_limit=None)),
}


def growth() -> Iterator[str]:
    """Measure how time and memory grow from N = 300,000 to 3,000,000."""
    for name, task in _TASKS.items():
        _warm_up(task)  # here too, so that the compiler's memory is in neither measurement
        small = call_in(CHECKOUT, _measure, name, 300_000)
        large = call_in(CHECKOUT, _measure, name, 3_000_000)
        time_factor = large.seconds / small.seconds
        memory_factor = large.added_megabytes / max(small.added_megabytes, 1)
        yield (
            f"{name:14} c = {task.c:2}: "
            f"{small.seconds:5.2f} to {large.seconds:5.2f} s (x{time_factor:.0f}), "
            f"{small.added_megabytes:4.0f} to {large.added_megabytes:4.0f} MB "
            f"(x{memory_factor:.0f})"
        )


def _warm_up(task: _Task) -> None:
    task.run(cc.random_graph(_WARM_UP_N, task.c))


def _measure(name: str, n: int) -> _Cost:
    """Run a task on n vertices. It goes by its name, since a lambda cannot be sent to a process."""
    task = _TASKS[name]
    _warm_up(task)
    idle = peak_megabytes()
    seconds, _ = timed(task.run, cc.random_graph(n, task.c))
    return _Cost(seconds, peak_megabytes() - idle)
