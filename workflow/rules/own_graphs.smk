# Every method on the files that the config lists under `graphs`.

import hashlib
import os

# A file's name can hold braces, so jobs go by its digest, and know the file by its size and age.
OWN_FILES = {hashlib.sha256(path.encode()).hexdigest()[:12]: path for path in config["graphs"]}
OWN_STATUS = {key: os.stat(os.path.expanduser(path)) for key, path in OWN_FILES.items()}
OWN_VERSIONS = {key: (status.st_size, status.st_mtime_ns) for key, status in OWN_STATUS.items()}
OWN_BYTES = {
    key: status.st_size * (5 if OWN_FILES[key].endswith((".gz", ".bz2", ".xz", ".zip")) else 1)
    for key, status in OWN_STATUS.items()
}

# The job may have to compile the whole solver.
comparison_cost = cost(
    None,
    bytes=lambda s: 30 * OWN_BYTES[s.file],
    nanoseconds=lambda s: 30e9 + 1000 * OWN_BYTES[s.file],
)

if OWN_FILES:

    rule simulate_comparison:
        """Cover one of the user's graphs by each method."""
        output:
            RESULTS / "parts/comparison/file={file}.parquet",
        log:
            RESULTS / "logs/comparison/file={file}.log",
        benchmark:
            RESULTS / "benchmarks/comparison/file={file}.tsv"
        priority: comparison_cost.priority
        group:
            comparison_cost.group
        resources:
            **comparison_cost.resources,
        params:
            settings=lambda wildcards: {"path": OWN_FILES[wildcards.file], "seed": config["seed"]},
            version=lambda wildcards: OWN_VERSIONS[wildcards.file],
            fingerprint=fingerprint("simulate_comparison"),
        script:
            "../scripts/own_graphs/simulate_comparison.py"

    use rule gather as tabulate_comparison with:
        input:
            expand(rules.simulate_comparison.output, file=OWN_FILES),
        output:
            RESULTS / "tables/comparison.parquet",
        log:
            RESULTS / "logs/tables/comparison.log",
        localrule: True
        params:
            settings=lambda wildcards: {"graphs": config["graphs"]},
            seed=config["seed"],
            fingerprint=fingerprint("tabulate_comparison"),

    rule plot_comparison:
        """The covers, beside the lower bound and SP's estimate."""
        input:
            **tables("comparison"),
        output:
            figure("comparison"),
        log:
            RESULTS / "logs/figures/comparison.log",
        localrule: True
        params:
            caption=CAPTIONS["comparison"],
            fingerprint=fingerprint("plot_comparison"),
        script:
            "../scripts/own_graphs/plot_comparison.py"
