"""The settings that a rule hands to its script."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from cavitycover.pipeline.config.complaints import hint
from cavitycover.pipeline.config.layers import Config

_TYPE_OF_WILDCARD = {"n": int, "d": int, "k": int, "c": float, "y": float}


@dataclass(frozen=True)
class Settings:
    """A param that holds a script's arguments.

    They are one param, since Snakemake compares params without their names.
    """

    config: Config
    section: str  # it may be a wildcard, such as "{family}"
    names: tuple[str, ...]  # among those that `offered` gives
    further: Mapping[str, Any]  # each a value, or a function of the wildcards

    def __call__(self, wildcards: Any) -> dict[str, Any]:
        values = offered(self.config, self.section, wildcards)
        arguments = {name: values[name] for name in self.names}
        for name, value in self.further.items():
            arguments[name] = value(wildcards) if callable(value) else value
        return arguments

    def faults(self, wildcards: Collection[str]) -> Iterator[str]:
        """Yield a sentence on each name that a rule with these wildcards is not offered."""
        if self.section.strip("{}") in wildcards:
            return  # only each job knows its section
        sections = [name for name, part in self.config.items() if isinstance(part, dict)]
        if self.section not in sections:
            yield f"the unknown section {self.section!r}; {hint(self.section, sections)}"
            return
        section = self.config[self.section]
        known = [*section, *wildcards, "seed"]
        if "sizes" in section and "n" in wildcards:
            known.append("samples")
        if "n" in section:
            known.append("sizes")
        for name in self.names:
            if name not in known:
                yield f"the unknown key {name!r} of {self.section}; {hint(name, known)}"


def offered(config: Config, section: str | None, wildcards: Any) -> dict[str, Any]:
    """Return all that one job can ask for: the section's keys, its wildcards, and the seed.

    In a section about graphs, `sizes` holds the sizes that the job covers. `n` and `samples` are
    those of the largest.
    """
    typed = {name: _TYPE_OF_WILDCARD.get(name, str)(text) for name, text in wildcards.items()}
    keys = config[section.format(**typed)] if section else {}
    values = keys | typed | {"seed": config["seed"]}
    if "sizes" in values:
        sizes = [size for size in values["sizes"] if size["n"] == values.get("n", size["n"])]
    elif "n" in values:
        sizes = [{"n": values["n"], "samples": values.get("samples", 1)}]
    else:
        return values
    return sizes[-1] | values | {"sizes": sizes}
