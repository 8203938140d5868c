# Snakemake reads this by itself.
scheduler: greedy
rerun-incomplete: true
max-jobs-per-timespan: 1000/1s
