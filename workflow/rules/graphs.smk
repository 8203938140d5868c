# The two steps that many experiments share: drawing graphs, and joining parts into a table.

graphs_cost = cost("{family}", bytes=lambda s: 30 * s.graph, nanoseconds=lambda s: 8 * s.graphs)
BEFORE_ALL_ELSE = 10**9  # as a priority; the longest simulations wait for their graphs


rule draw_graphs:
    """The random graphs G(N, M) of one section of the config, at one c."""
    output:
        RESULTS / "graphs/{family}/c={c}.npz",
    log:
        RESULTS / "logs/graphs/{family}/c={c}.log",
    benchmark:
        RESULTS / "benchmarks/graphs/{family}/c={c}.tsv"
    priority: BEFORE_ALL_ELSE
    group:
        "graphs"
    resources:
        **graphs_cost.resources,
    params:
        settings=settings("{family}", "family", "c", "sizes", "seed"),
        fingerprint=fingerprint("draw_graphs"),
    script:
        "../scripts/shared/draw_graphs.py"


rule gather:
    """Join the parts of a table, in order. It has no files until a `use rule` gives it some."""
    log:
        RESULTS / "logs/tables/gather.log",
    params:
        fingerprint=fingerprint("gather"),
    script:
        "../scripts/shared/gather.py"
