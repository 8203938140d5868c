# What holds for every rule with a script, so that no experiment can forget it.

import atexit
from functools import partial

from cavitycover.compiled.sources import code_digest
from cavitycover.pipeline import checks
from cavitycover.pipeline.tables import fingerprint

SCRIPTS = {
    each.name: Path(str(each.basedir), each.script) for each in workflow.rules if each.script
}


def force_if_outdated(each, wildcards):
    """An input function that adds no input.

    Snakemake trusts a file of which it has no record, as when .snakemake/ is gone or results are
    copied in. Tables and graphs carry their own record; anything else is quick to make again.
    """
    params = {
        key: value(wildcards) if callable(value) else value for key, value in each.params.items()
    }
    for file in each.expand_output(dict(wildcards))[0]:
        if not os.path.exists(file):
            continue
        if file.endswith((".parquet", ".npz")) and each.name != "publish":
            outdated = checks.fingerprint_in(str(file)) != fingerprint(params)
        else:
            outdated = workflow.persistence.metadata(file) is None
        if outdated:
            workflow.dag.forcefiles.add(file)
    return []


def schedule(each):
    """The longest jobs go first. A cluster gets short ones in groups, and no summaries at all."""
    if "runtime" not in each.resources:
        workflow.localrules(each.name)
        return
    minutes = lambda wildcards: each.resources["runtime"].evaluate(wildcards).value
    if each.name == "draw_graphs":
        each.priority, each.group = 10**6, "graphs"
    else:
        each.priority = minutes
        each.group = lambda wildcards: "short" if minutes(wildcards) <= 10 else None


for name, own in SCRIPTS.items():
    each = workflow.get_rule(name)
    # An edit to a script, or to code that it imports, reruns it. A table answers for its parts too.
    behind = {own, SCRIPTS.get(name.replace("tabulate_", "simulate_"), own)}
    each.set_params(code=sorted(map(code_digest, behind)))
    if name.startswith(("plot_", "typeset_", "write_")):
        each.set_params(
            caption=partial(lambda name, wildcards: caption(name), name.partition("_")[2])
        )
    if workflow.is_main_process:
        each.set_input(partial(force_if_outdated, each))
    schedule(each)

if workflow.is_main_process:
    with plain_errors():
        checks.check_earlier_results(RESULTS)
    if workflow.resource_settings.nodes is None and "mem_mb" not in workflow.global_resources:
        workflow.register_resource("mem_mb", checks.memory_megabytes())  # no --jobs, so no cluster


onstart:
    with plain_errors():
        jobs, graph_bytes = list(workflow.dag.needrun_jobs()), 0
        for job in jobs:
            if workflow.local_exec and "runtime" in job.rule.resources:
                needed = job.rule.resources["mem_mb"].evaluate(job.wildcards).value
                checks.check_memory(job.output[0], needed)
            if job.rule.name == "draw_graphs":
                graph_bytes += checks.stored_bytes(job.params.settings)
        checks.prepare_folders([str(file) for job in jobs for file in job.output], graph_bytes)


onsuccess:
    made = {str(file) for job in workflow.dag.jobs for file in job.output}
    page = RESULTS / "report.html"
    ending = f"The results are in {RESULTS.resolve()}; the default target adds {page.name}"
    if str(page) in made:
        ending = f"The report is {page.resolve()}"
    if not workflow.output_settings.quiet:
        atexit.register(print, ending, file=sys.stderr)  # after Snakemake's own last words
