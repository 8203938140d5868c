"""Graphs, and the experiments on them. cavitycover/pipeline/plan.py lists each rule's jobs."""


rule draw_graphs:
    output:
        RESULTS + "/graphs/{part}.npz",
    log:
        RESULTS + "/logs/graphs/{part}.log",
    benchmark:
        RESULTS + "/benchmarks/graphs/{part}.tsv"
    group:
        group_of(RUN.graphs, "graphs")
    priority: 1000000
    conda:
        "cavitycover"
    resources:
        mem_mb=of_part(RUN.graphs, "megabytes"),
        runtime=of_part(RUN.graphs, "minutes"),
    params:
        task=of_part(RUN.graphs, "task"),
    shell:
        EXECUTE


for table, steps in RUN.parts.items():

    rule:
        name:
            f"simulate_{table}"
        input:
            of_part(steps, "inputs"),
        output:
            f"{RESULTS}/parts/{table}/" + "{part}.parquet",
        log:
            f"{RESULTS}/logs/{table}/" + "{part}.log",
        benchmark:
            f"{RESULTS}/benchmarks/{table}/" + "{part}.tsv"
        group:
            group_of(steps, "short")
        # The longest go first, so that no core waits at the end.
        priority: round(max(step.seconds for step in steps.values()))
        conda:
            "cavitycover"
        resources:
            mem_mb=of_part(steps, "megabytes"),
            runtime=of_part(steps, "minutes"),
        params:
            task=of_part(steps, "task"),
        shell:
            EXECUTE
