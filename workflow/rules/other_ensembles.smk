# Beyond the paper: regular graphs, other laws of degrees, and graphs made of cliques.

POWERS = {key: config["degree_laws"][f"{key}_degree"] for key in ("smallest", "largest")}
LAWS = {
    f"power_{name}": POWERS | {"exponent": float(name)}
    for name in numbers(config["degree_laws"]["exponents"])
}
LAWS |= {law_name(law): law for law in config["degree_laws"]["laws"]}


rule simulate_regular_graphs:
    """At one degree: 1RSB, 2RSB, and SP decimation on random graphs."""
    output:
        RESULTS / "parts/regular_graphs/d={d}.parquet",
    log:
        RESULTS / "logs/regular_graphs/d={d}.log",
    benchmark:
        RESULTS / "benchmarks/regular_graphs/d={d}.tsv"
    resources:
        **cost(
            "regular_graphs",
            lambda s: 100 * s.n * s.d,
            lambda s: 1e10 + 900 * s.n * s.d * s.samples,
        ),
    params:
        settings=settings("regular_graphs", "d", "n", "samples", "y", "seed"),
    script:
        "../scripts/other_ensembles/simulate_regular_graphs.py"


use rule gather as tabulate_regular_graphs with:
    input:
        expand(rules.simulate_regular_graphs.output, d=config["regular_graphs"]["degrees"]),
    output:
        RESULTS / "tables/regular_graphs.parquet",
    log:
        RESULTS / "logs/tables/regular_graphs.log",
    params:
        **sections("regular_graphs"),


rule plot_regular_graphs:
    """How far 1RSB is from 2RSB, and SP from both."""
    input:
        **tables("regular_graphs"),
    output:
        figure("regular_graphs"),
    log:
        RESULTS / "logs/figures/regular_graphs.log",
    script:
        "../scripts/other_ensembles/plot_regular_graphs.py"


rule simulate_degree_laws:
    """For one law of degrees: the theory, and SP decimation on random graphs."""
    output:
        RESULTS / "parts/degree_laws/law={law}.parquet",
    log:
        RESULTS / "logs/degree_laws/law={law}.log",
    benchmark:
        RESULTS / "benchmarks/degree_laws/law={law}.tsv"
    resources:
        **cost("degree_laws", lambda s: 5000 * s.n, lambda s: 1e10 + 30_000 * s.n * s.samples),
    params:
        settings=lambda wildcards: settings(
            "degree_laws", "n", "samples", "y", "seed", law=LAWS[wildcards.law]
        )(wildcards),
    script:
        "../scripts/other_ensembles/simulate_degree_laws.py"


use rule gather as tabulate_degree_laws with:
    input:
        expand(rules.simulate_degree_laws.output, law=LAWS),
    output:
        RESULTS / "tables/degree_laws.parquet",
    log:
        RESULTS / "logs/tables/degree_laws.log",
    params:
        **sections("degree_laws"),


rule plot_degree_laws:
    """The cover density of each law, and SP's excess over it."""
    input:
        **tables("degree_laws"),
    output:
        figure("degree_laws"),
    log:
        RESULTS / "logs/figures/degree_laws.log",
    script:
        "../scripts/other_ensembles/plot_degree_laws.py"


rule simulate_clique_graphs:
    """At one clique size and c: the theory, the paper's SP and clique SP."""
    output:
        RESULTS / "parts/clique_graphs/k={k}/c={c}.parquet",
    log:
        RESULTS / "logs/clique_graphs/k={k}/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/clique_graphs/k={k}/c={c}.tsv"
    resources:
        **cost("clique_graphs", lambda s: 100 * s.graph, lambda s: 3000 * s.graphs),
    params:
        settings=settings("clique_graphs", "k", "c", "n", "samples", "y", "seed"),
    script:
        "../scripts/other_ensembles/simulate_clique_graphs.py"


use rule gather as tabulate_clique_graphs with:
    input:
        expand(
            rules.simulate_clique_graphs.output,
            k=config["clique_graphs"]["clique_sizes"],
            c=degrees("clique_graphs"),
        ),
    output:
        RESULTS / "tables/clique_graphs.parquet",
    log:
        RESULTS / "logs/tables/clique_graphs.log",
    params:
        **sections("clique_graphs"),


rule plot_clique_graphs:
    """What short loops cost the paper's SP, and what clique SP wins back."""
    input:
        **tables("clique_graphs"),
    output:
        figure("clique_graphs"),
    log:
        RESULTS / "logs/figures/clique_graphs.log",
    script:
        "../scripts/other_ensembles/plot_clique_graphs.py"
