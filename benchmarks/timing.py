"""Clocks, and the verdict that each benchmark prints."""

import multiprocessing
import resource
import time
from collections.abc import Callable
from typing import Any


def timed(function: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[float, Any]:
    began = time.perf_counter()
    result = function(*arguments, **options)
    return time.perf_counter() - began, result


def best_time(repeats: int, function: Callable[..., Any], *arguments: Any, **options: Any) -> float:
    return min(timed(function, *arguments, **options)[0] for _ in range(repeats))


def in_new_process(function: Callable[..., Any], *arguments: Any) -> Any:
    """So that the peak memory is that call's own."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(function, arguments)


def peak_megabytes() -> float:
    """Linux's own count; getrusage would include the parent's peak."""
    try:
        with open("/proc/self/status") as status:
            return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1e3
    except OSError:  # macOS counts bytes
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def verdict(met: bool, target: str) -> str:
    return f"[{'met' if met else 'MISSED'}: {target}]"
