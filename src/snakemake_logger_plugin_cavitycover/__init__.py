"""The workflow's progress display. Snakemake finds a logger by this form of a package's name."""

from snakemake_logger_plugin_cavitycover.handler import LogHandler, plan_event

__all__ = ["LogHandler", "plan_event"]
