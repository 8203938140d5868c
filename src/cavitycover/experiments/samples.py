"""The random graphs that experiments run on, and the statistics taken over them."""

import logging
import math
import time
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from cavitycover.graphs.graph import Adjacency, Graph
from cavitycover.graphs.random import random_graph
from cavitycover.seeds import derive_seed, stream

Item = TypeVar("Item")
_PROGRESS_SECONDS = 15


class Sample(NamedTuple):
    n: int
    c: float
    number: int
    graph: Graph

    @property
    def adjacency(self) -> Adjacency:
        return self.graph._adjacency

    def key(self) -> dict[str, float]:
        return {"n": self.n, "c": self.c, "sample": self.number}

    def seed(self, seed: int, *task: str | float) -> int:
        return derive_seed(seed, *task, self.n, self.c, self.number)

    def stream(self, seed: int, *task: str | float) -> np.ndarray:
        return stream(self.seed(seed, *task))

    def size_of(self, covered: np.ndarray) -> int:
        """The size of a cover, which is checked first."""
        if not self.adjacency.is_covered_by(covered):
            raise AssertionError(f"an edge is left uncovered in {self.key()}")
        return int(np.count_nonzero(covered))


def draw_samples(family: str, c: float, sizes: list[dict[str, int]], seed: int) -> Iterator[Sample]:
    for size in sizes:
        for number in range(size["samples"]):
            n = size["n"]
            yield Sample(n, c, number, random_graph(n, c, derive_seed(seed, family, n, c, number)))


def progress(items: Iterable[Item], what: str, total: int | None = None) -> Iterator[Item]:
    """Log how far a long loop has come."""
    last = time.monotonic()
    for done, item in enumerate(items):
        if time.monotonic() - last > _PROGRESS_SECONDS:
            last = time.monotonic()
            logging.getLogger(__name__).info(
                "%s: %d%s done", what, done, f" of {total}" * bool(total)
            )
        yield item


def mean_and_error(name: str, values: ArrayLike) -> dict[str, float]:
    """The columns `name` and `name_err`, for independent values."""
    series = np.asarray(values, float)
    error = series.std(ddof=1) / math.sqrt(len(series)) if len(series) > 1 else math.nan
    return {name: series.mean() if len(series) else math.nan, f"{name}_err": error}


def fraction_and_error(name: str, hits: int, trials: int) -> dict[str, float]:
    """The error is the half-width of Wilson's interval, which stays finite at 0 and 1."""
    if not trials:
        return {name: math.nan, f"{name}_err": math.nan}
    error = math.sqrt(hits * (trials - hits) / trials + 0.25) / (trials + 1)
    return {name: hits / trials, f"{name}_err": error}


def decay_rate(name: str, times: np.ndarray, runs: np.ndarray) -> dict[str, float]:
    """Fit exp(-rate t) to the mean of independent runs, with a jackknife error."""

    def fit(curve: np.ndarray) -> float:
        alive = curve > 0
        if alive.sum() < 2:
            return math.nan
        return -np.polyfit(times[alive], np.log(curve[alive]), 1, w=np.sqrt(curve[alive]))[0]

    count = len(runs)
    without_one = [fit(np.delete(runs, run, axis=0).mean(axis=0)) for run in range(count)]
    return {name: fit(runs.mean(axis=0)), f"{name}_err": np.std(without_one) * math.sqrt(count - 1)}


def decay_time(name: str, times: np.ndarray, runs: np.ndarray) -> dict[str, float]:
    rate, error = decay_rate("rate", times, runs).values()
    return {name: 1 / rate, f"{name}_err": error / rate**2}
