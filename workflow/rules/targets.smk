# Short names for the files: fig1 to fig9, each table and its figure, and the parts of the paper.

TARGETS = outputs_of("tabulate_")
TARGETS["tables"] = [path for paths in TARGETS.values() for path in paths]
TARGETS["figures"] = [path for paths in outputs_of("plot_").values() for path in paths]
for name, paths in (outputs_of("plot_") | outputs_of("typeset_")).items():
    TARGETS.setdefault(name.split("_")[0] if name.startswith("fig") else name, []).extend(paths)
TARGETS["report_page"] = outputs_of("write_")["report"]

for name, members in {
    "warning_propagation": "fig1 fig2 wp_exactness wp_statistics wp_bugs",
    "survey_propagation": "fig3 fig4 fig5 selection_rules sp_first_estimate",
    "other_ensembles": "regular_graphs degree_laws clique_graphs",
    "stability": "fig6 stability_threshold",
    "population_dynamics": "fig7 fig8 fig9 table1 message_histogram atom_relaxation relaxation_spectrum",
}.items():
    TARGETS[name] = [path for member in members.split() for path in TARGETS[member]]

for name, paths in TARGETS.items():

    rule:
        name:
            name
        input:
            paths,
