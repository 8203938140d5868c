"""The random graphs that experiments run on."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from cavitycover.base.seeds import derive_seed, stream
from cavitycover.decimation.surveys import Schedule, decimate_surveys
from cavitycover.graphs.graph import Adjacency, Graph
from cavitycover.graphs.random import random_graph
from cavitycover.messages.warnings import WarningField, random_field, settle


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


def draw_samples(
    family: str, c: float, sizes: list[dict[str, int]], seed: int, **kind: Any
) -> Iterator[Sample]:
    """`kind` goes to `random_graph`. With a law of degrees, c is only a name."""
    for size in sizes:
        for number in range(size["samples"]):
            n, own_seed = size["n"], derive_seed(seed, family, size["n"], c, number)
            yield Sample(
                n, c, number, random_graph(n, None if "degrees" in kind else c, own_seed, **kind)
            )


def survey_cover(sample: Sample, schedule: Schedule, seed: int) -> int:
    rng = sample.stream(seed, "decimation", schedule.rule)
    return sample.size_of(decimate_surveys(sample.adjacency, schedule, rng))


def warning_fixed_point(edges: np.ndarray, n: int, rng: np.ndarray) -> WarningField:
    """Below e, all but the few warnings around odd cycles settle well within 200 sweeps."""
    field = random_field(edges, n, rng)
    settle(field, 200, 1.0, rng)
    return field
