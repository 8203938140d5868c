"""Bugs planted in a WP fixed point, and their fate under three update schemes (Sec. IV C, D)."""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below
from cavitycover.messages.warnings import WarningField, rule, set_warning, settle

SCHEMES = ("parallel", "random", "sequential")


def follow_bugs(
    fixed_point: WarningField, bugs: np.ndarray, scheme: str, sweeps: int, rng: np.ndarray
) -> np.ndarray:
    """The number of wrong warnings at the start and after each sweep, once `bugs` are flipped."""
    field = WarningField(fixed_point.ends, fixed_point.warning.copy(), fixed_point.received.copy())
    _flip(field, bugs)
    counts = [len(bugs)]
    for _ in range(sweeps):
        if scheme == "parallel":
            _flip(field, violated(field))
        elif scheme == "random":
            _update_at_random(field, rng)
        else:
            settle(field, 1, 0.0, rng)
        counts.append(int(np.count_nonzero(field.warning != fixed_point.warning)))
    return np.array(counts)


@kernel
def violated(field: WarningField) -> np.ndarray:
    """The messages that Eq. 10 would change."""
    found, count = np.empty(len(field.ends), np.int64), 0
    for message in range(len(found)):
        found[count] = message
        count += rule(field, message) != field.warning[message]
    return found[:count]


@kernel
def _flip(field: WarningField, messages: np.ndarray) -> None:
    for message in messages:
        set_warning(field, message, 1 - field.warning[message])


@kernel
def _update_at_random(field: WarningField, rng: np.ndarray) -> None:
    for _ in range(len(field.ends)):
        message = below(rng, len(field.ends))
        set_warning(field, message, rule(field, message))


def growth(fixed_point: WarningField) -> float:
    """How many warnings one bug changes, on average over every place that it could be put.

    A bug that reaches a vertex changes a reply if no third neighbour warns that vertex.
    """
    received = fixed_point.received
    degree = np.bincount(fixed_point.ends, minlength=len(received))
    changed = np.select(
        [received == 0, received == 1, received == 2], [degree * (degree - 1), 2 * (degree - 1), 2]
    )
    return changed.sum() / len(fixed_point.ends)
