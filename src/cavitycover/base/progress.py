"""Tell a job's log how far a long loop has come."""

import logging
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")
log = logging.getLogger("cavitycover")
_PROGRESS_SECONDS = 15


def progress(items: Iterable[Item], what: str, total: int | None = None) -> Iterator[Item]:
    last = time.monotonic()
    for done, item in enumerate(items):
        if time.monotonic() - last > _PROGRESS_SECONDS:
            last = time.monotonic()
            log.info("%s: %d%s done", what, done, f" of {total}" * bool(total))
        yield item
