"""How soon Ctrl-C ends a call."""

import os
import signal
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

import cavitycover as cc
from benchmarks.timing import verdict
from benchmarks.warm_up import warm_up

_N = 1_000_000
_PRESSED_AFTER = (0.1, 0.4, 0.8, 1.5, 3, 6)  # seconds
_MOST_SECONDS = 1


def delays() -> Iterator[str]:
    """Press Ctrl-C at several moments of each call, at N = 1,000,000, and give the longest wait."""
    warm_up()
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background ignores it
    graph = cc.random_graph(_N, 10)
    edges = graph.edges()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        np.savetxt(path, edges, "%d")
        calls: dict[str, Callable[[], Any]] = {
            "random_graph": lambda: cc.random_graph(_N, 10),
            "from_edges": lambda: cc.Graph.from_edges(edges),
            "read_graph": lambda: cc.read_graph(path),
            "warning_propagation": lambda: cc.warning_propagation(graph),
            "survey_propagation": lambda: cc.survey_propagation(graph, tolerance=0),
            "belief_propagation": lambda: cc.belief_propagation(graph),
            "minimum_covers": lambda: cc.minimum_covers(graph),
            "backbone": lambda: cc.backbone(graph),
            "ensemble": lambda: cc.ensemble(100, assortativity=0.9),
            "solve": lambda: _solve_until_interrupted(graph),
        }
        for name, call in calls.items():
            longest = max(_wait_after(seconds, call) for seconds in _PRESSED_AFTER)
            met = verdict(longest < _MOST_SECONDS, f"{_MOST_SECONDS} s")
            yield f"{name}: {longest:.2f} s {met}"


def _solve_until_interrupted(graph: cc.Graph) -> None:
    cc.solve(graph, time_limit=None)
    raise KeyboardInterrupt


def _wait_after(seconds: float, call: Callable[[], Any]) -> float:
    pressed = time.perf_counter() + seconds
    threading.Timer(seconds, os.kill, (os.getpid(), signal.SIGINT)).start()
    with suppress(KeyboardInterrupt):
        while True:
            call()
    wait = time.perf_counter() - pressed
    for thread in threading.enumerate():  # so that the next call has the machine to itself
        if thread.name == "cavitycover":
            thread.join()
    return wait
