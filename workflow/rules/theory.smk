# Infinite random graphs with no sampling: the lines that the figures draw under their points.

SCANNED = config["complexity"], config["stability"]


rule tabulate_closed_forms:
    """The paper's formulas and bounds, on a fine mesh of c."""
    output:
        RESULTS / "tables/closed_forms.parquet",
    log:
        RESULTS / "logs/tables/closed_forms.log",
    params:
        **sections(),
    script:
        "../scripts/theory/tabulate_closed_forms.py"


rule simulate_ensemble_scan:
    """Figs. 6 and 7: Eq. 76 on a grid, at one c and each y."""
    output:
        RESULTS / "parts/ensemble_scan/c={c}.parquet",
    log:
        RESULTS / "logs/ensemble_scan/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/ensemble_scan/c={c}.tsv"
    resources:
        **cost("stability", lambda s: 3e5 * s.c, lambda s: 2e9 * (1 + s.c / 40) + 4e10 * (s.c < 3)),
    params:
        settings=settings("stability", "c", last_y=max(each["y_values"][-1] for each in SCANNED)),
    script:
        "../scripts/theory/simulate_ensemble_scan.py"


use rule gather as tabulate_ensemble_scan with:
    input:
        expand(
            rules.simulate_ensemble_scan.output,
            c=numbers(sorted({c for each in SCANNED for c in each["mean_degrees"]})),
        ),
    output:
        RESULTS / "tables/ensemble_scan.parquet",
    log:
        RESULTS / "logs/tables/ensemble_scan.log",
    params:
        **sections("complexity", "stability"),


rule tabulate_ensemble_curve:
    """Figs. 5, 8 and 9: y* and x from Eq. 76 on a grid, from just above e to large c."""
    output:
        RESULTS / "tables/ensemble_curve.parquet",
    log:
        RESULTS / "logs/tables/ensemble_curve.log",
    benchmark:
        RESULTS / "benchmarks/ensemble_curve/all.tsv"
    resources:
        **cost("ensemble_curve", lambda s: 5e8, lambda s: 4e8 * s.points),
    params:
        **sections("ensemble_curve"),
    script:
        "../scripts/theory/tabulate_ensemble_curve.py"


rule plot_ensemble_curve:
    """y* and x over that whole range."""
    input:
        **tables("ensemble_curve", "closed_forms"),
    output:
        figure("ensemble_curve"),
    log:
        RESULTS / "logs/figures/ensemble_curve.log",
    script:
        "../scripts/theory/plot_ensemble_curve.py"
