# Sec. IV: warning propagation (WP).


rule plot_fig1_warning_rule:
    """Fig. 1: a sketch of the warning rule, Eq. 8."""
    output:
        figure("fig1_warning_rule"),
    log:
        RESULTS / "logs/figures/fig1_warning_rule.log",
    localrule: True
    params:
        caption=CAPTIONS["fig1_warning_rule"],
        fingerprint=fingerprint("plot_fig1_warning_rule"),
    script:
        "../scripts/warning_propagation/plot_fig1_warning_rule.py"


# The share of graphs that never converge rises from c = 2.6. The last factor, here and for the bugs,
# is there because WP's random order suffers more than most outside the cache.
wp_convergence_cost = cost(
    "wp_convergence",
    bytes=lambda s: 400 * s.graph,
    nanoseconds=lambda s: 0.17
    * s.graphs
    * (150 + s.max_sweeps * min(max(s.c - 2.6, 0.03), 1))
    * min(1 + s.n / 2e4, 4),
)


rule simulate_wp_convergence:
    """Fig. 2: draw graphs, and count those on which WP converges."""
    output:
        RESULTS / "parts/wp_convergence/n={n}/c={c}.parquet",
    log:
        RESULTS / "logs/wp_convergence/n={n}/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/wp_convergence/n={n}/c={c}.tsv"
    priority: wp_convergence_cost.priority
    group:
        wp_convergence_cost.group
    resources:
        **wp_convergence_cost.resources,
    params:
        settings=settings(
            "wp_convergence", "n", "c", "samples", "max_sweeps", "converged_share", "seed"
        ),
        fingerprint=fingerprint("simulate_wp_convergence"),
    script:
        "../scripts/warning_propagation/simulate_wp_convergence.py"


use rule gather as tabulate_wp_convergence with:
    input:
        expand(
            rules.simulate_wp_convergence.output,
            n=[size["n"] for size in config["wp_convergence"]["sizes"]],
            c=degrees("wp_convergence"),
        ),
    output:
        RESULTS / "tables/wp_convergence.parquet",
    log:
        RESULTS / "logs/tables/wp_convergence.log",
    localrule: True
    params:
        **sections("wp_convergence"),
        fingerprint=fingerprint("tabulate_wp_convergence"),


rule plot_fig2_wp_convergence:
    """Fig. 2: the share of graphs on which WP converges, against c."""
    input:
        **tables("wp_convergence"),
    output:
        figure("fig2_wp_convergence"),
    log:
        RESULTS / "logs/figures/fig2_wp_convergence.log",
    localrule: True
    params:
        caption=CAPTIONS["fig2_wp_convergence"],
        fingerprint=fingerprint("plot_fig2_wp_convergence"),
    script:
        "../scripts/warning_propagation/plot_fig2_wp_convergence.py"


wp_exactness_cost = cost(
    "wp_exactness", bytes=lambda s: 50 * s.graph, nanoseconds=lambda s: 100 * s.graphs
)


rule simulate_wp_exactness:
    """Sec. IV E: cover each graph by WP decimation and by leaf removal."""
    input:
        graphs=stored("wp_exactness"),
    output:
        RESULTS / "parts/wp_exactness/c={c}.parquet",
    log:
        RESULTS / "logs/wp_exactness/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/wp_exactness/c={c}.tsv"
    priority: wp_exactness_cost.priority
    group:
        wp_exactness_cost.group
    resources:
        **wp_exactness_cost.resources,
    params:
        settings=settings("wp_exactness", "seed"),
        fingerprint=fingerprint("simulate_wp_exactness"),
    script:
        "../scripts/warning_propagation/simulate_wp_exactness.py"


use rule gather as tabulate_wp_exactness with:
    input:
        expand(rules.simulate_wp_exactness.output, c=degrees("wp_exactness")),
    output:
        RESULTS / "tables/wp_exactness.parquet",
    log:
        RESULTS / "logs/tables/wp_exactness.log",
    localrule: True
    params:
        **sections("wp_exactness"),
        fingerprint=fingerprint("tabulate_wp_exactness"),


rule tabulate_wp_agreement:
    """Sec. IV E: how often is WP's cover a minimum one?"""
    input:
        **tables("wp_exactness"),
    output:
        RESULTS / "tables/wp_agreement.parquet",
    log:
        RESULTS / "logs/tables/wp_agreement.log",
    localrule: True
    params:
        fingerprint=fingerprint("tabulate_wp_agreement"),
    script:
        "../scripts/warning_propagation/tabulate_wp_agreement.py"


wp_statistics_cost = cost(
    "wp_exactness", bytes=lambda s: 50 * s.graph, nanoseconds=lambda s: 40 * s.graphs
)


rule simulate_wp_statistics:
    """Sec. IV B: count the warnings and the vertex states at a fixed point."""
    input:
        graphs=stored("wp_exactness"),
    output:
        RESULTS / "parts/wp_statistics/c={c}.parquet",
    log:
        RESULTS / "logs/wp_statistics/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/wp_statistics/c={c}.tsv"
    priority: wp_statistics_cost.priority
    group:
        wp_statistics_cost.group
    resources:
        **wp_statistics_cost.resources,
    params:
        settings=settings("wp_exactness", "seed"),
        fingerprint=fingerprint("simulate_wp_statistics"),
    script:
        "../scripts/warning_propagation/simulate_wp_statistics.py"


use rule gather as tabulate_wp_statistics with:
    input:
        expand(rules.simulate_wp_statistics.output, c=degrees("wp_exactness")),
    output:
        RESULTS / "tables/wp_statistics.parquet",
    log:
        RESULTS / "logs/tables/wp_statistics.log",
    localrule: True
    params:
        **sections("wp_exactness"),
        fingerprint=fingerprint("tabulate_wp_statistics"),


rule plot_wp_statistics:
    """Sec. IV B and E: WP against Eqs. 15, 18 and 19, and against leaf removal."""
    input:
        **tables("wp_statistics", "wp_agreement", "closed_forms"),
    output:
        figure("wp_statistics"),
    log:
        RESULTS / "logs/figures/wp_statistics.log",
    localrule: True
    params:
        caption=CAPTIONS["wp_statistics"],
        fingerprint=fingerprint("plot_wp_statistics"),
    script:
        "../scripts/warning_propagation/plot_wp_statistics.py"


wp_bugs_cost = cost(
    "wp_bugs",
    bytes=lambda s: 40 * s.graph,
    nanoseconds=lambda s: 18 * s.c * s.graphs * min(1 + s.n / 2e5, 12),
)


rule simulate_wp_bugs:
    """Sec. IV C and D: draw graphs, plant bugs in a fixed point, and follow them."""
    output:
        RESULTS / "parts/wp_bugs/c={c}.parquet",
    log:
        RESULTS / "logs/wp_bugs/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/wp_bugs/c={c}.tsv"
    priority: wp_bugs_cost.priority
    group:
        wp_bugs_cost.group
    resources:
        **wp_bugs_cost.resources,
    params:
        settings=settings("wp_bugs", "n", "c", "samples", "bug_fraction", "seed"),
        fingerprint=fingerprint("simulate_wp_bugs"),
    script:
        "../scripts/warning_propagation/simulate_wp_bugs.py"


use rule gather as tabulate_wp_bugs with:
    input:
        expand(rules.simulate_wp_bugs.output, c=degrees("wp_bugs")),
    output:
        RESULTS / "tables/wp_bugs.parquet",
    log:
        RESULTS / "logs/tables/wp_bugs.log",
    localrule: True
    params:
        **sections("wp_bugs"),
        fingerprint=fingerprint("tabulate_wp_bugs"),


rule plot_wp_bugs:
    """Sec. IV C and D: the bugs' growth and lifetime, against Eqs. 22 and 28."""
    input:
        **tables("wp_bugs", "closed_forms"),
    output:
        figure("wp_bugs"),
    log:
        RESULTS / "logs/figures/wp_bugs.log",
    localrule: True
    params:
        caption=CAPTIONS["wp_bugs"],
        fingerprint=fingerprint("plot_wp_bugs"),
    script:
        "../scripts/warning_propagation/plot_wp_bugs.py"
