"""A job's fingerprint: a digest of all that its outputs depend on.

That is its code, its wildcards, its other params, and the fingerprints of the jobs that make its
inputs. It follows from the rules alone, so it is known even where those inputs have been deleted.

As a param, it makes Snakemake rerun the job after any such change. Tables and stored graphs also
record it, which lets them prove themselves where Snakemake has no record of them.
"""

import hashlib
import inspect
import json
import os
import zipfile
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.compiled.sources import code_digest
from cavitycover.pipeline.rules import internals
from cavitycover.pipeline.tables import read_table, record_of

PARAM = "fingerprint"
_LENGTH = 16  # hexadecimal digits


class Fingerprints:
    """Those of one workflow's jobs."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self._of_file: dict[str, str] = {}

    def of_job(self, rule_name: str, wildcards: Any) -> str:
        """Return the fingerprint of one job. Call it once all the rules have been parsed."""
        rule = self._rules[rule_name]
        parts = {
            "code": code_digest(rule.script) if rule.script else None,
            "wildcards": dict(wildcards.items()),
            "params": _own_params(rule, wildcards),
            "inputs": [self._of_input(file) for file in rule.inputs(wildcards)],
        }
        text = json.dumps(parts, sort_keys=True, default=str)
        return hashlib.sha256(text.encode()).hexdigest()[:_LENGTH]

    def is_outdated(self, file: str, params: Any) -> bool:
        """Return whether an output is there for which neither Snakemake nor its content vouches.

        Snakemake alone would take such a file for current, even one copied over a file of its own.
        """
        if PARAM not in params.keys() or not os.path.exists(file):  # noqa: SIM118 (it is a list)
            return False
        if internals.has_record_of(self._workflow, file):
            return False  # Snakemake compares the fingerprints itself
        return _recorded_in(str(file)) != params[PARAM]

    @cached_property
    def _rules(self) -> dict[str, internals.Rule]:
        return {rule.name: rule for rule in internals.rules_so_far(self._workflow)}

    def _of_input(self, file: str) -> str:
        if file not in self._of_file:
            self._of_file[file] = self._of_maker(file) or _digest_of_content(file)
        return self._of_file[file]

    def _of_maker(self, file: str) -> str | None:
        for rule in self._rules.values():
            if (wildcards := rule.wildcards_for(file)) is not None:
                return self.of_job(rule.name, wildcards)
        return None


@dataclass(frozen=True)
class Fingerprint:
    """The param that holds the fingerprint of each job of one rule."""

    fingerprints: Fingerprints
    rule_name: str

    def __call__(self, wildcards: Any) -> str:
        return self.fingerprints.of_job(self.rule_name, wildcards)


def _own_params(rule: internals.Rule, wildcards: Any) -> dict[str, Any]:
    """Return a job's other params, but for those that are derived from its files or resources."""
    values = {}
    for name, param in rule.params.items():
        if not callable(param):
            values[name] = param
        elif name != PARAM and len(inspect.signature(param).parameters) == 1:
            values[name] = param(wildcards)
    return values


def _digest_of_content(file: str) -> str:
    with open(file, "rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _recorded_in(file: str) -> str | None:
    """Return the fingerprint in a table or a file of graphs. Other or damaged files have none."""
    with suppress(InputError, OSError, ValueError, zipfile.BadZipFile):
        if file.endswith(".parquet"):
            return record_of(read_table(file)).get("fingerprint")
        if file.endswith(".npz"):
            with zipfile.ZipFile(file) as archive:
                return archive.comment.decode()
    return None
