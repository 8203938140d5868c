# Graphs, and the experiments on them. cavitycover/pipeline/plan.py lists each rule's jobs.


rule draw_graphs:
    output:
        f"{RESULTS}/graphs/{{part}}.npz",
    log:
        f"{RESULTS}/logs/graphs/{{part}}.log",
    benchmark:
        f"{RESULTS}/benchmarks/graphs/{{part}}.tsv"
    priority: 1000000
    group:
        group_of(RUN.graphs, "graphs")
    conda:
        "../../environment.yml"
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
            f"{RESULTS}/parts/{table}/{{part}}.parquet",
        log:
            f"{RESULTS}/logs/{table}/{{part}}.log",
        benchmark:
            f"{RESULTS}/benchmarks/{table}/{{part}}.tsv"
        priority: of_part(steps, "priority")
        group:
            group_of(steps, "short")
        conda:
            "../../environment.yml"
        resources:
            mem_mb=of_part(steps, "megabytes"),
            runtime=of_part(steps, "minutes"),
        params:
            task=of_part(steps, "task"),
        shell:
            EXECUTE
