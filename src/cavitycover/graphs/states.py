"""What is known about a vertex: its choice in one cover, and its state in all the minimum ones."""

import numpy as np

UNDECIDED = -1  # in place of a choice, or of a state

# The two choices. They also number the columns of arrays that go by choice.
UNCOVERED = 0
COVERED = 1

# The states of Eq. 3. By Eq. 8, each is the number of warnings received, counted up to two.
NEVER_COVERED = 0
JOKER = 1
ALWAYS_COVERED = 2


def all_undecided(n: int) -> np.ndarray:
    """Return the choices, or the states, of n vertices about which nothing is known."""
    return np.full(n, UNDECIDED, np.int8)


def is_frozen(states: np.ndarray) -> np.ndarray:
    """Return the set of the vertices on which all minimum covers agree."""
    return (states == NEVER_COVERED) | (states == ALWAYS_COVERED)


def states_from(occurs: np.ndarray) -> np.ndarray:
    """Return the states, given whether each vertex occurs uncovered and covered, as two columns."""
    is_ever_uncovered, is_ever_covered = occurs.T
    frozen_as = np.where(is_ever_covered, ALWAYS_COVERED, NEVER_COVERED)
    return np.where(is_ever_uncovered & is_ever_covered, JOKER, frozen_as).astype(np.int8)
