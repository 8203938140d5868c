import os
import sys
from contextlib import contextmanager
from pathlib import Path

from cavitycover.errors import InputError
from cavitycover.pipeline.config import load_config
from cavitycover.pipeline.run import Run
from cavitycover.pipeline.safeguards import (
    Snapshot,
    check_disk,
    check_earlier_results,
    check_memory,
    memory_megabytes,
)


@contextmanager
def plain_errors():
    """Snakemake would print a traceback."""
    try:
        yield
    except (InputError, OSError) as error:
        print(f"cavitycover: {error}", file=sys.stderr)
        sys.exit(2)


def of_part(steps, attribute):
    return lambda wildcards: getattr(steps[wildcards.part], attribute)


def group_of(steps, group):
    """Only a cluster's executor acts on groups."""
    return lambda wildcards: group if steps[wildcards.part].is_short else None


def constant(value):
    """A plain string would be searched for wildcards."""
    return lambda wildcards: value


def reported(step, category, name):
    """The first output goes into `snakemake --report`."""
    first, *others = step.outputs
    caption = "../report/caption.rst"
    return [report(first, caption, category, labels={"name": name}), *others]


def summaries(run):
    """Each rule's name, step, outputs and caption."""
    for name, step in run.tables.items():
        yield f"tabulate_{name}", step, step.outputs, ""
    for name, step in run.figures.items():
        yield f"plot_{name}", step, reported(step, "Figures", name), run.captions[name]
    for rule_name, name, step in (
        ("typeset_table1", "table1", run.table1),
        ("write_report", "report", run.page),
    ):
        yield rule_name, step, reported(step, "Summary", name), run.captions[name]
    if not config["run_name"]:
        step = run.publication()
        yield "publish", step, step.outputs, ""


with plain_errors():
    config.update(load_config(config, workflow.overwrite_configfiles, Path(workflow.basedir)))
    RUN = Run(config)
    SNAPSHOT = Snapshot(RUN)
    if workflow.is_main_process:
        check_earlier_results(RUN)
        if workflow.resource_settings.nodes is None:  # no --jobs, so no cluster
            check_memory(RUN, memory_megabytes())
            if "mem_mb" not in workflow.global_resources:
                workflow.register_resource("mem_mb", memory_megabytes())

RESULTS = RUN.folder

# Snakemake's own Python, whether or not its environment is active. `script:` would do the same,
# but fails if that path has a space. The tasks are carried out by cavitycover/pipeline/execute.py.
os.environ.update(CAVITYCOVER_PYTHON=sys.executable)
EXECUTE = '"$CAVITYCOVER_PYTHON" -P -m cavitycover.pipeline.execute {params.task:q} {log:q}'


wildcard_constraints:
    part=r"[^/]+",
