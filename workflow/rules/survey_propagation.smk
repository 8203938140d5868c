# Sec. V: survey propagation (SP) and its covers.

Y_FACTORS = {"fixed": 1.0, "adaptive": config["sp_trajectories"]["y_factor"]}
FIRST_ESTIMATES = len(config["sp_first_estimate"]["y_values"])


rule plot_fig3_clusters:
    """Fig. 3: a sketch of one cluster of covers, and of many."""
    output:
        figure("fig3_clusters"),
    log:
        RESULTS / "logs/figures/fig3_clusters.log",
    localrule: True
    params:
        caption=CAPTIONS["fig3_clusters"],
        fingerprint=fingerprint("plot_fig3_clusters"),
    script:
        "../scripts/survey_propagation/plot_fig3_clusters.py"


# A step takes a few sweeps at small y, and runs out of them at large y.
sp_trajectories_cost = cost(
    "sp_trajectories",
    bytes=lambda s: 45 * s.graph,
    nanoseconds=lambda s: 0.1 * s.graph * (s.max_sweeps if s.y > 2.2 else 15) / s.fraction,
)


rule simulate_sp_trajectories:
    """Fig. 4: decimate one graph from one y, and record Eq. 33 at every step."""
    input:
        graphs=stored("sp_trajectories"),
    output:
        RESULTS / "parts/sp_trajectories/c={c}/{schedule}/y={y}.parquet",
    log:
        RESULTS / "logs/sp_trajectories/c={c}/{schedule}/y={y}.log",
    benchmark:
        RESULTS / "benchmarks/sp_trajectories/c={c}/{schedule}/y={y}.tsv"
    priority: sp_trajectories_cost.priority
    group:
        sp_trajectories_cost.group
    resources:
        **sp_trajectories_cost.resources,
    params:
        settings=settings(
            "sp_trajectories",
            "y",
            "max_sweeps",
            "fraction",
            "rule",
            "seed",
            y_factor=lambda wildcards: Y_FACTORS[wildcards.schedule],
        ),
        fingerprint=fingerprint("simulate_sp_trajectories"),
    script:
        "../scripts/survey_propagation/simulate_sp_trajectories.py"


use rule gather as tabulate_sp_trajectories with:
    input:
        expand(
            rules.simulate_sp_trajectories.output,
            c=degrees("sp_trajectories"),
            schedule="fixed",
            y=numbers(config["sp_trajectories"]["fixed_y"]),
        ),
        expand(
            rules.simulate_sp_trajectories.output,
            c=degrees("sp_trajectories"),
            schedule="adaptive",
            y=numbers(config["sp_trajectories"]["adaptive_y"]),
        ),
    output:
        RESULTS / "tables/sp_trajectories.parquet",
    log:
        RESULTS / "logs/tables/sp_trajectories.log",
    localrule: True
    params:
        **sections("sp_trajectories"),
        fingerprint=fingerprint("tabulate_sp_trajectories"),


rule plot_fig4_trajectories:
    """Fig. 4: the estimate against the vertices that remain."""
    input:
        **tables("sp_trajectories"),
    output:
        figure("fig4_trajectories"),
    log:
        RESULTS / "logs/figures/fig4_trajectories.log",
    localrule: True
    params:
        caption=CAPTIONS["fig4_trajectories"],
        fingerprint=fingerprint("plot_fig4_trajectories"),
    script:
        "../scripts/survey_propagation/plot_fig4_trajectories.py"


sp_covers_cost = cost(
    "sp_trajectories",
    bytes=lambda s: 45 * s.graph,
    nanoseconds=lambda s: 1100 * s.graph * config["sp_covers"]["samples"],
)


rule simulate_sp_covers:
    """Sec. V D: draw more graphs like Fig. 4's, and cover each at several y."""
    output:
        RESULTS / "parts/sp_covers/c={c}.parquet",
    log:
        RESULTS / "logs/sp_covers/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/sp_covers/c={c}.tsv"
    priority: sp_covers_cost.priority
    group:
        sp_covers_cost.group
    resources:
        **sp_covers_cost.resources,
    params:
        settings=settings(
            "sp_trajectories", "n", "c", "fraction", "rule", "seed", **config["sp_covers"]
        ),
        fingerprint=fingerprint("simulate_sp_covers"),
    script:
        "../scripts/survey_propagation/simulate_sp_covers.py"


use rule gather as tabulate_sp_covers with:
    input:
        expand(rules.simulate_sp_covers.output, c=degrees("sp_trajectories")),
    output:
        RESULTS / "tables/sp_covers.parquet",
    log:
        RESULTS / "logs/tables/sp_covers.log",
    localrule: True
    params:
        **sections("sp_trajectories", "sp_covers"),
        fingerprint=fingerprint("tabulate_sp_covers"),


sp_first_estimate_cost = cost(
    "sp_trajectories",
    bytes=lambda s: 45 * s.graph,
    nanoseconds=lambda s: 60 * s.graph * FIRST_ESTIMATES,
)


rule simulate_sp_first_estimate:
    """Sec. V D: Eq. 33 and the complexity on Fig. 4's graph, before decimation."""
    input:
        graphs=stored("sp_trajectories"),
    output:
        RESULTS / "parts/sp_first_estimate/c={c}.parquet",
    log:
        RESULTS / "logs/sp_first_estimate/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/sp_first_estimate/c={c}.tsv"
    priority: sp_first_estimate_cost.priority
    group:
        sp_first_estimate_cost.group
    resources:
        **sp_first_estimate_cost.resources,
    params:
        settings=settings("sp_first_estimate", "y_values", "seed"),
        fingerprint=fingerprint("simulate_sp_first_estimate"),
    script:
        "../scripts/survey_propagation/simulate_sp_first_estimate.py"


use rule gather as tabulate_sp_first_estimate with:
    input:
        expand(rules.simulate_sp_first_estimate.output, c=degrees("sp_trajectories")),
    output:
        RESULTS / "tables/sp_first_estimate.parquet",
    log:
        RESULTS / "logs/tables/sp_first_estimate.log",
    localrule: True
    params:
        **sections("sp_trajectories", "sp_first_estimate"),
        fingerprint=fingerprint("tabulate_sp_first_estimate"),


sp_potential_cost = cost(
    "sp_trajectories",
    bytes=lambda s: 80 * s.graph,
    nanoseconds=lambda s: 125 * s.graph * FIRST_ESTIMATES,
)


rule simulate_sp_potential:
    """Sec. V B: Eq. 33 against the derivative of the potential, Eq. 37."""
    input:
        graphs=stored("sp_trajectories"),
    output:
        RESULTS / "parts/sp_potential/c={c}.parquet",
    log:
        RESULTS / "logs/sp_potential/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/sp_potential/c={c}.tsv"
    priority: sp_potential_cost.priority
    group:
        sp_potential_cost.group
    resources:
        **sp_potential_cost.resources,
    params:
        settings=settings("sp_first_estimate", "y_values", "seed"),
        fingerprint=fingerprint("simulate_sp_potential"),
    script:
        "../scripts/survey_propagation/simulate_sp_potential.py"


use rule gather as tabulate_sp_potential with:
    input:
        expand(rules.simulate_sp_potential.output, c=degrees("sp_trajectories")),
    output:
        RESULTS / "tables/sp_potential.parquet",
    log:
        RESULTS / "logs/tables/sp_potential.log",
    localrule: True
    params:
        **sections("sp_trajectories", "sp_first_estimate"),
        fingerprint=fingerprint("tabulate_sp_potential"),


rule tabulate_sp_extrapolation:
    """Sec. V D: the first estimate, extrapolated to zero complexity."""
    input:
        **tables("sp_first_estimate"),
    output:
        RESULTS / "tables/sp_extrapolation.parquet",
    log:
        RESULTS / "logs/tables/sp_extrapolation.log",
    localrule: True
    params:
        fingerprint=fingerprint("tabulate_sp_extrapolation"),
    script:
        "../scripts/survey_propagation/tabulate_sp_extrapolation.py"


rule plot_sp_first_estimate:
    """Sec. V B and D: the first estimate against y, and against the complexity."""
    input:
        **tables("sp_first_estimate", "sp_potential", "sp_extrapolation"),
    output:
        figure("sp_first_estimate"),
    log:
        RESULTS / "logs/figures/sp_first_estimate.log",
    localrule: True
    params:
        caption=CAPTIONS["sp_first_estimate"],
        fingerprint=fingerprint("plot_sp_first_estimate"),
    script:
        "../scripts/survey_propagation/plot_sp_first_estimate.py"


selection_rules_cost = cost(
    "selection_rules", bytes=lambda s: 45 * s.graph, nanoseconds=lambda s: 1200 * s.graphs
)


rule simulate_selection_rules:
    """Sec. V A: draw graphs, and decimate each by the three selection rules."""
    output:
        RESULTS / "parts/selection_rules/c={c}.parquet",
    log:
        RESULTS / "logs/selection_rules/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/selection_rules/c={c}.tsv"
    priority: selection_rules_cost.priority
    group:
        selection_rules_cost.group
    resources:
        **selection_rules_cost.resources,
    params:
        settings=settings("selection_rules", "n", "c", "samples", "y", "seed"),
        fingerprint=fingerprint("simulate_selection_rules"),
    script:
        "../scripts/survey_propagation/simulate_selection_rules.py"


use rule gather as tabulate_selection_rules with:
    input:
        expand(rules.simulate_selection_rules.output, c=degrees("selection_rules")),
    output:
        RESULTS / "tables/selection_rules.parquet",
    log:
        RESULTS / "logs/tables/selection_rules.log",
    localrule: True
    params:
        **sections("selection_rules"),
        fingerprint=fingerprint("tabulate_selection_rules"),


large_c_cost = cost(
    "large_c",
    bytes=lambda s: 50 * s.graph,
    nanoseconds=lambda s: (50 + 5000 / (s.c + 1)) * s.graphs,
)


rule simulate_large_c:
    """Fig. 5: cover each graph by SP, by generalised leaf removal and as Gazmuri does."""
    input:
        graphs=stored("large_c"),
    output:
        RESULTS / "parts/large_c/c={c}.parquet",
    log:
        RESULTS / "logs/large_c/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/large_c/c={c}.tsv"
    priority: large_c_cost.priority
    group:
        large_c_cost.group
    resources:
        **large_c_cost.resources,
    params:
        settings=settings("large_c", "y", "seed"),
        fingerprint=fingerprint("simulate_large_c"),
    script:
        "../scripts/survey_propagation/simulate_large_c.py"


use rule gather as tabulate_large_c with:
    input:
        expand(rules.simulate_large_c.output, c=degrees("large_c")),
    output:
        RESULTS / "tables/large_c.parquet",
    log:
        RESULTS / "logs/tables/large_c.log",
    localrule: True
    params:
        **sections("large_c"),
        fingerprint=fingerprint("tabulate_large_c"),


rule tabulate_large_c_limit:
    """Fig. 5: each algorithm's cover density, extrapolated to infinite N."""
    input:
        **tables("large_c"),
    output:
        RESULTS / "tables/large_c_limit.parquet",
    log:
        RESULTS / "logs/tables/large_c_limit.log",
    localrule: True
    params:
        fingerprint=fingerprint("tabulate_large_c_limit"),
    script:
        "../scripts/survey_propagation/tabulate_large_c_limit.py"


rule plot_fig5_large_c:
    """Fig. 5: the three algorithms, between the bounds."""
    input:
        **tables("large_c_limit", "closed_forms", "ensemble_curve"),
    output:
        figure("fig5_large_c"),
    log:
        RESULTS / "logs/figures/fig5_large_c.log",
    localrule: True
    params:
        caption=CAPTIONS["fig5_large_c"],
        fingerprint=fingerprint("plot_fig5_large_c"),
    script:
        "../scripts/survey_propagation/plot_fig5_large_c.py"
