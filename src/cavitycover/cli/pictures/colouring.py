"""What a picture says about each vertex. This module does not load Matplotlib."""

from typing import NamedTuple

import numpy as np

from cavitycover.graphs.states import ALWAYS_COVERED, JOKER, NEVER_COVERED, UNDECIDED

# From one end of the scale of probabilities to the other. They also differ in grey.
UNCOVERED_COLOUR = "#9CD0F0"
JOKER_COLOUR = "#F5D565"
COVERED_COLOUR = "#D55E00"
_UNKNOWN_COLOUR = "#DDDDDD"


class Group(NamedTuple):
    """Vertices that are drawn alike."""

    name: str
    members: np.ndarray  # a set of vertices
    colour: str
    marker: str = "o"

    @property
    def label(self) -> str:
        """Its entry in a legend."""
        return f"{self.name} ({np.count_nonzero(self.members):,})"


class Colouring(NamedTuple):
    """Groups that hold each vertex once. The arrays are there if the covers have been counted."""

    groups: list[Group]
    probabilities: np.ndarray | None = None  # of all the vertices
    joker_probabilities: np.ndarray = np.empty(0)


def by_cover(covered: np.ndarray) -> Colouring:
    """Return the colouring that shows one cover."""
    inside = Group("in the cover", covered, COVERED_COLOUR)
    return Colouring([inside, Group("outside it", ~covered, UNCOVERED_COLOUR)])


def by_states(states: np.ndarray, probabilities: np.ndarray | None) -> Colouring:
    """Return the colouring that shows all the minimum covers. Frozen vertices are squares."""
    groups = [
        Group("always covered", states == ALWAYS_COVERED, COVERED_COLOUR, marker="s"),
        Group("jokers", states == JOKER, JOKER_COLOUR),
        Group("never covered", states == NEVER_COVERED, UNCOVERED_COLOUR, marker="s"),
    ]
    if (states == UNDECIDED).any():
        groups.append(Group("undecided", states == UNDECIDED, _UNKNOWN_COLOUR))
    if probabilities is None:
        return Colouring(groups)
    return Colouring(groups, probabilities, probabilities[states == JOKER])
