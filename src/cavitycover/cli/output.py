"""Write to the place that `--output` names: a file, a pipe or device, or "-"."""

import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path

from cavitycover.base.atomic import atomic_file
from cavitycover.base.errors import InputError

STANDARD_OUTPUT = "-"


def check_output(path: str, inputs: Iterable[str]) -> None:
    """Refuse a place that cannot be written, or is one of the inputs, before any work is lost."""
    if path == STANDARD_OUTPUT or _is_stream(path):
        return
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if not os.access(target.parent, os.W_OK) or not target.parent.is_dir():
        raise InputError(f"cannot write {path}: its folder is missing or read-only")
    for name in inputs:
        source = os.path.expanduser(name)
        if target.exists() and os.path.exists(source) and target.samefile(source):
            raise InputError(f"--output would overwrite the input, {name}")


def write_output(path: str, content: bytes) -> None:
    """Write the content. An ordinary file is replaced whole, or else stays as it was."""
    if path == STANDARD_OUTPUT:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    elif _is_stream(path):
        try:
            Path(path).write_bytes(content)
        except OSError as error:
            raise InputError(f"cannot write {path}: {error.strerror}") from None
    else:
        with atomic_file(path) as stream:
            stream.write(content)


def _is_stream(path: str) -> bool:
    """Return whether the path is a pipe or a device, which must be written to and not replaced."""
    if not os.path.exists(path):
        return False
    mode = os.stat(path).st_mode
    return stat.S_ISFIFO(mode) or stat.S_ISCHR(mode)
