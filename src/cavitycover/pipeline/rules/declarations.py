"""Check what the rules declare, before Snakemake builds any job from them."""

from collections.abc import Iterator

from cavitycover.base.errors import InputError
from cavitycover.pipeline.rules.fingerprints import PARAM, Fingerprint
from cavitycover.pipeline.rules.internals import Rule
from cavitycover.pipeline.rules.job_settings import Settings


def check_rules(rules: list[Rule]) -> None:
    """Refuse the first rule with a mistake that could let old results pass for new ones."""
    for rule in rules:
        if fault := next(_faults_of(rule), None):
            raise InputError(f"rule {rule.name}: {fault}")


def _faults_of(rule: Rule) -> Iterator[str]:
    for param in rule.params.values():
        if isinstance(param, Settings):
            yield from (f"its settings name {fault}" for fault in param.faults(rule.wildcards))
    if rule.script:
        if not rule.script.is_file():
            yield f"its script {rule.script.resolve()} does not exist"
        declared = rule.params.get(PARAM)
        if not isinstance(declared, Fingerprint) or declared.rule_name != rule.name:
            yield f'its params need {PARAM}=fingerprint("{rule.name}"), so that edits rerun it'
