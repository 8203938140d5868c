# The two steps that many experiments share: drawing graphs, and joining parts into a table.


rule draw_graphs:
    """The random graphs G(N, M) of one section of the config, at one c."""
    output:
        RESULTS / "graphs/{family}/c={c}.npz",
    log:
        RESULTS / "logs/graphs/{family}/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/graphs/{family}/c={c}.tsv"
    resources:
        **cost(None, lambda s: 35 * s.graph, lambda s: 40 * s.graphs),
    params:
        settings=lambda wildcards: drawn(wildcards.family)(wildcards),
    script:
        "../scripts/shared/draw_graphs.py"


rule gather:
    """Join the parts of a table, in order."""
    log:
        RESULTS / "logs/tables/gather.log",
    script:
        "../scripts/shared/gather.py"
