"""Measure time and memory, and word the verdict that each benchmark prints."""

import resource
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any


def timed(function: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[float, Any]:
    """Make one call, and return its seconds and its result."""
    began = time.perf_counter()
    result = function(*arguments, **options)
    return time.perf_counter() - began, result


def best_time(repeats: int, function: Callable[..., Any], *arguments: Any, **options: Any) -> float:
    """Return the seconds of the quickest of several calls. That leaves out any compiling."""
    return min(timed(function, *arguments, **options)[0] for _ in range(repeats))


def peak_megabytes() -> float:
    """Return the most memory that this process has held."""
    # On Linux, getrusage would include the parent's peak.
    status = Path("/proc/self/status")
    if not status.exists():  # macOS, which counts bytes
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    peak = next(line for line in status.read_text().splitlines() if line.startswith("VmHWM"))
    _, kilobytes, _ = peak.split()
    return int(kilobytes) / 1e3


def verdict(met: bool, target: str) -> str:
    """Return a tag that names a target, and says whether it was met."""
    return f"[{'met' if met else 'MISSED'}: {target}]"
