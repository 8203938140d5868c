# Sec. VI A to C: typical properties of random graphs.

MEMBERS = config["population"]["size"]


message_histogram_cost = survey_cost(
    "message_histogram",
    bytes=lambda s: 50 * s.graph + 40 * MEMBERS,
    nanoseconds=lambda s: 45 * s.graphs,
)


rule simulate_message_histogram:
    """Sec. VI A: the law of the surveys on graphs, in a population and on the grid."""
    input:
        graphs=stored("message_histogram"),
    output:
        RESULTS / "parts/message_histogram/c={c}.parquet",
    log:
        RESULTS / "logs/message_histogram/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/message_histogram/c={c}.tsv"
    priority: message_histogram_cost.priority
    group:
        message_histogram_cost.group
    threads: message_histogram_cost.threads
    resources:
        **message_histogram_cost.resources,
    params:
        settings=settings("message_histogram", "y", "bins", "seed", size=MEMBERS),
        fingerprint=fingerprint("simulate_message_histogram"),
    script:
        "../scripts/population_dynamics/simulate_message_histogram.py"


use rule gather as tabulate_message_histogram with:
    input:
        expand(rules.simulate_message_histogram.output, c=degrees("message_histogram")),
    output:
        RESULTS / "tables/message_histogram.parquet",
    log:
        RESULTS / "logs/tables/message_histogram.log",
    localrule: True
    params:
        **sections("message_histogram", "population"),
        fingerprint=fingerprint("tabulate_message_histogram"),


rule plot_message_histogram:
    """Sec. VI A: the three histograms."""
    input:
        **tables("message_histogram"),
    output:
        figure("message_histogram"),
    log:
        RESULTS / "logs/figures/message_histogram.log",
    localrule: True
    params:
        caption=CAPTIONS["message_histogram"],
        fingerprint=fingerprint("plot_message_histogram"),
    script:
        "../scripts/population_dynamics/plot_message_histogram.py"


complexity_cost = cost(
    "complexity",
    bytes=lambda s: 40 * MEMBERS,
    nanoseconds=lambda s: (0.36 + s.c / 29) * MEMBERS * len(s.y_values) * (s.sweeps + 30),
)


rule simulate_complexity:
    """Fig. 7: Eqs. 59 and 61 at each y, by population dynamics."""
    output:
        RESULTS / "parts/complexity/c={c}.parquet",
    log:
        RESULTS / "logs/complexity/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/complexity/c={c}.tsv"
    priority: complexity_cost.priority
    group:
        complexity_cost.group
    resources:
        **complexity_cost.resources,
    params:
        settings=settings("complexity", "c", "y_values", "sweeps", "seed", size=MEMBERS),
        fingerprint=fingerprint("simulate_complexity"),
    script:
        "../scripts/population_dynamics/simulate_complexity.py"


use rule gather as tabulate_complexity with:
    input:
        expand(rules.simulate_complexity.output, c=degrees("complexity")),
    output:
        RESULTS / "tables/complexity.parquet",
    log:
        RESULTS / "logs/tables/complexity.log",
    localrule: True
    params:
        **sections("complexity", "population"),
        fingerprint=fingerprint("tabulate_complexity"),


rule plot_fig7_complexity:
    """Fig. 7: the complexity against y."""
    input:
        **tables("complexity", "ensemble_scan"),
    output:
        figure("fig7_complexity"),
    log:
        RESULTS / "logs/figures/fig7_complexity.log",
    localrule: True
    params:
        caption=CAPTIONS["fig7_complexity"],
        fingerprint=fingerprint("plot_fig7_complexity"),
    script:
        "../scripts/population_dynamics/plot_fig7_complexity.py"


table1_theory_cost = cost(
    "population",
    bytes=lambda s: 40 * s.size + 3e5 * s.c,
    nanoseconds=lambda s: (0.5 + s.c / 40 + 3 * (s.c < 3.3)) * s.size * s.sweeps,
)


rule simulate_table1_theory:
    """Table 1: y*, where the complexity vanishes, and x there, by population dynamics."""
    output:
        RESULTS / "parts/table1_theory/c={c}.parquet",
    log:
        RESULTS / "logs/table1_theory/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/table1_theory/c={c}.tsv"
    priority: table1_theory_cost.priority
    group:
        table1_theory_cost.group
    resources:
        **table1_theory_cost.resources,
    params:
        settings=settings("population", "c", "size", "sweeps", "seed"),
        fingerprint=fingerprint("simulate_table1_theory"),
    script:
        "../scripts/population_dynamics/simulate_table1_theory.py"


use rule gather as tabulate_table1_theory with:
    input:
        expand(rules.simulate_table1_theory.output, c=numbers(config["mean_degrees"])),
    output:
        RESULTS / "tables/table1_theory.parquet",
    log:
        RESULTS / "logs/tables/table1_theory.log",
    localrule: True
    params:
        **sections("mean_degrees", "population"),
        fingerprint=fingerprint("tabulate_table1_theory"),


table1_sp_cost = survey_cost(
    "table1", bytes=lambda s: 45 * s.graph, nanoseconds=lambda s: 230 * s.graphs
)


rule simulate_table1_sp:
    """Table 1: draw graphs, and cover them by SP decimation."""
    output:
        RESULTS / "parts/table1_sp/c={c}.parquet",
    log:
        RESULTS / "logs/table1_sp/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/table1_sp/c={c}.tsv"
    priority: table1_sp_cost.priority
    group:
        table1_sp_cost.group
    threads: table1_sp_cost.threads
    resources:
        **table1_sp_cost.resources,
    params:
        settings=settings("table1", "n", "c", "samples", "y", "seed"),
        fingerprint=fingerprint("simulate_table1_sp"),
    script:
        "../scripts/population_dynamics/simulate_table1_sp.py"


use rule gather as tabulate_table1_sp with:
    input:
        expand(rules.simulate_table1_sp.output, c=numbers(config["mean_degrees"])),
    output:
        RESULTS / "tables/table1_sp.parquet",
    log:
        RESULTS / "logs/tables/table1_sp.log",
    localrule: True
    params:
        **sections("mean_degrees", "table1"),
        fingerprint=fingerprint("tabulate_table1_sp"),


rule tabulate_table1:
    """Table 1: the theory beside SP."""
    input:
        **tables("table1_theory", "table1_sp"),
    output:
        RESULTS / "tables/table1.parquet",
    log:
        RESULTS / "logs/tables/table1.log",
    localrule: True
    params:
        fingerprint=fingerprint("tabulate_table1"),
    script:
        "../scripts/population_dynamics/tabulate_table1.py"


rule plot_fig8_y_star:
    """Fig. 8: y* against c."""
    input:
        **tables("table1", "ensemble_curve"),
    output:
        figure("fig8_y_star"),
    log:
        RESULTS / "logs/figures/fig8_y_star.log",
    localrule: True
    params:
        caption=CAPTIONS["fig8_y_star"],
        fingerprint=fingerprint("plot_fig8_y_star"),
    script:
        "../scripts/population_dynamics/plot_fig8_y_star.py"


rule plot_fig9_cover_density:
    """Fig. 9: the cover density against c."""
    input:
        **tables("table1", "ensemble_curve", "closed_forms"),
    output:
        figure("fig9_cover_density"),
    log:
        RESULTS / "logs/figures/fig9_cover_density.log",
    localrule: True
    params:
        caption=CAPTIONS["fig9_cover_density"],
        fingerprint=fingerprint("plot_fig9_cover_density"),
    script:
        "../scripts/population_dynamics/plot_fig9_cover_density.py"


rule typeset_table1:
    """Table 1 beside the paper's, as Markdown, CSV and LaTeX."""
    input:
        **tables("table1"),
    output:
        report(RESULTS / "table1.md", "../report/caption.rst", "Summary", labels={"name": "table1"}),
        RESULTS / "table1.csv",
        RESULTS / "table1.tex",
    log:
        RESULTS / "logs/pages/table1.log",
    localrule: True
    params:
        caption=CAPTIONS["table1"],
        fingerprint=fingerprint("typeset_table1"),
    script:
        "../scripts/population_dynamics/typeset_table1.py"
