"""Refuse, with a plain message, a run that cannot succeed on this machine."""

import resource
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from cavitycover.base.atomic import drafts_of
from cavitycover.base.errors import EXIT_BAD_INPUT, InputError
from cavitycover.pipeline.rules.internals import PlannedJob
from cavitycover.pipeline.tables import read_table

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


def check_memory(jobs: list[PlannedJob]) -> None:
    """Refuse the run if one of its jobs needs more memory than this machine has."""
    available = memory_megabytes()
    for job in jobs:
        needed = job.resources.get("expected_mb", 0)
        if needed > available:
            raise InputError(
                f"{job.outputs[0]} would need about {needed / 1000:,.1f} GB of memory, and this "
                f"machine has {available / 1000:,.1f} GB; lower its n or size, or use a cluster"
            )


def check_earlier_results(results: Path) -> None:
    """Refuse unwritable folders and damaged tables, before Snakemake trips over them."""
    for folder in (Path.cwd(), Path("results"), results):
        if folder.exists():
            _try_writing_in(folder)
    for path in results.glob("tables/*.parquet"):
        read_table(path)


def prepare_folders(jobs: list[PlannedJob]) -> None:
    """Make the outputs' folders, clear away their old drafts, and check the space on the disk.

    Snakemake has locked the outputs, so any drafts of them are those of a killed run.
    """
    outputs = [file for job in jobs for file in job.outputs]
    if not outputs:
        return
    for folder in sorted({Path(path).parent for path in outputs}):
        _try_writing_in(folder)
    for path in outputs:
        for draft in drafts_of(Path(path)):
            draft.unlink(missing_ok=True)
    graphs = (job.params.settings for job in jobs if job.rule == "draw_graphs")
    needed = _SUMMARY_BYTES + sum(map(_stored_bytes, graphs))
    free = shutil.disk_usage("results").free
    if free < needed:
        raise InputError(
            f"not enough space on the disk of results/: the run needs about "
            f"{needed / 1e6:,.0f} MB, and {free / 1e6:,.0f} MB are free"
        )


def _stored_bytes(settings: dict) -> float:
    """Return the size of the file that the rule `draw_graphs` writes with these settings."""
    total = 0
    for size in settings["sizes"]:
        bytes_per_end = 2 if size["n"] < 2**16 else 4
        total += size["samples"] * size["n"] * settings["c"] * bytes_per_end
    return total


def _try_writing_in(folder: Path) -> None:
    try:
        if not folder.exists():
            folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder, buffering=0) as probe:
            probe.write(b"probe")
    except OSError as error:
        raise InputError(f"cannot write in {folder}: {error.strerror}") from None
