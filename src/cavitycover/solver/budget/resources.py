"""What a piece of the solver may draw on: time, threads and random numbers."""

from typing import NamedTuple

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.base.workers import Workers
from cavitycover.solver.budget.clock import Clock


class Resources(NamedTuple):
    """Its holder may keep as many of the workers busy as it has random streams."""

    clock: Clock
    workers: Workers
    streams: list[np.ndarray]

    @property
    def rng(self) -> np.ndarray:
        """The random stream for work on one thread."""
        return self.streams[0]

    def side_stream(self, purpose: str) -> np.ndarray:
        """Return a new stream, derived from the state of `rng`. Drawing on it disturbs no other."""
        return stream(int(self.rng[0]), purpose)

    def for_all_threads(self) -> "Resources":
        """Return these resources with a stream for each worker, derived from the state of `rng`."""
        state = int(self.rng[0])
        others = [stream(state, "thread", thread) for thread in range(1, self.workers.threads)]
        return self._replace(streams=[self.rng, *others])

    def split_by_thread(self) -> list["Resources"]:
        """Return one set of resources for each of the streams."""
        return [self._replace(streams=[rng]) for rng in self.streams]
