"""Refuse a run that cannot succeed, and keep earlier results through one that fails."""

import os
import resource
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

import psutil

from cavitycover.errors import InputError
from cavitycover.pipeline.plan import volume
from cavitycover.pipeline.run import Run, Step
from cavitycover.pipeline.tables import read_table

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_SUMMARY_BYTES = 15e6


def memory_megabytes() -> int:
    limits = [psutil.virtual_memory().total, resource.getrlimit(resource.RLIMIT_AS)[0]]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    return min(limit for limit in limits if limit > 0) // 10**6


def check_memory(run: Run, megabytes: int) -> None:
    for table, steps in run.parts.items():
        for name, step in steps.items():
            if step.megabytes > megabytes and not _exists(step):
                raise InputError(
                    f"{table} ({name.rpartition('-')[0] or 'graphs'}) would need about "
                    f"{step.megabytes / 1000:,.1f} GB of memory, and this machine has "
                    f"{megabytes / 1000:,.1f} GB; lower its n or size, or use a cluster"
                )


def _probe(folder: Path) -> None:
    try:
        if not folder.exists():
            folder.mkdir(parents=True)
        with tempfile.TemporaryFile(dir=folder, buffering=0) as probe:
            probe.write(b"probe")
    except OSError as error:
        raise InputError(f"cannot write in {folder}: {error.strerror}") from None


def check_earlier_results(run: Run) -> None:
    """Before Snakemake itself touches these folders, which would end in a traceback."""
    for folder in filter(Path.exists, (Path.cwd(), Path("results"), Path(run.folder))):
        _probe(folder)
    for name in run.tables:
        if os.path.exists(run.table(name)):
            read_table(run.table(name))


def check_disk(run: Run) -> None:
    for folder in sorted(_output_folders(run)):
        _probe(folder)
    unwritten = {
        job.graphs.name: job.graphs
        for table, jobs in run.jobs.items()
        for job in jobs
        if job.graphs and not _exists(run.parts[table][job.name], run.graphs[job.graphs.name])
    }.values()
    needed = _SUMMARY_BYTES + sum(_stored_bytes(job.arguments) for job in unwritten)
    if (free := shutil.disk_usage(run.folder).free) < needed:
        raise InputError(
            f"not enough space on the disk of {run.folder}: the run needs about "
            f"{needed / 1e6:,.0f} MB, and {free / 1e6:,.0f} MB are free"
        )


def _output_folders(run: Run) -> set[Path]:
    return {Path(path).parent for step in run.steps() for path in step.outputs}


def _exists(*steps: Step) -> bool:
    return any(os.path.exists(step.outputs[0]) for step in steps)


def _stored_bytes(graphs: dict) -> float:
    return volume(graphs) * (2 if graphs["sizes"][-1]["n"] < 2**16 else 4)


class Snapshot:
    """Snakemake deletes a job's old outputs before the job starts, so links to them are kept."""

    def __init__(self, run: Run) -> None:
        self._run, self._folder = run, Path(run.folder, ".previous")
        finals = [
            path for step in run.summaries() for path in step.outputs if path not in step.stamps
        ]
        self._links = {Path(path): self._folder / Path(path).name for path in finals}

    def take(self) -> None:
        """Also clears away the drafts of a run that was killed."""
        for folder in _output_folders(self._run):
            for draft in folder.glob(".*.partial"):
                draft.unlink(missing_ok=True)
        self._folder.mkdir(exist_ok=True)
        for path, link in self._links.items():
            if path.exists():
                link.unlink(missing_ok=True)
                try:
                    os.link(path, link)
                except OSError:
                    shutil.copyfile(path, link)

    def restore(self) -> None:
        """What is put back looks old, so that the next run makes it again."""
        for path, link in self._links.items():
            if link.exists() and not path.exists():
                with suppress(OSError):
                    path.parent.mkdir(exist_ok=True)
                    os.replace(link, path)
                    os.utime(path, (0, 0))
        self.discard()

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)
