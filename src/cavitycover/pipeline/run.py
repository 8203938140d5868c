"""One run of the pipeline: where its files go, and the step that makes each of them.

A step is all that a Snakemake rule needs. Its task is carried out by `pipeline.execute`.
"""

import json
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cavitycover.pipeline import CAPTIONS, PAGE, PAPER
from cavitycover.pipeline.catalogue import DERIVED, FIGURES, PARTS, SECTIONS, UNPUBLISHED
from cavitycover.pipeline.config import Config, read_yaml
from cavitycover.pipeline.plan import Job, digest_of, plan_jobs
from cavitycover.sources import source_digest

_SHORT_SECONDS = 120


@dataclass(frozen=True)
class Step:
    inputs: list[str]
    outputs: list[str]
    task: str  # JSON
    seconds: float = 10.0
    megabytes: int = 700

    @property
    def minutes(self) -> int:
        """For a scheduler: room for compiling, and for a node that is four times as slow."""
        return 2 + math.ceil(4 * self.seconds / 60)

    @property
    def stamps(self) -> list[str]:
        """Snakemake ignores a missing input of a finished job, so targets ask for these too."""
        return [path for path in self.inputs + self.outputs if path.endswith(".stamp")]

    @property
    def priority(self) -> int:
        """The longest go first, so that no core waits at the end."""
        return round(self.seconds)

    @property
    def is_short(self) -> bool:
        return self.seconds < _SHORT_SECONDS


class Run:
    def __init__(self, config: Config) -> None:
        self.config, self.jobs = config, plan_jobs(config)
        self.folder = f"results/{config['run_name']}".rstrip("/")
        self.captions: dict[str, str] = read_yaml(str(CAPTIONS))
        self.graphs = {
            job.graphs.name: self._simulation(job.graphs, "graphs", ".npz", "draw")
            for jobs in self.jobs.values()
            for job in jobs
            if job.graphs
        }
        self.parts = {
            table: {job.name: self._simulation(job, f"parts/{table}") for job in jobs}
            for table, jobs in self.jobs.items()
        }
        self.tables = {table: self._gathering(table) for table in self.jobs}
        for name, (function, tables) in DERIVED.items():
            self.tables[name] = self._summary("derive", function, tables, [self.table(name)])
        judged = [name for name in self.tables if name != "comparison"]
        self.tables["claims"] = self._summary(
            "derive", "claims.verdicts.judge", judged, [self.table("claims")], [PAPER]
        )
        self.figures = {
            name: self._summary("plot", function, tables, self._images(name), [PAPER])
            for name, (function, tables) in FIGURES.items()
            if self.tables.keys() >= set(tables)
        }
        layouts = [f"{self.folder}/table1.{suffix}" for suffix in ("md", "csv", "tex")]
        self.table1 = self._summary("typeset", "pages.table1.typeset", ["table1"], layouts, [PAPER])
        self.page = self._page()

    def table(self, name: str) -> str:
        return f"{self.folder}/tables/{name}.parquet"

    def steps(self) -> Iterator[Step]:
        yield from self.simulations()
        yield from self.summaries()

    def simulations(self) -> Iterator[Step]:
        for steps in (self.graphs, *self.parts.values()):
            yield from steps.values()

    def summaries(self) -> list[Step]:
        return [*self.tables.values(), *self.figures.values(), self.table1, self.page]

    def targets(self) -> dict[str, list[str]]:
        """A name builds the table and the figure of that name."""
        built = {name: [step] for name, step in self.tables.items()}
        for name, step in self.figures.items():
            short = name.split("_")[0] if name.startswith("fig") else name
            built.setdefault(short, []).append(step)
        built["table1"].append(self.table1)
        for name, members in PARTS.items():
            built[name] = [step for member in members.split() for step in built[member]]
        built |= {"tables": [*self.tables.values()], "figures": [*self.figures.values()]}
        return {
            name: sorted({path for step in steps for path in step.outputs + step.stamps})
            for name, steps in (built | {"report_page": [self.page]}).items()
        }

    def publication(self) -> Step:
        tables = [name for name in self.tables if name not in UNPUBLISHED]
        images = [path for name in self.figures for path in self._images(name)]
        sources = sorted(
            [*map(self.table, tables), *images, *self.table1.outputs, *self.page.outputs]
        )
        copies = [path.replace(self.folder, "results/published", 1) for path in sources]
        task = {"action": "copy", "sources": sources, "outputs": copies}
        return Step([*sources, *self.page.stamps], copies, json.dumps(task))

    def _images(self, figure: str) -> list[str]:
        return [f"{self.folder}/figures/{figure}.{suffix}" for suffix in ("png", "pdf")]

    def _simulation(
        self, job: Job, folder: str, suffix: str = ".parquet", action: str = "simulate"
    ) -> Step:
        outputs = [f"{self.folder}/{folder}/{job.name}{suffix}"]
        graphs = self.graphs[job.graphs.name].outputs if job.graphs else []
        task = {"action": action, "function": job.function, "arguments": job.arguments}
        task |= {"graphs": graphs, "outputs": outputs}
        return Step(graphs, outputs, _json(task), job.seconds, job.megabytes)

    def _gathering(self, table: str) -> Step:
        """The stamp's name says what the table holds now, even if .snakemake/ has been deleted."""
        parts = [step.outputs[0] for step in self.parts[table].values()]
        settings = {key: self.config[key] for key in SECTIONS.get(table, [table])}
        task = {
            "action": "gather",
            "parts": parts,
            "settings": settings,
            "seed": self.config["seed"],
        }
        outputs = [self.table(table), f"{self.folder}/parts/{table}/{digest_of(task)}.stamp"]
        return Step(parts, outputs, _json(task | {"outputs": outputs}))

    def _summary(
        self,
        action: str,
        function: str,
        tables: Sequence[str],
        outputs: list[str],
        files: Iterable[Path] = (),
        **more: Any,
    ) -> Step:
        stamps = {stamp for name in tables for stamp in self.tables[name].stamps}
        inputs = [*map(self.table, tables), *sorted(stamps)]
        task = {
            "action": action,
            "function": function,
            "source": source_digest(f"cavitycover.{function.rpartition('.')[0]}"),
            "tables": {name: self.table(name) for name in tables},
            "run_name": self.config["run_name"],
            "outputs": outputs,
        }
        # By content: installing again moves the workflow's own files, and makes them look new.
        task["files"] = digest_of([path.read_text("utf-8") for path in files])
        return Step(inputs, outputs, _json(task | more))

    def _page(self) -> Step:
        images = {name: step.outputs[0] for name, step in self.figures.items()}
        shown = [name for name in ("claims", "table1", "comparison") if name in self.tables]
        outputs, files = [f"{self.folder}/report.html"], [PAPER, CAPTIONS, PAGE]
        step = self._summary(
            "report",
            "pages.report.render",
            shown,
            outputs,
            files,
            images=images,
            config=self.config,
        )
        step.inputs.extend(images.values())
        return step


def _json(task: dict[str, Any]) -> str:
    return json.dumps(task, sort_keys=True)
