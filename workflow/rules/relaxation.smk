# Sec. VI D: how fast does the population dynamics relax?


rule simulate_atom_evolution:
    """Eqs. 64 and 65: the shares p1(t) and p2(t) of frozen surveys in one population."""
    output:
        RESULTS / "parts/atom_evolution/c={c}.parquet",
    log:
        RESULTS / "logs/atom_evolution/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/atom_evolution/c={c}.tsv"
    resources:
        **cost("atom_relaxation", lambda s: 100 * s.size, lambda s: 240 * (s.c + 2) * s.size),
    params:
        settings=settings(
            "atom_relaxation", "c", "size", "seed", y=config["atom_relaxation"]["y_values"][0]
        ),
    script:
        "../scripts/relaxation/simulate_atom_evolution.py"


use rule gather as tabulate_atom_evolution with:
    input:
        expand(rules.simulate_atom_evolution.output, c=degrees("atom_relaxation")),
    output:
        RESULTS / "tables/atom_evolution.parquet",
    log:
        RESULTS / "logs/tables/atom_evolution.log",
    params:
        **sections("atom_relaxation"),


rule simulate_atom_relaxation:
    """Eq. 69: the time in which p1 and p2 relax."""
    output:
        RESULTS / "parts/atom_relaxation/c={c}.parquet",
    log:
        RESULTS / "logs/atom_relaxation/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/atom_relaxation/c={c}.tsv"
    resources:
        **cost(
            "atom_relaxation",
            lambda s: 100 * s.size,
            lambda s: 360 * (s.c + 2) * s.size * s.samples * len(s.y_values),
        ),
    params:
        settings=settings("atom_relaxation", "c", "y_values", "size", "samples", "seed"),
    script:
        "../scripts/relaxation/simulate_atom_relaxation.py"


use rule gather as tabulate_atom_relaxation with:
    input:
        expand(rules.simulate_atom_relaxation.output, c=degrees("atom_relaxation")),
    output:
        RESULTS / "tables/atom_relaxation.parquet",
    log:
        RESULTS / "logs/tables/atom_relaxation.log",
    params:
        **sections("atom_relaxation"),


rule plot_atom_relaxation:
    """Sec. VI D: the evolution and the relaxation time, against the formulas."""
    input:
        **tables("atom_evolution", "atom_relaxation", "closed_forms"),
    output:
        figure("atom_relaxation"),
    log:
        RESULTS / "logs/figures/atom_relaxation.log",
    script:
        "../scripts/relaxation/plot_atom_relaxation.py"


rule simulate_relaxation_spectrum:
    """Eq. 82: its leading eigenvalue, and the decay of a real perturbation."""
    output:
        RESULTS / "parts/relaxation_spectrum/c={c}.parquet",
    log:
        RESULTS / "logs/relaxation_spectrum/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/relaxation_spectrum/c={c}.tsv"
    resources:
        **cost("relaxation_spectrum", lambda s: 100 * s.size, lambda s: 6000 * s.size * s.samples),
    params:
        settings=settings(
            "relaxation_spectrum", "c", "y_values", "check_y", "size", "samples", "seed"
        ),
    script:
        "../scripts/relaxation/simulate_relaxation_spectrum.py"


use rule gather as tabulate_relaxation_spectrum with:
    input:
        expand(rules.simulate_relaxation_spectrum.output, c=degrees("relaxation_spectrum")),
    output:
        RESULTS / "tables/relaxation_spectrum.parquet",
    log:
        RESULTS / "logs/tables/relaxation_spectrum.log",
    params:
        **sections("relaxation_spectrum"),


rule plot_relaxation_spectrum:
    """Sec. VI D: that eigenvalue against y."""
    input:
        **tables("relaxation_spectrum"),
    output:
        figure("relaxation_spectrum"),
    log:
        RESULTS / "logs/figures/relaxation_spectrum.log",
    script:
        "../scripts/relaxation/plot_relaxation_spectrum.py"
