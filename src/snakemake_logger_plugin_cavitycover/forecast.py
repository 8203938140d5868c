"""How far a run has come, by the time that its jobs are expected to take."""

from collections.abc import Mapping

_SECONDS_IF_UNKNOWN = 1  # tables and figures declare no cost
_MOST_OF_A_RUNNING_JOB = 0.9  # it does not count as done before it is, however long it takes


class Forecast:
    """The jobs of one run, by their numbers. Times are in seconds on any one clock."""

    def __init__(self, expected_seconds: Mapping[int, float | None], now: float) -> None:
        self._expected = {
            job: seconds or _SECONDS_IF_UNKNOWN for job, seconds in expected_seconds.items()
        }
        self._began = now
        self._running_since: dict[int, float] = {}
        self._finished: set[int] = set()
        # Of the finished jobs that were timed. Their ratio is this machine's speed.
        self._seconds_expected = float(_SECONDS_IF_UNKNOWN)
        self._seconds_taken = float(_SECONDS_IF_UNKNOWN)

    @property
    def total(self) -> int:
        """The number of jobs."""
        return len(self._expected)

    @property
    def done(self) -> int:
        """The number of jobs that have finished."""
        return len(self._finished)

    def start(self, job: int, now: float) -> None:
        """Note that a job has begun to run, and does not just wait in a cluster's queue."""
        self._running_since[job] = now

    def finish(self, job: int, now: float) -> None:
        """Note that a job has finished."""
        self._finished.add(job)
        if job in self._running_since:
            self._seconds_expected += self._expected[job]
            self._seconds_taken += now - self._running_since.pop(job)

    def share_done(self, now: float) -> float:
        """Return the share of all the work that is done, with that of the running jobs so far."""
        speed = self._seconds_expected / self._seconds_taken
        work = sum(self._expected[job] for job in self._finished)
        for job, since in self._running_since.items():
            work += min(speed * (now - since), _MOST_OF_A_RUNNING_JOB * self._expected[job])
        return work / sum(self._expected.values())

    def seconds_left(self, now: float) -> float | None:
        """Return the time left if the pace so far holds, or None before there is any pace."""
        share = self.share_done(now)
        return (now - self._began) * (1 - share) / share if self._finished else None
