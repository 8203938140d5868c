# What we find beyond the paper's statements. The report keeps it apart from them.


rule judge_findings:
    """Check each of our own findings against the tables."""
    input:
        **tables("wp_exactness", "ensemble_curve", "correlated_graphs"),
    output:
        RESULTS / "tables/findings.parquet",
    log:
        RESULTS / "logs/tables/findings.log",
    localrule: True
    params:
        fingerprint=fingerprint("judge_findings"),
    script:
        "../scripts/report/judge_findings.py"
