"""`--plot`: check its file before the work, and write the picture after it."""

import os
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

from cavitycover.base.errors import InputError
from cavitycover.base.text import printable
from cavitycover.cli.output import check_output, write_output
from cavitycover.cli.pictures.colouring import Colouring
from cavitycover.formats.options import PICTURE_ENDINGS, PICTURE_FORMATS
from cavitycover.graphs.graph import Graph

# Beyond either, a drawing is a tangle, and its layout takes many seconds.
_MOST_VERTICES_DRAWN = 600
_MOST_EDGES_DRAWN = 3000


def check_plot(arguments: Namespace, inputs: Iterable[str | None]) -> None:
    """Refuse a file that the picture cannot go to."""
    path = arguments.plot
    if _format_of(path) not in PICTURE_FORMATS:
        raise InputError(f"--plot needs a name that ends in {PICTURE_ENDINGS}, not {path!r}")
    if arguments.output and os.path.realpath(arguments.output) == os.path.realpath(path):
        raise InputError(f"--output and --plot both name {path}")
    check_output("--plot", path, inputs)


def write_plot(arguments: Namespace, graph: Graph, colouring: Colouring, headline: str) -> None:
    """Draw the graph, or a summary if it is large. Matplotlib is slow to load, so that waits."""
    from cavitycover.cli.pictures.drawing import drawing
    from cavitycover.cli.pictures.summary import summary
    from cavitycover.report.style import image_of

    is_small = graph.n_vertices <= _MOST_VERTICES_DRAWN and graph.n_edges <= _MOST_EDGES_DRAWN
    figure = drawing(graph, colouring) if is_small else summary(graph, colouring)
    name = "standard input" if arguments.file == "-" else printable(Path(arguments.file).name)
    if arguments.complement:
        name = f"the complement of {name}"
    subject = f"{name}: {graph.n_vertices:,} vertices, {graph.n_edges:,} edges"
    figure.suptitle(f"{subject}\n{headline}", parse_math=False)
    write_output(arguments.plot, image_of(figure, _format_of(arguments.plot)))


def _format_of(path: str) -> str:
    return Path(path).suffix.lower().removeprefix(".")
