# The verdicts on the paper's claims, the page that shows them, and the published copy.

# One row for each graph or step, or only a mesh for lines.
UNPUBLISHED = ("wp_exactness", "stability", "large_c", "closed_forms", "threshold_graphs")
# The tables that the report links under each figure.
SOURCES = {
    name: [
        table
        for table in workflow.get_rule(f"plot_{name}").input.keys()
        if table not in UNPUBLISHED
    ]
    for name in outputs_of("plot_")
} | {"table1": ["table1"], "selection_rules": ["selection_rules"]}
SOURCES["fig4_trajectories"].append("sp_covers")


rule tabulate_claims:
    """Judge each statement of the paper against the tables."""
    input:
        **tables(
            *[name for name in outputs_of("tabulate_") if name not in ("claims", "comparison")]
        ),
    output:
        RESULTS / "tables/claims.parquet",
    log:
        RESULTS / "logs/tables/claims.log",
    script:
        "../scripts/report/tabulate_claims.py"


rule write_report:
    """One page with the outcome, every figure, and the verdicts that rest on each."""
    input:
        **tables("claims", "table1", *["comparison"] * bool(config["graphs"])),
        images=[png for png, pdf in outputs_of("plot_").values()],
    output:
        report(
            RESULTS / "report.html", "../report/caption.rst", "Summary", labels={"name": "report"}
        ),
    log:
        RESULTS / "logs/pages/report.log",
    params:
        settings=lambda wildcards: dict(config),
        template=lambda wildcards: Path(workflow.basedir, "workflow/report/page.html").read_text(
            "utf-8"
        ),
        captions=lambda wildcards: CAPTIONS | {name: caption(name) for name in outputs_of("plot_")},
        sources=lambda wildcards: SOURCES,
    script:
        "../scripts/report/write_report.py"


if not config["run_name"]:
    SHOWN = [
        path
        for prefix in ("tabulate_", "plot_", "typeset_", "write_")
        for name, paths in outputs_of(prefix).items()
        for path in paths
        if name not in UNPUBLISHED
    ]

    rule publish:
        """Copy the figures, the summary tables and the report into results/published/."""
        input:
            SHOWN,
        output:
            [RESULTS / "published" / Path(path).relative_to(RESULTS) for path in SHOWN],
        log:
            RESULTS / "logs/pages/publish.log",
        script:
            "../scripts/report/publish.py"
