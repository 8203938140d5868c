# snakemake --profile profiles/slurm, from a folder that the nodes share.
# Each rule declares its own memory and run time. Add your site's slurm_account and
# slurm_partition with --default-resources.
executor: slurm
jobs: 200
latency-wait: 60
# Short jobs are sent twenty at a time, and run one after another on one core.
cores: 1
group-components: [graphs=20, short=20]
