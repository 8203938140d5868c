# Infinite random graphs with no sampling: the lines that the figures draw under their points.

SCANNED = config["complexity"], config["stability"]


rule tabulate_closed_forms:
    """The paper's formulas and bounds, on a fine mesh of c."""
    output:
        RESULTS / "tables/closed_forms.parquet",
    log:
        RESULTS / "logs/tables/closed_forms.log",
    localrule: True
    params:
        **sections(),
        fingerprint=fingerprint("tabulate_closed_forms"),
    script:
        "../scripts/theory/tabulate_closed_forms.py"


ensemble_scan_cost = cost(
    "stability", bytes=lambda s: 3e5 * s.c, nanoseconds=lambda s: 1e9 + 4e10 * (s.c < 3)
)


rule simulate_ensemble_scan:
    """Figs. 6 and 7: Eq. 76 on a grid, at one c and each y."""
    output:
        RESULTS / "parts/ensemble_scan/c={c}.parquet",
    log:
        RESULTS / "logs/ensemble_scan/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/ensemble_scan/c={c}.tsv"
    priority: ensemble_scan_cost.priority
    group:
        ensemble_scan_cost.group
    resources:
        **ensemble_scan_cost.resources,
    params:
        settings=settings("stability", "c", last_y=max(each["y_values"][-1] for each in SCANNED)),
        fingerprint=fingerprint("simulate_ensemble_scan"),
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
    localrule: True
    params:
        **sections("complexity", "stability"),
        fingerprint=fingerprint("tabulate_ensemble_scan"),


ensemble_curve_cost = cost(
    "ensemble_curve", bytes=lambda s: 2e8, nanoseconds=lambda s: 7e7 * s.points
)


rule tabulate_ensemble_curve:
    """Figs. 5, 8 and 9: y* and x from Eq. 76 on a grid, from just above e to large c."""
    output:
        RESULTS / "tables/ensemble_curve.parquet",
    log:
        RESULTS / "logs/tables/ensemble_curve.log",
    benchmark:
        RESULTS / "benchmarks/ensemble_curve/all.tsv"
    priority: ensemble_curve_cost.priority
    group:
        ensemble_curve_cost.group
    resources:
        **ensemble_curve_cost.resources,
    params:
        **sections("ensemble_curve"),
        fingerprint=fingerprint("tabulate_ensemble_curve"),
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
    localrule: True
    params:
        caption=CAPTIONS["ensemble_curve"],
        fingerprint=fingerprint("plot_ensemble_curve"),
    script:
        "../scripts/theory/plot_ensemble_curve.py"
