"""Carry out one step's task: `python -m cavitycover.pipeline.execute TASK LOG`.

Each action imports what it needs when it runs, since a job pays for every import.
"""

import gc
import inspect
import json
import logging
import os
import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from cavitycover.atomic import atomic_file
from cavitycover.errors import ConvergenceError, InputError
from cavitycover.pipeline import CAPTIONS, PAGE, PAPER

Task = dict[str, Any]
log = logging.getLogger("cavitycover")


def main(task: Task, log_path: str) -> int:
    began = time.monotonic()
    try:
        _start_logging(log_path)
        log.debug("%s", json.dumps(task, indent=1))
        _ACTIONS[task["action"]](task)
    except (InputError, ConvergenceError) as error:
        log.error("error: %s", error)
        return 2
    except OSError as error:
        log.error("error: %s: %s", error.filename or task["outputs"][0], error.strerror)
        return 2
    except MemoryError:
        log.error("error: out of memory; use fewer cores, or a smaller size")
        return 2
    except KeyboardInterrupt:
        return 130
    except Exception:
        log.exception("a fault in cavitycover; please report it")
        return 1
    log.debug("done in %.1f s", time.monotonic() - began)
    return 0


def _start_logging(path: str) -> None:
    """Progress and errors go to the terminal too."""
    logging.raiseExceptions = False  # on a full disk, the error that matters is the result's
    terminal = logging.StreamHandler()
    terminal.setLevel(logging.INFO)
    terminal.addFilter(lambda record: not record.name.startswith("cavitycover.compiled"))
    job = "/".join(Path(path).with_suffix("").parts[-2:])
    terminal.setFormatter(logging.Formatter(f"{job}: %(message)s"))
    log.setLevel(logging.DEBUG)
    log.addHandler(terminal)
    log.addHandler(logging.FileHandler(path, "w", encoding="utf-8"))


def _function(task: Task) -> Callable[..., Any]:
    module, _, name = task["function"].rpartition(".")
    return getattr(import_module(f"cavitycover.{module}"), name)


def _write(path: str, content: bytes) -> None:
    with atomic_file(path) as stream:
        stream.write(content)


def _write_frame(frame: Any, task: Task, settings: dict[str, Any], seed: int) -> None:
    import pyarrow as pa

    from cavitycover.pipeline.tables import write_table

    table = pa.Table.from_pandas(frame, preserve_index=False, nthreads=1)
    write_table(table, task["outputs"][0], settings, seed)


def _call_on_tables(task: Task, **extras: Any) -> tuple[Any, dict[str, Any], int]:
    """Returns the function's result, and the settings and the seed behind its tables.

    A function is also given the paper's values and those settings, if it asks for them by name.
    """
    import yaml

    from cavitycover.pipeline.tables import read_table, record_of

    tables = {name: read_table(path) for name, path in task["tables"].items()}
    records = [record_of(table) for table in tables.values()]
    settings = {key: part for record in records for key, part in record["settings"].items()}
    function = _function(task)
    offered = {"paper": yaml.safe_load(PAPER.read_bytes()), "settings": settings}
    asked = {key: offered[key] for key in inspect.signature(function).parameters & offered.keys()}
    frames = {name: table.to_pandas(use_threads=False) for name, table in tables.items()}
    return function(**frames, **asked, **extras), settings, records[0]["seed"] if records else 0


def _draw(task: Task) -> None:
    from cavitycover.pipeline.graph_files import write_graphs

    write_graphs(_function(task)(**task["arguments"]), task["outputs"][0])


def _simulate(task: Task) -> None:
    graphs = []
    if task["graphs"]:
        from cavitycover.pipeline.graph_files import read_graphs

        graphs.append(read_graphs(task["graphs"][0]))
    arguments = task["arguments"]
    _write_frame(_function(task)(*graphs, **arguments), task, arguments, arguments.get("seed", 0))


def _gather(task: Task) -> None:
    import pyarrow as pa

    from cavitycover.pipeline.tables import read_table, write_table

    table = pa.concat_tables(map(read_table, task["parts"]), promote_options="permissive")
    path, stamp = task["outputs"]
    for outdated in Path(stamp).parent.glob("*.stamp"):
        outdated.unlink()
    write_table(table.combine_chunks(), path, task["settings"], task["seed"])
    _write(stamp, b"")


def _derive(task: Task) -> None:
    frame, settings, seed = _call_on_tables(task)
    _write_frame(frame, task, settings, seed)


def _plot(task: Task) -> None:
    from cavitycover.plots.style import house_style, rendered

    with house_style():
        figure = _call_on_tables(task)[0]
        images = rendered(figure, task["run_name"])
    for path, content in zip(task["outputs"], images, strict=True):
        _write(path, content)


def _typeset(task: Task) -> None:
    layouts = _call_on_tables(task, run_name=task["run_name"])[0]
    for path in task["outputs"]:
        _write(path, layouts[Path(path).suffix].encode())


def _report(task: Task) -> None:
    import yaml

    page = _call_on_tables(
        task,
        template=PAGE.read_text("utf-8"),
        captions=yaml.safe_load(CAPTIONS.read_bytes()),
        images={name: Path(path).read_bytes() for name, path in task["images"].items()},
        config=task["config"],
    )[0]
    _write(task["outputs"][0], page.encode())


def _copy(task: Task) -> None:
    for source, copy in zip(task["sources"], task["outputs"], strict=True):
        _write(copy, Path(source).read_bytes())


_ACTIONS = {
    "draw": _draw,
    "simulate": _simulate,
    "gather": _gather,
    "derive": _derive,
    "plot": _plot,
    "typeset": _typeset,
    "report": _report,
    "copy": _copy,
}

if __name__ == "__main__":
    gc.set_threshold(200_000)  # collections would take a third of the time that imports take
    status = main(json.loads(sys.argv[1]), sys.argv[2])
    logging.shutdown()
    os._exit(status)  # every file is closed, and unloading Numba and pandas takes 0.2 s
