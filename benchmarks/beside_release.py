"""Message passing in this checkout, timed in turn with the same work in the earlier release.

The functions that go to the release's process use only the public names that it has too.
"""

import zlib
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import cavitycover as cc
from benchmarks import families
from benchmarks.release import CHECKOUT, call_in, process_in, released_files
from benchmarks.timing import peak_megabytes, timed, verdict

_C = 10
_MILLION = 10**6
_TEN_MILLION = 10**7
_WARM_UP_N = 50_000
_WARM_UP_SECONDS = 2

_SWEEP_ROUNDS = 15
_UPDATES_PER_ROUND = 200_000_000
_DECIMATION_ROUNDS = 5  # at a million vertices; the quickest counts
_WEIGHTED_SECONDS = (5, 10, 20)  # for the release; this checkout gets half

# The targets.
_LEAST_GAIN_FROM_TWO_THREADS = 1.5
_SURVEY_RATIO = 1 / 3
_LARGEST_SURVEY_X = 0.6820
_MOST_GROWTH = 14
_MOST_MEGABYTES = 4000
_LARGEST_AUTO_X = 0.68205
_DRAWING_RATIO = 0.5

# For each kind of graph: how to draw it, and the target for a sweep's ratio.
_SWEEP_KINDS: dict[str, tuple[Callable[[], cc.Graph], float]] = {
    "N = 1,000,000, c = 10": (lambda: cc.random_graph(_MILLION, _C), 0.4),
    "N = 50,000, c = 10": (lambda: cc.random_graph(50_000, _C), 0.75),
    "N = 6400, c = 400": (lambda: cc.random_graph(6400, 400), 1.0),
    "a power law, N = 200,000": (lambda: families.power_law(200_000, seed=0), 1.0),
}


class _Run(NamedTuple):
    """One call of `solve`. The memory includes the graph's."""

    seconds: float
    megabytes: float
    weight: float
    lower_bound: float
    checksum: int  # of the cover


def sweeps() -> Iterator[str]:
    """Time a sweep of SP on one thread, in the release and now."""
    for kind, (_, most) in _SWEEP_KINDS.items():
        with process_in(released_files()) as release, process_in(CHECKOUT) as checkout:
            rounds = [
                [process.apply(_sweep_nanoseconds, [kind]) for process in (release, checkout)]
                for _ in range(_SWEEP_ROUNDS)
            ]
        old, new = np.median(rounds, axis=0)
        met = verdict(new <= most * old, str(most))
        yield f"{kind}: {old:.2f} and {new:.2f} ns per message, ratio {new / old:.2f} {met}"


def millions() -> Iterator[str]:
    """Time SP decimation and `auto` at one and at ten million vertices, in the release and now."""
    rounds = [
        [_survey(CHECKOUT, _MILLION, threads) for threads in (1, 2)]
        for _ in range(_DECIMATION_ROUNDS)
    ]
    one, two = (min(runs) for runs in zip(*rounds, strict=True))
    yield f"N = 10^6, the release: {_described(_survey(released_files(), _MILLION, 2), _MILLION)}"
    yield f"N = 10^6, one thread: {_described(one, _MILLION)}"
    gain = one.seconds / two.seconds
    met = verdict(
        gain >= _LEAST_GAIN_FROM_TWO_THREADS and one.checksum == two.checksum,
        f"{_LEAST_GAIN_FROM_TWO_THREADS} times, the same cover",
    )
    yield f"N = 10^6, two threads: {_described(two, _MILLION)}; {gain:.2f} times as fast {met}"

    old = _survey(released_files(), _TEN_MILLION, 2)
    new = _survey(CHECKOUT, _TEN_MILLION, 2)
    yield f"N = 10^7, the release: {_described(old, _TEN_MILLION)}"
    ratio = new.seconds / old.seconds
    met = verdict(
        ratio <= _SURVEY_RATIO and new.weight <= _LARGEST_SURVEY_X * _TEN_MILLION,
        f"{_SURVEY_RATIO:.2f}, x = {_LARGEST_SURVEY_X}",
    )
    yield f"N = 10^7, two threads: {_described(new, _TEN_MILLION)}; ratio {ratio:.2f} {met}"
    growth = new.seconds / two.seconds
    yield f"From 10^6: {growth:.1f} times {verdict(growth <= _MOST_GROWTH, str(_MOST_GROWTH))}"
    met = verdict(new.megabytes <= _MOST_MEGABYTES, f"{_MOST_MEGABYTES} MB")
    yield f"Memory: {new.megabytes:.0f} MB {met}"

    limit = old.seconds / 2
    for threads in (1, 2):
        run = call_in(CHECKOUT, _solve, _TEN_MILLION, time_limit=limit, threads=threads)
        met = verdict(run.weight <= _LARGEST_AUTO_X * _TEN_MILLION, f"x = {_LARGEST_AUTO_X}")
        yield f"auto in {limit:.0f} s, threads={threads}: {_described(run, _TEN_MILLION)} {met}"


def drawing() -> Iterator[str]:
    """Time `random_graph` at ten million vertices, in the release and now."""
    old_seconds, old_checksum = call_in(released_files(), _draw)
    new_seconds, new_checksum = call_in(CHECKOUT, _draw)
    ratio = new_seconds / old_seconds
    met = verdict(
        ratio <= _DRAWING_RATIO and old_checksum == new_checksum,
        f"{_DRAWING_RATIO}, the same graph",
    )
    yield f"{old_seconds:.1f} and {new_seconds:.1f} s, ratio {ratio:.2f} {met}"


def weighted_million() -> Iterator[str]:
    """Solve a million weighted vertices on two threads, in half the time that the release gets."""
    for limit in _WEIGHTED_SECONDS:
        old, new = (
            call_in(files, _solve, _MILLION, is_weighted=True, time_limit=seconds, threads=2)
            for files, seconds in ((released_files(), limit), (CHECKOUT, limit / 2))
        )
        met = verdict(new.weight <= old.weight, "no heavier")
        yield f"{old.weight:,} in {old.seconds:.1f} s, {new.weight:,} in {new.seconds:.1f} s {met}"


def _survey(files: Path, n: int, threads: int) -> _Run:
    return call_in(files, _solve, n, method="survey", time_limit=None, threads=threads)


def _described(run: _Run, n: int) -> str:
    return (
        f"{run.seconds:.1f} s, {run.megabytes:.0f} MB, "
        f"x = {run.weight / n:.6f}, at least {run.lower_bound / n:.4f}"
    )


@cache
def _graph_of(kind: str) -> cc.Graph:
    draw, _ = _SWEEP_KINDS[kind]
    return draw()


def _sweep_nanoseconds(kind: str) -> float:
    """Return a sweep's time for each message, with the time to start left out."""
    graph = _graph_of(kind)
    n_messages = 2 * graph.n_edges
    n_sweeps = _UPDATES_PER_ROUND // n_messages
    start, _ = timed(cc.survey_propagation, graph, max_sweeps=1, tolerance=0)
    whole, _ = timed(cc.survey_propagation, graph, max_sweeps=1 + n_sweeps, tolerance=0)
    return (whole - start) * 1e9 / (n_sweeps * n_messages)


def _solve(n: int, is_weighted: bool = False, **options: Any) -> _Run:
    def solve(n: int, options: dict[str, Any]) -> tuple[float, cc.Solution]:
        graph = cc.random_graph(n, _C)
        weights = families.whole_weights(graph) if is_weighted else None
        return timed(cc.solve, graph, weights=weights, **options)

    solve(_WARM_UP_N, options | {"time_limit": options["time_limit"] and _WARM_UP_SECONDS})
    seconds, found = solve(n, options)
    megabytes = peak_megabytes()
    return _Run(seconds, megabytes, found.weight, found.lower_bound, hash(tuple(found.cover)))


def _draw() -> tuple[float, int]:
    """Return the seconds, and a checksum of the edges."""
    cc.random_graph(_WARM_UP_N, _C)
    seconds, graph = timed(cc.random_graph, _TEN_MILLION, _C)
    return seconds, zlib.crc32(np.ascontiguousarray(graph.edges(), np.int64).data)
