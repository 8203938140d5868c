# Message passing for vertex covers. `snakemake --cores N` reproduces the paper.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"


report: "workflow/report/workflow.rst"


rule all:
    default_target: True
    input:
        [path for step in RUN.summaries() for path in step.outputs],


include: "workflow/rules/simulations.smk"
include: "workflow/rules/summaries.smk"


# fig1 to fig9, table1, each table by its name, and the parts of the paper: see --list-target-rules.
for name, files in RUN.targets().items():

    rule:
        name:
            name
        input:
            files,
        localrule: True


onstart:
    with plain_errors():
        check_disk(RUN)
        SNAPSHOT.take()


onsuccess:
    SNAPSHOT.discard()


onerror:
    SNAPSHOT.restore()
