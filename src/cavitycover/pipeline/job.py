"""A script's view of its Snakemake job."""

import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

import pyarrow as pa

from cavitycover.base.atomic import atomic_file
from cavitycover.base.errors import ConvergenceError, InputError
from cavitycover.pipeline.tables import fingerprint, read_table, record_of, write_table

log = logging.getLogger("cavitycover")


class Job:
    def __init__(self, snakemake: Any) -> None:
        self.input, self.output, self.params = snakemake.input, snakemake.output, snakemake.params
        self.settings: dict[str, Any] = self.params.get("settings", {})
        self.run_name: str = snakemake.config["run_name"]
        self.fingerprint = fingerprint(dict(self.params.items()))

    @cached_property
    def _stored(self) -> dict[str, pa.Table]:
        named = self.input.items()
        return {name: read_table(path) for name, path in named if str(path).endswith(".parquet")}

    @cached_property
    def tables(self) -> dict[str, Any]:
        """The rule's named tables, as DataFrames."""
        return {name: table.to_pandas(use_threads=False) for name, table in self._stored.items()}

    @property
    def recorded_settings(self) -> dict[str, Any]:
        """The sections of the config behind those tables."""
        records = map(record_of, self._stored.values())
        return {key: part for record in records for key, part in record["settings"].items()}

    def save_table(self, table: Any) -> None:
        if not isinstance(table, pa.Table):
            table = pa.Table.from_pandas(table, preserve_index=False, nthreads=1)
        sources = [self.params, self.settings, *map(record_of, self._stored.values())]
        seed = next((each["seed"] for each in sources if each.get("seed") is not None), 0)
        settings = self.recorded_settings | self.settings
        write_table(table, self.output[0], settings, seed, self.fingerprint)

    def save(self, *contents: bytes) -> None:
        """One for each output."""
        for path, content in zip(self.output, contents, strict=True):
            with atomic_file(path) as stream:
                stream.write(content)


@contextmanager
def running() -> Iterator[Job]:
    """Yield the job, keep its log, and end the process, with a plain message if a user can act."""
    snakemake, status = sys.modules["__main__"].snakemake, 2
    logging.raiseExceptions = False  # on a full disk, the error that matters is the result's
    terminal = logging.StreamHandler()
    terminal.setLevel(logging.WARNING)
    terminal.addFilter(lambda record: not record.name.startswith("cavitycover.compiled"))
    log.setLevel(logging.INFO)
    log.addHandler(terminal)
    try:
        for path in snakemake.log:
            log.addHandler(logging.FileHandler(path, "w", encoding="utf-8"))
        job = Job(snakemake)
        log.info("%s with %s", snakemake.rule, job.settings)
        yield job
        status = 0
    except (InputError, ConvergenceError) as error:
        log.error("error: %s", error)
    except OSError as error:
        log.error("error: %s: %s", error.filename or snakemake.output[0], error.strerror)
    except MemoryError:
        log.error("error: out of memory; use fewer cores, or a smaller size")
    except KeyboardInterrupt:
        status = 130
    except Exception:
        log.exception("a fault in the script of %s", snakemake.rule)
    logging.shutdown()
    sys.stdout.flush()
    os._exit(status)  # every file is closed, and unloading Numba and pandas takes 0.2 s
