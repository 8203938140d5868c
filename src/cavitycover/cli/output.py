"""Write to the place that `--output` or `--plot` names: a file, a pipe or device, or "-"."""

import json
import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from cavitycover.base.atomic import atomic_file
from cavitycover.base.errors import InputError

STANDARD_OUTPUT = "-"


def check_output(flag: str, path: str, inputs: Iterable[str | None]) -> None:
    """Refuse a place that cannot be written, or is one of the inputs, before any work is lost."""
    if path == STANDARD_OUTPUT or _is_stream(path):
        return
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if not os.access(target.parent, os.W_OK) or not target.parent.is_dir():
        raise InputError(f"cannot write {path}: its folder is missing or read-only")
    for name in filter(None, inputs):
        source = os.path.expanduser(name)
        if target.exists() and os.path.exists(source) and target.samefile(source):
            raise InputError(f"{flag} would overwrite the input, {name}")


def print_values(values: dict[str, Any], beside_data: bool) -> None:
    """Print a line for each value. Beside data on standard output, they go to standard error."""
    for name, value in values.items():
        shown = value if isinstance(value, str) else json.dumps(value)
        print(f"{name:<16}{shown}", file=sys.stderr if beside_data else sys.stdout)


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
