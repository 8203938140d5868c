"""Which of the package's source files a module depends on."""

import hashlib
import re
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
_IMPORT = re.compile(r"^\s*from (cavitycover\.[\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)


def _path(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")


@cache
def _text(module: str) -> str:
    return _path(module).read_text(encoding="utf-8")


@cache
def _imports(text: str) -> list[str]:
    named = []
    for origin, names in _IMPORT.findall(text):
        named += [origin, *(f"{origin}.{name}" for name in re.findall(r"\w+", names))]
    return [name for name in named if _path(name).is_file()]


def dependencies(module: str) -> set[str]:
    """`module` and every module of the package that it imports, directly or not."""
    found, pending = {module}, [module]
    while pending:
        fresh = set(_imports(_text(pending.pop()))) - found
        found |= fresh
        pending += fresh
    return found


@cache
def source_digest(module: str) -> str:
    """Changes whenever `module`, or code of ours that it imports, is edited."""
    texts = (name + _text(name) for name in sorted(dependencies(module)))
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:16]


@cache
def script_digest(script: Path) -> str:
    """The same for a script outside the package."""
    text = script.read_text(encoding="utf-8")
    digests = map(source_digest, sorted(set(_imports(text))))
    return hashlib.sha256("\0".join([text, *digests]).encode()).hexdigest()[:16]
