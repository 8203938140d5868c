# Snakemake reads this by itself.
scheduler: greedy
rerun-incomplete: true
max-jobs-per-timespan: 1000/1s
logger: rich
# Each job's params hold a digest of its code, so a script's age, which a fresh install resets, is moot.
rerun-triggers: [mtime, params, input]
