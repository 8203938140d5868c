# Sec. V A and D: the covers that survey propagation (SP) builds by decimation.

Y_FACTORS = {"fixed": 1.0, "adaptive": config["sp_trajectories"]["y_factor"]}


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
sp_trajectories_cost = survey_cost(
    "sp_trajectories",
    bytes=lambda s: 45 * s.graph,
    nanoseconds=lambda s: 0.06 * s.graph * (s.max_sweeps if s.y > 2.2 else 20) / s.fraction,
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
    threads: sp_trajectories_cost.threads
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


sp_covers_cost = survey_cost(
    "sp_trajectories",
    bytes=lambda s: 45 * s.graph,
    nanoseconds=lambda s: 650 * s.graph * config["sp_covers"]["samples"],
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
    threads: sp_covers_cost.threads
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


selection_rules_cost = survey_cost(
    "selection_rules", bytes=lambda s: 45 * s.graph, nanoseconds=lambda s: 800 * s.graphs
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
    threads: selection_rules_cost.threads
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
