"""What is known about a vertex. The first three are the true states of Eq. 3, as WP codes them."""

import numpy as np

from cavitycover.messages.warnings import ALWAYS_COVERED, JOKER, NEVER_COVERED

__all__ = ["ALWAYS_COVERED", "COVER", "JOKER", "NEVER_COVERED", "UNCOVER", "UNDECIDED"]

UNDECIDED = -1

# A vertex's two choices in one cover. They also number the columns of arrays that go by choice.
UNCOVER = 0
COVER = 1


def all_undecided(n: int) -> np.ndarray:
    """Return the states of n vertices about which nothing is known."""
    return np.full(n, UNDECIDED, np.int8)


def is_frozen(states: np.ndarray) -> np.ndarray:
    """Return the set of the vertices on which all minimum covers agree."""
    return (states == NEVER_COVERED) | (states == ALWAYS_COVERED)


def states_from(occurs: np.ndarray) -> np.ndarray:
    """Return the states, given whether each vertex occurs uncovered and covered, as two columns."""
    is_ever_uncovered, is_ever_covered = occurs.T
    frozen_as = np.where(is_ever_covered, ALWAYS_COVERED, NEVER_COVERED)
    return np.where(is_ever_uncovered & is_ever_covered, JOKER, frozen_as).astype(np.int8)
