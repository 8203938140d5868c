"""Write a file whole or not at all: first as a hidden draft, which is then renamed."""

import glob
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from cavitycover.base.errors import InputError

_LONGEST_STEM = 100  # characters; a draft's name must still fit the file system's limit
_TAG_BYTES = 4  # of the random tag that keeps two writers' drafts apart


@contextmanager
def atomic_file(path: str | os.PathLike[str], durable: bool = True) -> Iterator[BinaryIO]:
    """Yield a draft that replaces `path` once the block ends without an error.

    A `durable` file has reached the disk by then, and survives a power cut.
    """
    target = Path(os.path.realpath(path))
    tag = secrets.token_hex(_TAG_BYTES)
    draft = target.with_name(f".{target.name[:_LONGEST_STEM]}.{tag}.partial")
    try:
        with open(draft, "xb") as stream:
            yield stream
            if durable:
                stream.flush()
                os.fsync(stream.fileno())
        os.replace(draft, target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


def drafts_of(path: Path) -> list[Path]:
    """Return the drafts of `path` that exist, such as those left by a killed process."""
    stem = glob.escape(path.name[:_LONGEST_STEM])
    any_tag = "??" * _TAG_BYTES
    return list(path.parent.glob(f".{stem}.{any_tag}.partial"))
