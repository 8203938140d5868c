"""Notes, and refusals that offer a way on.

A reader's error spells out no flag. It lists the readings that may remain, and `read_or_advise`
tries each of them on the file. Only those that work reach the user.
"""

import shlex
from collections import deque
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.formats.options import Dialect

Result = TypeVar("Result")

_MOST_TRIALS = 12  # each reads the whole file again
_MOST_OFFERS = 6
_LONGEST_QUOTE = 40  # characters


class Reading:
    """One way to read a file: a phrase that follows "read it as", and the options to choose it."""

    def __init__(self, meaning: str, **options: Any) -> None:
        self.meaning = meaning
        self.options = options


AS_MATRIX = Reading("an adjacency matrix", format="matrix")
AS_EDGE_LIST = Reading("an edge list", format="edges")
AS_LISTS = Reading("each vertex followed by its neighbours", format="adjlist")
AS_FIRST_COLUMNS = Reading("edges between its first two columns", columns="1,2")
HEADER_OR_RECORD = (Reading("a header", header=True), Reading("part of the graph", header=False))


class Refusal(InputError):
    """An error that names its place in a file, with the readings that may get past it."""

    def __init__(self, message: str, *readings: Reading) -> None:
        super().__init__(message)
        self.readings = readings


def read_or_advise(
    read: Callable[[Dialect], Result], dialect: Dialect, flag_prefix: str = "--"
) -> Result:
    """Return `read(dialect)`. If it refuses, add to the error the flags with which it would not."""
    try:
        return read(dialect)
    except Refusal as refusal:
        message = str(refusal)
        readings = refusal.readings

    working, failures = _try_out(read, dialect, readings)
    if working:
        offers = [
            f"as {meaning} with {_flags(wanted, dialect, flag_prefix)}"
            for meaning, wanted in working
        ]
        raise InputError(f"{message}; read it {', or '.join(offers)}")
    # If every reading meets the same fault, then that fault is the cause, and the doubt is not.
    has_common_fault = len(failures) > 1 and len(set(failures)) == 1
    raise InputError(failures[0] if has_common_fault else message)


def _try_out(
    read: Callable[[Dialect], object], dialect: Dialect, readings: tuple[Reading, ...]
) -> tuple[list[tuple[str, Dialect]], list[str]]:
    """Return the readings that work, and the others' errors. A second doubt is followed up too."""
    waiting = deque((each.meaning, dialect._replace(**each.options)) for each in readings)
    tried = [dialect]
    working: list[tuple[str, Dialect]] = []
    failures = []
    while waiting and len(tried) <= _MOST_TRIALS and len(working) < _MOST_OFFERS:
        meaning, trial = waiting.popleft()
        if trial in tried:
            continue
        tried.append(trial)
        try:
            read(trial)
            working.append((meaning, trial))
        except InputError as error:
            failures.append(str(error))
            for further in error.readings if isinstance(error, Refusal) else ():
                if all(getattr(trial, name) is None for name in further.options):
                    both = f"{meaning} and {further.meaning}"
                    waiting.append((both, trial._replace(**further.options)))
    return working, failures


def _flags(wanted: Dialect, given: Dialect, prefix: str) -> str:
    """Return the flags that turn the given dialect into the wanted one, ready for a shell."""
    flags = []
    for name, value in wanted._asdict().items():
        if value == getattr(given, name):
            continue
        if isinstance(value, bool):
            flags.append(f"{prefix}{name}" if value else f"{prefix}no-{name}")
        else:
            joint = "=" if str(value).startswith("-") else " "  # or it would pass for a flag
            flags.append(f"{prefix}{name}{joint}{shlex.quote(str(value))}")
    return " ".join(flags)


def notes_on_edges(weighted: bool, directed: bool = False) -> list[str]:
    """Return the notes on what a cover has no use for."""
    notes = {"the edges' weights are ignored": weighted, "directions are ignored": directed}
    return [note for note, applies in notes.items() if applies]


def clipped(text: str) -> str:
    """Return as much of a user's text as a message should quote."""
    return text[:_LONGEST_QUOTE]


def first_where(faulty: np.ndarray) -> int | None:
    """Return the first place at which `faulty` is true, which an error then names, or None."""
    return int(faulty.argmax()) if faulty.any() else None
