# snakemake --profile profiles/slurm, from a folder that the nodes share.
# Each rule declares its own memory and run time. Add your site's slurm_account and
# slurm_partition with --default-resources.
executor: slurm
jobs: 200
latency-wait: 60
# The most that one job on a large graph asks for. Pass --cores if your nodes have fewer.
cores: 16
# Short jobs are sent twenty at a time, and run one after another: each takes the one turn.
group-components: [graphs=20, short=20]
resources: [group_turns=1]
set-resource-scopes: [group_turns=local]
