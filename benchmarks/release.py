"""Run the same work in this checkout and in an earlier release, which git supplies.

This module imports nothing of cavitycover, so that a new process can still choose which it gets.
"""

import multiprocessing
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing.pool import Pool
from pathlib import Path
from typing import Any

RELEASE = "c8af4f2"
CHECKOUT = Path(__file__).parents[1]


def released_files() -> Path:
    """Return a folder with the release. It stays, and so do the kernels that are compiled there."""
    folder = CHECKOUT / "build" / RELEASE
    if not (folder / "src").is_dir():
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=CHECKOUT)
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    return folder


@contextmanager
def process_in(files: Path) -> Iterator[Pool]:
    """Yield a new process that imports cavitycover from that folder."""
    with multiprocessing.get_context("spawn").Pool(1, _prefer, [files / "src"]) as pool:
        yield pool


def call_in(files: Path, function: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """Make one call in such a process, whose peak of memory is then the call's."""
    with process_in(files) as pool:
        return pool.apply(function, arguments, options)


def _prefer(sources: Path) -> None:
    sys.path.insert(0, str(sources))
