"""A kernel cache that cannot serve wrong code.

Numba's own cache numbers its data files through a shared index, so jobs that compile at once can
mix up entries; it also misses edits to callees in other files, and trusts what it reads. Here an
entry's name is a digest of everything the machine code depends on, and its content is checksummed.

Numba has no public way to store machine code, so this module uses its private parts.
"""

import hashlib
import logging
import math
import os
import pickle
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from cavitycover.base.atomic import atomic_file
from cavitycover.base.errors import InputError
from cavitycover.compiled.recipes import recipe_of
from cavitycover.compiled.sources import PACKAGE, code_digest

_CHECKSUM_BYTES = 32
_NOTICE = (
    "cavitycover: compiling kernels, which takes about 5 to 40 seconds; "
    "`cavitycover compile` builds them all at once, for good"
)
_SECONDS_BETWEEN_WAITS = 10  # kernels that are begun closer together share one notice

failures_to_save: list[str] = []


@cache
def cache_folders() -> list[Path]:
    """Return the folders that may hold entries. A new entry goes to the first that is writable."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, "cavitycover")]
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return [PACKAGE / "__pycache__" / "kernels", Path(user_cache, "cavitycover")]


class KernelCache(NullCache):
    """The cache of one kernel, with the two methods that Numba's dispatcher calls."""

    # Numba's options, and our additions to its language, go into every kernel. Their digests are
    # taken at import, so that they describe the code in memory even if a file is edited later.
    _tools = tuple(map(code_digest, sorted(Path(__file__).parent.glob("*.py"))))
    _last_miss = -math.inf

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def _entry_name(self, signature: Any, codegen: Any) -> str | None:
        """Return the name of the entry, or None if the kernel cannot have one."""
        recipe = recipe_of(self._function, signature)
        if recipe is None:
            return None
        versions = (sys.version, numba.__version__, np.__version__, numba.config.BOUNDSCHECK)
        key = repr((recipe, self._tools, codegen.magic_tuple(), versions))
        return f"{self._function.__name__}-{hashlib.sha256(key.encode()).hexdigest()[:32]}"

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Return the kernel as compiled for these types of arguments, or None if it is not held."""
        name = self._entry_name(signature, context.codegen())
        if name is None:
            return None
        for folder in cache_folders():
            with suppress(OSError):
                stored = (folder / name).read_bytes()
                payload = stored[_CHECKSUM_BYTES:]
                if stored[:_CHECKSUM_BYTES] == _checksum(name, payload):
                    _link_runtime(context)
                    parts = pickle.loads(payload)
                    return CompileResult._rebuild(context, *parts)  # noqa: SLF001
        if time.monotonic() > KernelCache._last_miss + _SECONDS_BETWEEN_WAITS:
            logging.getLogger(__name__).warning(_NOTICE)
        KernelCache._last_miss = time.monotonic()
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Store a freshly compiled kernel."""
        name = self._entry_name(signature, compiled.codegen)
        if name is None or compiled.library.has_dynamic_globals:  # addresses of this process
            return
        payload = dumps(compiled._reduce())  # noqa: SLF001
        for folder in cache_folders():
            with suppress(OSError, InputError):
                folder.mkdir(parents=True, exist_ok=True)
                with atomic_file(folder / name, durable=False) as entry:
                    entry.write(_checksum(name, payload) + payload)
                return
        # The kernel still works, and is compiled again next time.
        failures_to_save.append(f"cannot write to {' or '.join(map(str, cache_folders()))}")


def _link_runtime(context: Any) -> None:
    """Define the symbols that machine code refers to: Numba's allocator, and the seeds of hash().

    Numba's own cache sets up the whole compiler instead, which costs each process 0.25 s.
    """
    import numba.cpython.hashing  # noqa: F401 (importing it defines its symbols)

    rtsys.initialize(context)


def _checksum(name: str, payload: bytes) -> bytes:
    return hashlib.sha256(name.encode() + payload).digest()
