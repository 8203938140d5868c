# Short names for the files: fig1 to fig9, each table with its figure, and the parts of the paper.

import re

TARGETS = {"tables": [], "figures": [], "report_page": outputs_of("write_")["report"]}
for prefix, kind in (("tabulate_", "tables"), ("judge_", "tables"), ("plot_", "figures")):
    for name, paths in outputs_of(prefix).items():
        TARGETS[kind] += paths
        TARGETS.setdefault(re.sub(r"^(fig\d)_.*", r"\1", name), []).extend(paths)
TARGETS["table1"] += outputs_of("typeset_")["table1"]

for name, members in {
    "warning_propagation": "fig1 fig2 wp_exactness wp_statistics wp_bugs",
    "survey_propagation": "fig3 fig4 fig5 selection_rules sp_first_estimate",
    "exact_covers": "exact_covers exact_covers_limit exact_clusters exact_marginals exact_entropy",
    "other_ensembles": "regular_graphs degree_laws correlated_graphs clique_graphs",
    "stability": "fig6 stability_threshold instabilities",
    "population_dynamics": "fig7 fig8 fig9 table1 message_histogram atom_relaxation relaxation_spectrum",
}.items():
    TARGETS[name] = [path for member in members.split() for path in TARGETS[member]]

for name, paths in TARGETS.items():

    rule:
        name:
            name
        input:
            paths,
