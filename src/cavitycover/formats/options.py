"""What users can settle about a file. This module is quick to import, since `--help` needs it."""

from collections.abc import Sequence
from typing import NamedTuple

_TABLES = ("edges", "csv", "tsv", "adjlist", "matrix", "sif", "xlsx", "parquet")
_NUMBERED = ("dimacs", "pace", "metis", "mtx")
_OTHERS = ("gml", "graphml", "gexf", "pajek", "json", "graph6", "sparse6")

FORMATS = _TABLES + _NUMBERED + _OTHERS
DECIMAL_MARKS = {"point": ".", "comma": ","}
OUTPUT_FORMATS = ("list", "pace", "csv")
PICTURE_FORMATS = ("png", "pdf", "svg")
PICTURE_ENDINGS = ".png, .pdf or .svg"  # the same in words


class Dialect(NamedTuple):
    """The options for reading one file, named as their flags are. None leaves one to be found."""

    format: str | None = None
    sheet: str | None = None
    delimiter: str | None = None
    titles: int | None = None
    header: bool | None = None
    hashtags: bool | None = None
    columns: str | Sequence[str | int] | None = None  # two names, or positions from 1
    decimal: str | None = None  # for weights: "point" or "comma"

    @property
    def describes_a_table(self) -> bool:
        """Whether the user has given an option that only a table has."""
        options = (self.delimiter, self.titles, self.header, self.hashtags, self.columns)
        return any(option is not None for option in options)

    @property
    def named_columns(self) -> list[str]:
        """The columns that are chosen by name, and not by position."""
        chosen = self.columns.split(",") if isinstance(self.columns, str) else self.columns or ()
        words = [str(column).strip() for column in chosen]
        return [word for word in words if word and not word.isdecimal()]
