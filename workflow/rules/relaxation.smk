# Sec. VI D: how fast does the population dynamics relax?


atom_evolution_cost = cost(
    "atom_relaxation", bytes=lambda s: 50 * s.size, nanoseconds=lambda s: 200 * (s.c + 2) * s.size
)


rule simulate_atom_evolution:
    """Eqs. 64 and 65: the shares p1(t) and p2(t) of frozen surveys in one population."""
    output:
        RESULTS / "parts/atom_evolution/c={c}.parquet",
    log:
        RESULTS / "logs/atom_evolution/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/atom_evolution/c={c}.tsv"
    priority: atom_evolution_cost.priority
    group:
        atom_evolution_cost.group
    resources:
        **atom_evolution_cost.resources,
    params:
        settings=settings(
            "atom_relaxation", "c", "size", "seed", y=config["atom_relaxation"]["y_values"][0]
        ),
        fingerprint=fingerprint("simulate_atom_evolution"),
    script:
        "../scripts/relaxation/simulate_atom_evolution.py"


use rule gather as tabulate_atom_evolution with:
    input:
        expand(rules.simulate_atom_evolution.output, c=degrees("atom_relaxation")),
    output:
        RESULTS / "tables/atom_evolution.parquet",
    log:
        RESULTS / "logs/tables/atom_evolution.log",
    localrule: True
    params:
        **sections("atom_relaxation"),
        fingerprint=fingerprint("tabulate_atom_evolution"),


atom_relaxation_cost = cost(
    "atom_relaxation",
    bytes=lambda s: 50 * s.size,
    nanoseconds=lambda s: 130 * (s.c + 2) * s.size * s.samples * len(s.y_values),
)


rule simulate_atom_relaxation:
    """Eq. 69: the time in which p1 and p2 relax."""
    output:
        RESULTS / "parts/atom_relaxation/c={c}.parquet",
    log:
        RESULTS / "logs/atom_relaxation/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/atom_relaxation/c={c}.tsv"
    priority: atom_relaxation_cost.priority
    group:
        atom_relaxation_cost.group
    resources:
        **atom_relaxation_cost.resources,
    params:
        settings=settings("atom_relaxation", "c", "y_values", "size", "samples", "seed"),
        fingerprint=fingerprint("simulate_atom_relaxation"),
    script:
        "../scripts/relaxation/simulate_atom_relaxation.py"


use rule gather as tabulate_atom_relaxation with:
    input:
        expand(rules.simulate_atom_relaxation.output, c=degrees("atom_relaxation")),
    output:
        RESULTS / "tables/atom_relaxation.parquet",
    log:
        RESULTS / "logs/tables/atom_relaxation.log",
    localrule: True
    params:
        **sections("atom_relaxation"),
        fingerprint=fingerprint("tabulate_atom_relaxation"),


rule plot_atom_relaxation:
    """Sec. VI D: the evolution and the relaxation time, against the formulas."""
    input:
        **tables("atom_evolution", "atom_relaxation", "closed_forms"),
    output:
        figure("atom_relaxation"),
    log:
        RESULTS / "logs/figures/atom_relaxation.log",
    localrule: True
    params:
        caption=CAPTIONS["atom_relaxation"],
        fingerprint=fingerprint("plot_atom_relaxation"),
    script:
        "../scripts/relaxation/plot_atom_relaxation.py"


relaxation_spectrum_cost = cost(
    "relaxation_spectrum",
    bytes=lambda s: 100 * s.size,
    nanoseconds=lambda s: (800 + 3000 * (s.c < 4)) * s.size * s.samples,
)


rule simulate_relaxation_spectrum:
    """Eq. 82: its leading eigenvalue, and the decay of a real perturbation."""
    output:
        RESULTS / "parts/relaxation_spectrum/c={c}.parquet",
    log:
        RESULTS / "logs/relaxation_spectrum/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/relaxation_spectrum/c={c}.tsv"
    priority: relaxation_spectrum_cost.priority
    group:
        relaxation_spectrum_cost.group
    resources:
        **relaxation_spectrum_cost.resources,
    params:
        settings=settings(
            "relaxation_spectrum", "c", "y_values", "check_y", "size", "samples", "seed"
        ),
        fingerprint=fingerprint("simulate_relaxation_spectrum"),
    script:
        "../scripts/relaxation/simulate_relaxation_spectrum.py"


use rule gather as tabulate_relaxation_spectrum with:
    input:
        expand(rules.simulate_relaxation_spectrum.output, c=degrees("relaxation_spectrum")),
    output:
        RESULTS / "tables/relaxation_spectrum.parquet",
    log:
        RESULTS / "logs/tables/relaxation_spectrum.log",
    localrule: True
    params:
        **sections("relaxation_spectrum"),
        fingerprint=fingerprint("tabulate_relaxation_spectrum"),


rule plot_relaxation_spectrum:
    """Sec. VI D: that eigenvalue against y."""
    input:
        **tables("relaxation_spectrum"),
    output:
        figure("relaxation_spectrum"),
    log:
        RESULTS / "logs/figures/relaxation_spectrum.log",
    localrule: True
    params:
        caption=CAPTIONS["relaxation_spectrum"],
        fingerprint=fingerprint("plot_relaxation_spectrum"),
    script:
        "../scripts/relaxation/plot_relaxation_spectrum.py"
