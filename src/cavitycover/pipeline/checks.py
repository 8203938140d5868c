"""Refuse, with a plain message, a run that cannot succeed."""

import resource
import shutil
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from cavitycover.base.atomic import drafts_of
from cavitycover.base.errors import EXIT_BAD_INPUT, InputError
from cavitycover.pipeline.tables import read_table, record_of

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_SUMMARY_BYTES = 15e6  # all the tables, figures and logs of a run


@contextmanager
def plain_errors() -> Iterator[None]:
    """Within the block, exit with a message where Snakemake would print a traceback."""
    try:
        yield
    except (InputError, OSError) as error:
        print(f"cavitycover: {error}", file=sys.stderr)
        sys.exit(EXIT_BAD_INPUT)


def memory_megabytes() -> int:
    """Return the memory that a job can have: the machine's, or any lower limit that applies."""
    process_limit, _ = resource.getrlimit(resource.RLIMIT_AS)
    limits = [psutil.virtual_memory().total, process_limit]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    return min(limit for limit in limits if limit > 0) // 10**6


def check_memory(output: str, megabytes: int) -> None:
    """Refuse the job that makes `output`, if it needs more memory than there is."""
    available = memory_megabytes()
    if megabytes > available:
        raise InputError(
            f"{output} would need about {megabytes / 1000:,.1f} GB of memory, and this machine "
            f"has {available / 1000:,.1f} GB; lower its n or size, or use a cluster"
        )


def check_earlier_results(results: Path) -> None:
    """Refuse unwritable folders and damaged tables, before Snakemake trips over them."""
    for folder in (Path.cwd(), Path("results"), results):
        if folder.exists():
            _try_writing_in(folder)
    for path in results.glob("tables/*.parquet"):
        read_table(path)


def fingerprint_in(path: str) -> str | None:
    """Return the fingerprint in a table or a file of graphs; None if it is damaged or has none."""
    with suppress(InputError, OSError, ValueError, zipfile.BadZipFile):
        if path.endswith(".parquet"):
            return record_of(read_table(path)).get("fingerprint")
        with zipfile.ZipFile(path) as archive:
            return archive.comment.decode()
    return None


def stored_bytes(settings: dict) -> float:
    """Return the size of the file that the rule `draw_graphs` writes with these settings."""
    total = 0
    for size in settings["sizes"]:
        bytes_per_end = 2 if size["n"] < 2**16 else 4
        total += size["samples"] * size["n"] * settings["c"] * bytes_per_end
    return total


def prepare_folders(outputs: list[str], graph_bytes: float) -> None:
    """Make the outputs' folders, clear away their old drafts, and check the space on the disk.

    Snakemake has locked `outputs`, so any drafts of them are those of a killed run.
    """
    if not outputs:
        return
    for folder in sorted({Path(path).parent for path in outputs}):
        _try_writing_in(folder)
    for path in outputs:
        for draft in drafts_of(Path(path)):
            draft.unlink(missing_ok=True)
    needed = _SUMMARY_BYTES + graph_bytes
    free = shutil.disk_usage("results").free
    if free < needed:
        raise InputError(
            f"not enough space on the disk of results/: the run needs about "
            f"{needed / 1e6:,.0f} MB, and {free / 1e6:,.0f} MB are free"
        )


def _try_writing_in(folder: Path) -> None:
    try:
        if not folder.exists():
            folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder, buffering=0) as probe:
            probe.write(b"probe")
    except OSError as error:
        raise InputError(f"cannot write in {folder}: {error.strerror}") from None
