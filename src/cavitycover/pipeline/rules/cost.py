"""What a simulation costs, and what follows from that: its requests, priority and group."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from cavitycover.pipeline.config.layers import Config
from cavitycover.pipeline.rules.job_settings import offered

Estimate = Callable[[Any], float]

# Before any work: Python with its libraries, and the compiler.
_START_MEGABYTES = 400
_START_SECONDS = 0.6
# On Slurm, two Snakemake processes, srun and a starter run beside the script.
_SLURM_MEGABYTES = 700

# Once the data outgrow the cache, the same work slows down by about this power of their size. It
# was fitted to the default run and to jobs of large.yaml.
_CACHE_BYTES = 4e6
_SLOWDOWN_POWER = 0.45
SURVEY_SLOWDOWN_POWER = 0.25  # a sweep reads most of its data in order
_MOST_SLOWDOWN = 25
# The time that is asked for allows for compiling, and for a node that many times as slow.
_SPARE_MINUTES = 2
_SLOW_NODE = 4
_SHORT_MINUTES = 10  # a job that asks for no more is not worth a place in the queue of its own
# Messages get a further thread for each so many bytes. Smaller jobs make better use of the cores by
# running side by side, and with more threads than these, the work between sweeps would dominate.
_BYTES_PER_THREAD = 2e8
_MOST_THREADS = 16


@dataclass(frozen=True)
class Cost:
    """Two estimates for a job: its `bytes`, and its `nanoseconds` if all its data fitted the cache.

    Each is a function of one object, whose attributes are the values that the job is `offered`.
    With a mean degree c there are two more: `graph` counts the vertices and messages of the largest
    graph, and `graphs` those of all.
    """

    config: Config
    section: str | None
    bytes: Estimate
    nanoseconds: Estimate
    slowdown_power: float = _SLOWDOWN_POWER

    @property
    def resources(self) -> dict[str, Callable[[Any], int]]:
        """What the job asks for, and what it is expected to use."""
        return {
            "mem_mb": lambda wildcards: self._megabytes(wildcards) + _SLURM_MEGABYTES,
            "runtime": self._minutes_asked,
            "expected_mb": self._megabytes,
            "expected_seconds": lambda wildcards: round(self._seconds(wildcards)),
            "group_turns": lambda wildcards: 1,  # a cluster's profile allows one at a time
        }

    def threads(self, wildcards: Any) -> int:
        """Return the threads for a job that passes surveys. The estimates hold for one."""
        return min(1 + int(self.bytes(self._values(wildcards)) / _BYTES_PER_THREAD), _MOST_THREADS)

    def priority(self, wildcards: Any) -> float:
        """Return a priority that puts the longest jobs first, so that no core idles at the end."""
        return self._seconds(wildcards)

    def group(self, wildcards: Any) -> str | None:
        """Return the group in which a cluster gets the job, if it is short."""
        return "short" if self._minutes_asked(wildcards) <= _SHORT_MINUTES else None

    def _megabytes(self, wildcards: Any) -> int:
        return _START_MEGABYTES + math.ceil(self.bytes(self._values(wildcards)) / 1e6)

    def _seconds(self, wildcards: Any) -> float:
        values = self._values(wildcards)
        times_the_cache = max(self.bytes(values) / _CACHE_BYTES, 1)
        slowdown = min(times_the_cache**self.slowdown_power, _MOST_SLOWDOWN)
        return _START_SECONDS + slowdown * self.nanoseconds(values) / 1e9

    def _minutes_asked(self, wildcards: Any) -> int:
        return _SPARE_MINUTES + math.ceil(_SLOW_NODE * self._seconds(wildcards) / 60)

    def _values(self, wildcards: Any) -> SimpleNamespace:
        values = SimpleNamespace(**offered(self.config, self.section, wildcards))
        if hasattr(values, "sizes") and hasattr(values, "c"):
            vertices = sum(size["n"] * size["samples"] for size in values.sizes)
            values.graph = values.n * (values.c + 1)
            values.graphs = vertices * (values.c + 1)
        return values
