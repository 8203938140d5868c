# Tables, figures and pages. cavitycover/pipeline/catalogue.py says what each is made from.

for name, step, outputs, caption in summaries(RUN):

    rule:
        name:
            name
        input:
            step.inputs,
        output:
            outputs,
        log:
            f"{RESULTS}/logs/summaries/{name}.log",
        benchmark:
            f"{RESULTS}/benchmarks/summaries/{name}.tsv"
        group:
            "summaries"
        conda:
            "../../environment.yml"
        resources:
            mem_mb=step.megabytes,
            runtime=step.minutes,
        params:
            task=constant(step.task),
            caption=constant(caption),
        shell:
            EXECUTE
