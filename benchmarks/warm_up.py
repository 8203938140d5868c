"""Load every kernel, so that no benchmark times the compiler or its cache."""

from functools import cache

from cavitycover.rehearsals import REHEARSALS


@cache
def warm_up() -> None:
    """Call each of them once."""
    for rehearsal in REHEARSALS:
        rehearsal()
