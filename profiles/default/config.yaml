# Snakemake reads this by itself.
scheduler: greedy
rerun-incomplete: true
logger: cavitycover
# Each job's fingerprint covers its code. The trigger `code` would go by a script's age instead,
# which a new comment or a fresh install resets.
rerun-triggers: [mtime, params, input]
