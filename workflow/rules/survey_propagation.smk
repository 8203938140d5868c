# Sec. V: survey propagation (SP) and its covers.


rule plot_fig3_clusters:
    """Fig. 3: a sketch of one cluster of covers, and of many."""
    output:
        figure("fig3_clusters"),
    log:
        RESULTS / "logs/figures/fig3_clusters.log",
    script:
        "../scripts/survey_propagation/plot_fig3_clusters.py"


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
    resources:
        **cost(
            "sp_trajectories",
            lambda s: 100 * s.graph,
            lambda s: 0.15 * s.graph * s.max_sweeps / s.fraction,
        ),
    params:
        settings=lambda wildcards: settings(
            "sp_trajectories",
            "y",
            "max_sweeps",
            "fraction",
            "rule",
            "seed",
            y_factor=(
                1.0 if wildcards.schedule == "fixed" else config["sp_trajectories"]["y_factor"]
            ),
        )(wildcards),
        graphs=drawn("sp_trajectories"),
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
    params:
        **sections("sp_trajectories"),


rule plot_fig4_trajectories:
    """Fig. 4: the estimate against the vertices that remain."""
    input:
        **tables("sp_trajectories"),
    output:
        figure("fig4_trajectories"),
    log:
        RESULTS / "logs/figures/fig4_trajectories.log",
    script:
        "../scripts/survey_propagation/plot_fig4_trajectories.py"


rule simulate_sp_covers:
    """Sec. V D: draw more graphs like Fig. 4's, and cover each at several y."""
    output:
        RESULTS / "parts/sp_covers/c={c}.parquet",
    log:
        RESULTS / "logs/sp_covers/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/sp_covers/c={c}.tsv"
    resources:
        **cost(
            "sp_trajectories",
            lambda s: 100 * s.graph,
            lambda s: 8000 * s.graph * config["sp_covers"]["samples"],
        ),
    params:
        settings=settings(
            "sp_trajectories", "n", "c", "fraction", "rule", "seed", **config["sp_covers"]
        ),
    script:
        "../scripts/survey_propagation/simulate_sp_covers.py"


use rule gather as tabulate_sp_covers with:
    input:
        expand(rules.simulate_sp_covers.output, c=degrees("sp_trajectories")),
    output:
        RESULTS / "tables/sp_covers.parquet",
    log:
        RESULTS / "logs/tables/sp_covers.log",
    params:
        **sections("sp_trajectories", "sp_covers"),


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
    resources:
        **cost("sp_trajectories", lambda s: 100 * s.graph, lambda s: 4000 * s.graph),
    params:
        settings=settings("sp_first_estimate", "y_values", "seed"),
        graphs=drawn("sp_trajectories"),
    script:
        "../scripts/survey_propagation/simulate_sp_first_estimate.py"


use rule gather as tabulate_sp_first_estimate with:
    input:
        expand(rules.simulate_sp_first_estimate.output, c=degrees("sp_trajectories")),
    output:
        RESULTS / "tables/sp_first_estimate.parquet",
    log:
        RESULTS / "logs/tables/sp_first_estimate.log",
    params:
        **sections("sp_trajectories", "sp_first_estimate"),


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
    resources:
        **cost("sp_trajectories", lambda s: 100 * s.graph, lambda s: 12000 * s.graph),
    params:
        settings=settings("sp_first_estimate", "y_values", "seed"),
        graphs=drawn("sp_trajectories"),
    script:
        "../scripts/survey_propagation/simulate_sp_potential.py"


use rule gather as tabulate_sp_potential with:
    input:
        expand(rules.simulate_sp_potential.output, c=degrees("sp_trajectories")),
    output:
        RESULTS / "tables/sp_potential.parquet",
    log:
        RESULTS / "logs/tables/sp_potential.log",
    params:
        **sections("sp_trajectories", "sp_first_estimate"),


rule tabulate_sp_extrapolation:
    """Sec. V D: the first estimate, extrapolated to zero complexity."""
    input:
        **tables("sp_first_estimate"),
    output:
        RESULTS / "tables/sp_extrapolation.parquet",
    log:
        RESULTS / "logs/tables/sp_extrapolation.log",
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
    script:
        "../scripts/survey_propagation/plot_sp_first_estimate.py"


rule simulate_selection_rules:
    """Sec. V A: draw graphs, and decimate each by the three selection rules."""
    output:
        RESULTS / "parts/selection_rules/c={c}.parquet",
    log:
        RESULTS / "logs/selection_rules/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/selection_rules/c={c}.tsv"
    resources:
        **cost("selection_rules", lambda s: 100 * s.graph, lambda s: 2000 * s.graphs),
    params:
        settings=settings("selection_rules", "n", "c", "samples", "y", "seed"),
    script:
        "../scripts/survey_propagation/simulate_selection_rules.py"


use rule gather as tabulate_selection_rules with:
    input:
        expand(rules.simulate_selection_rules.output, c=degrees("selection_rules")),
    output:
        RESULTS / "tables/selection_rules.parquet",
    log:
        RESULTS / "logs/tables/selection_rules.log",
    params:
        **sections("selection_rules"),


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
    resources:
        **cost("large_c", lambda s: 100 * s.graph, lambda s: (120 + 5000 / (s.c + 1)) * s.graphs),
    params:
        settings=settings("large_c", "y", "seed"),
        graphs=drawn("large_c"),
    script:
        "../scripts/survey_propagation/simulate_large_c.py"


use rule gather as tabulate_large_c with:
    input:
        expand(rules.simulate_large_c.output, c=degrees("large_c")),
    output:
        RESULTS / "tables/large_c.parquet",
    log:
        RESULTS / "logs/tables/large_c.log",
    params:
        **sections("large_c"),


rule tabulate_large_c_limit:
    """Fig. 5: each algorithm's cover density, extrapolated to infinite N."""
    input:
        **tables("large_c"),
    output:
        RESULTS / "tables/large_c_limit.parquet",
    log:
        RESULTS / "logs/tables/large_c_limit.log",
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
    script:
        "../scripts/survey_propagation/plot_fig5_large_c.py"
