"""Digests of the source code behind a module or a script.

The kernel cache and the workflow use them to notice that code has changed.
"""

import hashlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r"^\s*from (cavitycover\.[\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)


def dependencies(module: str) -> set[str]:
    """Return `module` and every module of the package that it imports, directly or not."""
    found = {module}
    pending = [module]
    while pending:
        fresh = set(imported_modules(_source_of(pending.pop()))) - found
        found |= fresh
        pending += fresh
    return found


@cache
def imported_modules(source: str) -> list[str]:
    """Return the modules of the package that this source code imports directly."""
    candidates = []
    for origin, names in _IMPORT.findall(source):
        candidates.append(origin)
        # In `from cavitycover.theory import regular`, the imported name is the module.
        candidates += [f"{origin}.{name}" for name in re.findall(r"\w+", names)]
    return [name for name in candidates if _path_of(name).is_file()]


@cache
def source_digest(module: str) -> str:
    """Return a digest that changes whenever `module`, or code of ours that it imports, does."""
    return _digest(name + _source_of(name) for name in sorted(dependencies(module)))


@cache
def script_digest(script: Path) -> str:
    """Return a digest of a script outside the package, and of our code that it imports."""
    source = script.read_text(encoding="utf-8")
    modules = sorted(set(imported_modules(source)))
    return _digest([source, *map(source_digest, modules)])


def _digest(texts: Iterable[str]) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:16]


def _path_of(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")


@cache
def _source_of(module: str) -> str:
    return _path_of(module).read_text(encoding="utf-8")
