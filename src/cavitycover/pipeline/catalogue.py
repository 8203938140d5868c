"""The tables and figures that are made from other tables.

Each function takes the tables listed here as arguments of the same names.
"""

from typing import NamedTuple


class Recipe(NamedTuple):
    function: str  # within the package
    tables: tuple[str, ...]


def _recipes(package: str, **entries: str) -> dict[str, Recipe]:
    """An entry reads "module.function: table table"."""
    split = {name: entry.split(":") for name, entry in entries.items()}
    return {
        name: Recipe(f"{package}.{function}", tuple(tables.split()))
        for name, (function, tables) in split.items()
    }


DERIVED = _recipes(
    "experiments",
    wp_agreement="warnings.agreement: wp_exactness",
    sp_extrapolation="surveys.extrapolation: sp_first_estimate",
    large_c_limit="decimation.large_c_limit: large_c",
    stability_mean="surveys.stability_mean: stability",
    marginal_stability="surveys.marginal_stability: stability",
    stability_threshold="surveys.stability_threshold: marginal_stability",
    table1="typical.table1: table1_theory table1_sp",
)

FIGURES = _recipes(
    "plots",
    fig1_warning_rule="schematics.warning_rule:",
    fig2_wp_convergence="warnings.convergence: wp_convergence",
    fig3_clusters="schematics.clusters:",
    fig4_trajectories="surveys.trajectories: sp_trajectories",
    fig5_large_c="surveys.large_degrees: large_c_limit closed_forms ensemble_curve",
    fig6_stability="surveys.stability: stability_mean ensemble_scan",
    fig7_complexity="typical.complexity_curves: complexity ensemble_scan",
    fig8_y_star="typical.y_star: table1 ensemble_curve",
    fig9_cover_density="typical.cover_density: table1 ensemble_curve closed_forms",
    ensemble_curve="typical.whole_range: ensemble_curve closed_forms",
    wp_statistics="warnings.statistics: wp_statistics wp_agreement closed_forms",
    wp_bugs="warnings.bugs: wp_bugs closed_forms",
    sp_first_estimate="surveys.first_estimate: sp_first_estimate sp_potential sp_extrapolation",
    stability_threshold="surveys.threshold: marginal_stability stability_threshold ensemble_curve",
    message_histogram="typical.histogram: message_histogram",
    atom_relaxation="relaxation.atoms: atom_evolution atom_relaxation closed_forms",
    relaxation_spectrum="relaxation.spectrum: relaxation_spectrum",
    comparison="comparison.methods: comparison",
)

# The sections of the config that a table records as its settings, where that is not its namesake.
SECTIONS = {
    "wp_statistics": ["wp_exactness"],
    "sp_first_estimate": ["sp_trajectories", "sp_first_estimate"],
    "sp_potential": ["sp_trajectories", "sp_first_estimate"],
    "table1_sp": ["mean_degrees", "table1"],
    "table1_theory": ["mean_degrees", "population"],
    "complexity": ["complexity", "population"],
    "ensemble_scan": ["complexity", "stability"],
    "closed_forms": [],
    "message_histogram": ["message_histogram", "population"],
    "atom_evolution": ["atom_relaxation"],
    "comparison": ["graphs"],
}

# Targets for the parts of the paper, by the figures and tables that each builds.
PARTS = {
    "warning_propagation": "fig1 fig2 wp_exactness wp_statistics wp_bugs",
    "survey_propagation": "fig3 fig4 fig5 selection_rules sp_first_estimate",
    "stability": "fig6 stability_threshold",
    "population_dynamics": "fig7 fig8 fig9 table1 message_histogram atom_relaxation "
    "relaxation_spectrum",
}

# One row for each graph or step, or only a mesh for lines: left out of results/published/.
UNPUBLISHED = ("wp_exactness", "sp_trajectories", "stability", "large_c", "closed_forms")
