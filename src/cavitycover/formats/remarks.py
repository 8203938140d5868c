"""What the readers' notes and errors have in common."""

import numpy as np

EDGE_WEIGHTS_NOTE = "the edges' weights are ignored"
_DIRECTIONS_NOTE = "directions are ignored"
_LONGEST_QUOTE = 40  # characters


def notes_on_edges(weighted: bool, directed: bool) -> list[str]:
    """Return the notes on what a cover has no use for."""
    notes = []
    if weighted:
        notes.append(EDGE_WEIGHTS_NOTE)
    if directed:
        notes.append(_DIRECTIONS_NOTE)
    return notes


def clipped(text: str) -> str:
    """Return as much of a user's text as a message should quote."""
    return text[:_LONGEST_QUOTE]


def first_where(faulty: np.ndarray) -> int | None:
    """Return the first place at which `faulty` is true, which an error then names, or None."""
    return int(faulty.argmax()) if faulty.any() else None
