# Eq. 1 and Sec. VI C: all the minimum covers of small graphs, and the messages against them.

import math

# Above c = e, the work for each edge doubles again and again with the size, until counting meets
# its own limits. Below e, it hardly grows.
VERTICES_PER_DOUBLING = 16
MOST_DOUBLINGS = 17
DOUBLINGS_BELOW_E = 5
DOUBLINGS_ABOVE_E = lambda s: min(s.n / VERTICES_PER_DOUBLING, MOST_DOUBLINGS)
GROWTH = lambda s: 2 ** (DOUBLINGS_ABOVE_E(s) if s.c > math.e else DOUBLINGS_BELOW_E)
COUNTING = {
    "bytes": lambda s: 1e4 * GROWTH(s) + 1000 * s.graph,
    "nanoseconds": lambda s: 250 * GROWTH(s) * s.graphs,
}

exact_covers_cost = cost("exact_covers", **COUNTING)


rule simulate_exact_covers:
    """Sec. VI C: the size, number, backbone and clusters of the minimum covers, at one c."""
    output:
        RESULTS / "parts/exact_covers/c={c}.parquet",
    log:
        RESULTS / "logs/exact_covers/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/exact_covers/c={c}.tsv"
    priority: exact_covers_cost.priority
    group:
        exact_covers_cost.group
    resources:
        **exact_covers_cost.resources,
    params:
        settings=settings("exact_covers", "c", "sizes", "seed"),
        fingerprint=fingerprint("simulate_exact_covers"),
    script:
        "../scripts/exact_covers/simulate_exact_covers.py"


use rule gather as tabulate_exact_covers with:
    input:
        expand(rules.simulate_exact_covers.output, c=degrees("exact_covers")),
    output:
        RESULTS / "tables/exact_covers.parquet",
    log:
        RESULTS / "logs/tables/exact_covers.log",
    localrule: True
    params:
        **sections("exact_covers"),
        fingerprint=fingerprint("tabulate_exact_covers"),


rule tabulate_exact_covers_limit:
    """The true minimum, extrapolated to infinite N, beside the theory."""
    input:
        **tables("exact_covers"),
    output:
        RESULTS / "tables/exact_covers_limit.parquet",
    log:
        RESULTS / "logs/tables/exact_covers_limit.log",
    localrule: True
    params:
        fingerprint=fingerprint("tabulate_exact_covers_limit"),
    script:
        "../scripts/exact_covers/tabulate_exact_covers_limit.py"


rule plot_exact_covers:
    """The true minimum against 1 / N."""
    input:
        **tables("exact_covers", "exact_covers_limit"),
    output:
        figure("exact_covers"),
    log:
        RESULTS / "logs/figures/exact_covers.log",
    localrule: True
    params:
        caption=CAPTIONS["exact_covers"],
        fingerprint=fingerprint("plot_exact_covers"),
    script:
        "../scripts/exact_covers/plot_exact_covers.py"


rule plot_exact_clusters:
    """The share of graphs with one cluster, and the backbone."""
    input:
        **tables("exact_covers"),
    output:
        figure("exact_clusters"),
    log:
        RESULTS / "logs/figures/exact_clusters.log",
    localrule: True
    params:
        caption=CAPTIONS["exact_clusters"],
        fingerprint=fingerprint("plot_exact_clusters"),
    script:
        "../scripts/exact_covers/plot_exact_clusters.py"


exact_marginals_cost = cost("exact_marginals", **COUNTING)


rule simulate_exact_marginals:
    """Eq. 1 for each vertex, and its estimates by WP, SP and BP, at one c."""
    output:
        RESULTS / "parts/exact_marginals/c={c}.parquet",
    log:
        RESULTS / "logs/exact_marginals/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/exact_marginals/c={c}.tsv"
    priority: exact_marginals_cost.priority
    group:
        exact_marginals_cost.group
    resources:
        **exact_marginals_cost.resources,
    params:
        settings=settings("exact_marginals", "c", "n", "samples", "y", "mu", "seed"),
        fingerprint=fingerprint("simulate_exact_marginals"),
    script:
        "../scripts/exact_covers/simulate_exact_marginals.py"


use rule gather as tabulate_exact_marginals with:
    input:
        expand(rules.simulate_exact_marginals.output, c=degrees("exact_marginals")),
    output:
        RESULTS / "tables/exact_marginals.parquet",
    log:
        RESULTS / "logs/tables/exact_marginals.log",
    localrule: True
    params:
        **sections("exact_marginals"),
        fingerprint=fingerprint("tabulate_exact_marginals"),


rule tabulate_marginal_errors:
    """How far each method lies from Eq. 1, and how many of WP's jokers are frozen."""
    input:
        **tables("exact_marginals"),
    output:
        RESULTS / "tables/marginal_errors.parquet",
    log:
        RESULTS / "logs/tables/marginal_errors.log",
    localrule: True
    params:
        fingerprint=fingerprint("tabulate_marginal_errors"),
    script:
        "../scripts/exact_covers/tabulate_marginal_errors.py"


rule plot_exact_marginals:
    """Each method against Eq. 1, vertex by vertex."""
    input:
        **tables("exact_marginals", "marginal_errors"),
    output:
        figure("exact_marginals"),
    log:
        RESULTS / "logs/figures/exact_marginals.log",
    localrule: True
    params:
        caption=CAPTIONS["exact_marginals"],
        fingerprint=fingerprint("plot_exact_marginals"),
    script:
        "../scripts/exact_covers/plot_exact_marginals.py"


exact_entropy_cost = cost("exact_entropy", **COUNTING)


rule simulate_exact_entropy:
    """Below e: the entropy of the minimum covers, and WP's mistakes, at one c."""
    output:
        RESULTS / "parts/exact_entropy/c={c}.parquet",
    log:
        RESULTS / "logs/exact_entropy/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/exact_entropy/c={c}.tsv"
    priority: exact_entropy_cost.priority
    group:
        exact_entropy_cost.group
    resources:
        **exact_entropy_cost.resources,
    params:
        settings=settings("exact_entropy", "c", "sizes", "seed"),
        fingerprint=fingerprint("simulate_exact_entropy"),
    script:
        "../scripts/exact_covers/simulate_exact_entropy.py"


use rule gather as tabulate_exact_entropy with:
    input:
        expand(rules.simulate_exact_entropy.output, c=degrees("exact_entropy")),
    output:
        RESULTS / "tables/exact_entropy.parquet",
    log:
        RESULTS / "logs/tables/exact_entropy.log",
    localrule: True
    params:
        **sections("exact_entropy"),
        fingerprint=fingerprint("tabulate_exact_entropy"),


rule tabulate_entropy_curve:
    """The same entropy for infinite graphs."""
    output:
        RESULTS / "tables/entropy_curve.parquet",
    log:
        RESULTS / "logs/tables/entropy_curve.log",
    localrule: True
    params:
        fingerprint=fingerprint("tabulate_entropy_curve"),
    script:
        "../scripts/exact_covers/tabulate_entropy_curve.py"


rule plot_exact_entropy:
    """The entropy, and the jokers that are frozen, against c."""
    input:
        **tables("exact_entropy", "entropy_curve"),
    output:
        figure("exact_entropy"),
    log:
        RESULTS / "logs/figures/exact_entropy.log",
    localrule: True
    params:
        caption=CAPTIONS["exact_entropy"],
        fingerprint=fingerprint("plot_exact_entropy"),
    script:
        "../scripts/exact_covers/plot_exact_entropy.py"


rule judge_exact_covers:
    """Does the entropy follow its formula, and are WP's frozen vertices right?"""
    input:
        **tables("exact_entropy"),
    output:
        RESULTS / "tables/exact_covers_claims.parquet",
    log:
        RESULTS / "logs/tables/exact_covers_claims.log",
    localrule: True
    params:
        fingerprint=fingerprint("judge_exact_covers"),
    script:
        "../scripts/exact_covers/judge_exact_covers.py"
