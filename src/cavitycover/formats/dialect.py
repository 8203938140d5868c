"""What a user has settled about a table."""

from typing import NamedTuple

from cavitycover.formats.evidence.ends import ColumnChoice


class Dialect(NamedTuple):
    """The arguments of `read_graph` that concern tables. None leaves one to be found out."""

    delimiter: str | None = None
    header: bool | None = None
    hashtags: bool | None = None
    columns: ColumnChoice | None = None

    @property
    def settles_anything(self) -> bool:
        """Whether the user has given any of them, and so takes the file for a table."""
        return any(setting is not None for setting in self)
