"""Make many sweeps in short calls of a kernel, so that interrupted work soon stops."""

from collections.abc import Callable


def sweep_in_slices(
    sweep: Callable[[int], tuple[int, bool]],
    max_sweeps: int,
    n_messages: int,
    updates_per_call: int,
) -> tuple[int, bool]:
    """Return the number of sweeps made, and whether they converged.

    `sweep(k)` makes up to k more of them, and returns the same two things.
    """
    sweeps_per_call = 1 + updates_per_call // (1 + n_messages)
    done = 0
    converged = False
    while done < max_sweeps and not converged:
        made, converged = sweep(min(sweeps_per_call, max_sweeps - done))
        done += made
    return done, converged
