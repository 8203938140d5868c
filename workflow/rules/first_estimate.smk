# Sec. V B and D: what SP says of Fig. 4's graph before any decimation.

N_Y_VALUES = len(config["sp_first_estimate"]["y_values"])

sp_first_estimate_cost = survey_cost(
    "sp_trajectories",
    bytes=lambda s: 45 * s.graph,
    nanoseconds=lambda s: 50 * s.graph * N_Y_VALUES,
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
    threads: sp_first_estimate_cost.threads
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


sp_potential_cost = survey_cost(
    "sp_trajectories",
    bytes=lambda s: 80 * s.graph,
    nanoseconds=lambda s: 110 * s.graph * N_Y_VALUES,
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
    threads: sp_potential_cost.threads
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
