"""Tell a job's log how far a long loop has come."""

import logging
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")
_log = logging.getLogger("cavitycover")
_SECONDS_BETWEEN_LINES = 15


def progress(items: Iterable[Item], what: str, total: int | None = None) -> Iterator[Item]:
    """Yield the items, and now and then log how many of `what` are done."""
    of_total = f" of {total}" if total else ""
    last_line = time.monotonic()
    for done, item in enumerate(items):
        if time.monotonic() - last_line > _SECONDS_BETWEEN_LINES:
            last_line = time.monotonic()
            _log.info("%s: %d%s done", what, done, of_total)
        yield item
