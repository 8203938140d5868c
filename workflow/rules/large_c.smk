# Fig. 5: SP against the local heuristics, at large mean degrees.

large_c_cost = survey_cost(
    "large_c",
    bytes=lambda s: 50 * s.graph,
    nanoseconds=lambda s: (35 + 3500 / (s.c + 1)) * s.graphs,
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
    threads: large_c_cost.threads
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
