"""Refuse, with a plain message, a run that cannot succeed."""

import resource
import shutil
import tempfile
import zipfile
from contextlib import suppress
from pathlib import Path

import psutil

from cavitycover.base.atomic import drafts_of
from cavitycover.base.errors import InputError
from cavitycover.pipeline.tables import read_table, record_of

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_SUMMARY_BYTES = 15e6


def memory_megabytes() -> int:
    limits = [psutil.virtual_memory().total, resource.getrlimit(resource.RLIMIT_AS)[0]]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    return min(limit for limit in limits if limit > 0) // 10**6


def check_memory(output: str, megabytes: int) -> None:
    if megabytes > (available := memory_megabytes()):
        raise InputError(
            f"{output} would need about {megabytes / 1000:,.1f} GB of memory, and this machine "
            f"has {available / 1000:,.1f} GB; lower its n or size, or use a cluster"
        )


def _probe(folder: Path) -> None:
    try:
        if not folder.exists():
            folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder, buffering=0) as probe:
            probe.write(b"probe")
    except OSError as error:
        raise InputError(f"cannot write in {folder}: {error.strerror}") from None


def check_earlier_results(results: Path) -> None:
    """Before Snakemake itself touches these folders, which would end in a traceback."""
    for folder in filter(Path.exists, (Path.cwd(), Path("results"), results)):
        _probe(folder)
    for path in results.glob("tables/*.parquet"):
        read_table(path)


def fingerprint_in(path: str) -> str | None:
    """What a table or a file of graphs says of its making; None if it is damaged or silent."""
    with suppress(InputError, OSError, ValueError, zipfile.BadZipFile):
        if path.endswith(".parquet"):
            return record_of(read_table(path)).get("fingerprint")
        with zipfile.ZipFile(path) as archive:
            return archive.comment.decode()
    return None


def stored_bytes(graphs: dict) -> float:
    sizes = graphs["sizes"]
    return sum(s["n"] * s["samples"] * graphs["c"] * (2 if s["n"] < 2**16 else 4) for s in sizes)


def prepare_folders(outputs: list[str], graph_bytes: float) -> None:
    """Snakemake has locked `outputs`, so any drafts of them are those of a killed run."""
    for folder in sorted({Path(path).parent for path in outputs}):
        _probe(folder)
    for path in outputs:
        for draft in drafts_of(Path(path)):
            draft.unlink(missing_ok=True)
    needed = _SUMMARY_BYTES + graph_bytes
    if outputs and (free := shutil.disk_usage("results").free) < needed:
        raise InputError(
            f"not enough space on the disk of results/: the run needs about "
            f"{needed / 1e6:,.0f} MB, and {free / 1e6:,.0f} MB are free"
        )
