"""Bugs, which are wrong warnings planted in a fixed point, and their fate (Sec. IV C and D)."""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.random import below
from cavitycover.messages.warnings import AT_REST, WarningField, set_warning, settle, warning_rule

# One sweep updates all messages at once; or as many, each drawn at random; or each once, in turn.
SCHEMES = ("parallel", "random", "sequential")


def follow_bugs(
    fixed_point: WarningField, bugs: np.ndarray, scheme: str, sweeps: int, rng: np.ndarray
) -> np.ndarray:
    """Flip the messages `bugs`, and return how many are wrong at first and after each sweep."""
    field = fixed_point.copy()
    _flip(field, bugs)
    counts = [len(bugs)]
    for _ in range(sweeps):
        if scheme == "parallel":
            _flip(field, violated(field))
        elif scheme == "random":
            _update_at_random(field, rng)
        else:
            settle(field, 1, AT_REST, rng)
        counts.append(int(np.count_nonzero(field.warning != fixed_point.warning)))
    return np.array(counts)


def growth(fixed_point: WarningField) -> float:
    """Return how many warnings one bug changes, on average over every message that it could be.

    A bug that reaches a vertex changes that vertex's message to another neighbour, if no third
    neighbour warns the vertex. So each vertex counts such ordered pairs of its neighbours.
    """
    received = fixed_point.received
    degree = np.bincount(fixed_point.ends, minlength=len(received))
    pairs = np.select(
        [received == 0, received == 1, received == 2], [degree * (degree - 1), 2 * (degree - 1), 2]
    )
    return pairs.sum() / len(fixed_point.ends)


@kernel
def violated(field: WarningField) -> np.ndarray:
    """Return the messages that Eq. 10 would change."""
    messages = np.empty(len(field.ends), np.int64)
    count = 0
    for message in range(len(field.ends)):
        messages[count] = message
        count += warning_rule(field, message) != field.warning[message]
    return messages[:count]


@kernel
def _flip(field: WarningField, messages: np.ndarray) -> None:
    for message in messages:
        set_warning(field, message, 1 - field.warning[message])


@kernel
def _update_at_random(field: WarningField, rng: np.ndarray) -> None:
    for _ in range(len(field.ends)):
        message = below(rng, len(field.ends))
        set_warning(field, message, warning_rule(field, message))
