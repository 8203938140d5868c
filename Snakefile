# Message passing for vertex covers. `snakemake --cores N` reproduces the paper.

from snakemake.utils import min_version

min_version("9.27")


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/graphs.smk"
include: "workflow/rules/warning_propagation.smk"  # Sec. IV: Figs. 1 and 2
include: "workflow/rules/survey_propagation.smk"  # Sec. V: Figs. 3 to 5
include: "workflow/rules/stability.smk"  # Sec. V C and D: Fig. 6
include: "workflow/rules/population_dynamics.smk"  # Sec. VI A to C: Figs. 7 to 9, Table 1
include: "workflow/rules/relaxation.smk"  # Sec. VI D
include: "workflow/rules/theory.smk"  # the noise-free lines in the figures
include: "workflow/rules/other_ensembles.smk"  # beyond the paper
include: "workflow/rules/own_graphs.smk"
# The files of further experiments go here, above those that collect every rule.
include: "workflow/rules/report.smk"
include: "workflow/rules/targets.smk"
include: "workflow/rules/bookkeeping.smk"


rule all:
    """Every table and figure, Table 1 and the report."""
    default_target: True
    input:
        TARGETS["tables"] + TARGETS["figures"] + TARGETS["table1"] + TARGETS["report_page"],
