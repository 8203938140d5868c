"""From a path or a stream to its unpacked bytes, and from those to text."""

import codecs
import io
import os
import re
import sys
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any, Self

import charset_normalizer
from xopen import xopen

from cavitycover.base.errors import InputError
from cavitycover.formats.refusals import Reading, Refusal

File = str | os.PathLike[str] | IO[Any]

MAX_BYTES = 4_000_000_000
LATIN_1_NOTE = "not UTF-8, so read as Latin-1; --encoding names another"

_LOAD_IT = "load it in Python, and pass its content to cavitycover.solve"
_BINARY = f"a binary file of a kind that is not read; {_LOAD_IT}"
_LEAST_CHUNK_BYTES = 1 << 20
_ZIP_MAGIC = b"PK\x03\x04"
_ZIP_IS_ENCRYPTED = 1  # among a member's flags
_ZIP_LITTER = re.compile(r"__MACOSX/|(.*/)?(\.DS_Store)?$")  # what macOS adds, and folders
# NumPy, PyTorch and office programs save their own binary formats as zips, with such members.
_ZIP_INTERNALS = re.compile(r".*\.(npy|pkl)$|mimetype$|\[Content_Types\]")
_MOST_MEMBERS_SHOWN = 5

_UNICODE = ("utf_8", "utf_16", "utf_32")  # the last two with their byte-order marks
_WESTERN = ("cp1252", "latin_1")
_UNMARKED_UTF_16 = ("utf_16_le", "utf_16_be")
_ANY_MESS = 100  # the library would reject a table of symbols as no natural language
_NEVER_IN_TEXT = [chr(code) for code in range(32) if chr(code) not in "\t\n\v\f\r\x1a\x1b"]
_HEAD_CHARACTERS = 1 << 20  # a binary file has one of those within these
_DOS_END_OF_FILE = "\x1a"
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)
_SUFFIX = re.compile(r"\.(\w+)(\.(gz|bz2|xz|zst))?$")
_LONGEST_SHOWN_LINE = 80  # bytes


@dataclass
class Source:
    """Something that is being read, and what the readers have to say about it so far.

    A `place` in it is a row, from 0.
    """

    name: str
    notes: list[str] = field(default_factory=list, kw_only=True)
    origin: list[str] = field(default_factory=list, kw_only=True)  # how it is read, in phrases

    @property
    def suffix(self) -> str:
        """The ending of the name, in lower case, before any for compression: "csv" for a.csv.gz."""
        found = _SUFFIX.search(self.name.lower())
        return found[1] if found else ""

    def copy(self) -> Self:
        """Return a source on which a reading can be tried, without leaving notes in this one."""
        return replace(self, notes=list(self.notes), origin=list(self.origin))

    def where(self, place: int, cell: int | None = None) -> str:
        """Return that place as a message names it. A sheet also names the table's `cell`."""
        return f"row {place + 1}"

    def line(self, place: int) -> str:
        """Return the start of the line at that place as it was written, if the source has lines."""
        return ""

    def error(self, place: int, cause: str, *readings: Reading, cell: int | None = None) -> Refusal:
        """Return an error that names the file and that place."""
        return Refusal(f"{self.name}, {self.where(place, cell)}: {cause}", *readings)


@dataclass
class Text(Source):
    """A text in UTF-8, with Unix line ends. A `place` in it counts bytes."""

    data: bytes

    def where(self, place: int, cell: int | None = None) -> str:
        line = self.data.count(b"\n", 0, place) + 1
        return f"line {line}"

    def line(self, place: int) -> str:
        line, _, _ = self.data[place : place + _LONGEST_SHOWN_LINE].partition(b"\n")
        return line.decode(errors="ignore").strip()

    def error_at_end(self, cause: str, *readings: Reading) -> Refusal:
        """Return an error that names the file, and its last filled line."""
        return self.error(len(self.data.rstrip()), cause, *readings)


@contextmanager
def parsing(name: str, kind_of_file: str) -> Iterator[None]:
    """Within the block, turn another library's complaint, of any type, into a plain error."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception:
        raise InputError(f"{name}: the {kind_of_file} is cut off or damaged") from None


def check_size(name: str, size: int) -> None:
    """Refuse a file whose content is too large, before it fills the memory."""
    if size > MAX_BYTES:
        raise InputError(f"{name}: larger than the limit of {MAX_BYTES:,} bytes")


def is_workbook(data: bytes) -> bool:
    """Return whether the data is an Excel workbook, which is a zip with a certain member."""
    return data.startswith(_ZIP_MAGIC) and b"xl/workbook.xml" in data


def load_text(file: File, likely_encoding: str | None = None) -> Text:
    """Return a file's text, unpacked and decoded."""
    return decoded(*load_bytes(file), likely_encoding=likely_encoding)


def load_bytes(file: Any) -> tuple[str, bytes]:
    """Return the name by which messages call a file, and its unpacked content."""
    if isinstance(file, str | bytes | os.PathLike):
        name = "standard input" if file == "-" else os.fsdecode(file)
    elif hasattr(file, "read"):
        name = file.name if isinstance(getattr(file, "name", None), str) else "the open file"
    else:
        raise TypeError(f"expected a path or an open file, not {type(file).__name__}")
    stream = sys.stdin.buffer if file == "-" else file
    try:
        is_open = hasattr(stream, "read")
        content = stream.read() if is_open else Path(os.path.expanduser(name)).read_bytes()
    except OSError as error:
        raise InputError(f"{name}: {error.strerror or error}") from None
    except UnicodeError:
        cause = "not in the encoding with which it was opened; open it in binary mode"
        raise InputError(f"{name}: {cause}") from None

    data = content.encode(errors="surrogateescape") if isinstance(content, str) else content
    data = _decompressed(name, data)
    if data.startswith(_ZIP_MAGIC) and not is_workbook(data):
        name, data = _only_member(name, data)
        data = _decompressed(name, data)
    return name, data


def _decompressed(name: str, data: bytes) -> bytes:
    chunks = []
    chunk_size = max(len(data), _LEAST_CHUNK_BYTES)  # so that a plain file is not copied
    with parsing(name, "compressed file"), xopen(io.BytesIO(data), "rb", threads=0) as stream:
        while chunk := stream.read(chunk_size):
            chunks.append(chunk)
            check_size(name, sum(map(len, chunks)))
    return b"".join(chunks)


def _only_member(name: str, data: bytes) -> tuple[str, bytes]:
    """Return the name and the content of the one file in a zip."""
    with parsing(name, "zip file"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [member for member in archive.namelist() if not _ZIP_LITTER.match(member)]
        if any(map(_ZIP_INTERNALS.match, members)):
            raise InputError(f"{name}: {_BINARY}")
        if len(members) != 1:
            listed = ", ".join(map(repr, members[:_MOST_MEMBERS_SHOWN]))
            raise InputError(f"{name}: the zip holds {len(members)} files ({listed}); unpack it")
        member = archive.getinfo(members[0])
        if member.flag_bits & _ZIP_IS_ENCRYPTED:
            raise InputError(f"{name}: the zip has a password; unpack it")
        check_size(name, member.file_size)
        return f"{name}/{member.filename}", archive.read(member)


def decoded(
    name: str, data: bytes, encoding: str | None = None, likely_encoding: str | None = None
) -> Text:
    """Return the text in these bytes. With no `encoding`, it is Unicode, likely, or Western."""
    if not encoding and not data.isascii() and (declared := _XML_ENCODING.match(data)):
        encoding = declared[1].decode()
    notes = []
    if encoding:
        content = _decoded_as(encoding, name, data)
    else:
        content, found = _detected(name, data, likely_encoding)
        notes = [LATIN_1_NOTE] if found in _WESTERN else []

    # Files that were joined have a byte-order mark in the middle.
    content = content.replace("\ufeff", "").removesuffix(_DOS_END_OF_FILE)
    if "\r" in content:
        content = content.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return Text(name, content.encode(errors="replace"), notes=notes)


def _decoded_as(encoding: str, name: str, data: bytes) -> str:
    try:
        content = data.decode(encoding)
    except LookupError:
        raise InputError(f"{name}: unknown encoding {encoding!r}") from None
    except UnicodeError:
        cause = f"not valid {encoding}; the file has another encoding, or is cut off"
        raise InputError(f"{name}: {cause}") from None
    if not _is_text(content):
        raise InputError(f"{name}: no text in {encoding}, but perhaps {_BINARY}")
    return content


def _detected(name: str, data: bytes, likely: str | None) -> tuple[str, str]:
    """Return the text and its encoding."""
    likely_ones = [codecs.lookup(likely).name.replace("-", "_")] if likely else []
    order = [*_UNICODE, *likely_ones, *_WESTERN, *_UNMARKED_UTF_16]
    matches = charset_normalizer.from_bytes(
        data, cp_isolation=order, threshold=_ANY_MESS, preemptive_behaviour=False
    )
    texts = [match for match in matches if _is_plausible(str(match), match.encoding)]
    if not texts:
        raise InputError(f"{name}: a binary file or text with control characters; {_LOAD_IT}")
    # Its own ranking is by language, which labels do not follow.
    best = min(texts, key=lambda match: order.index(match.encoding))
    if best.encoding in _WESTERN and not data.decode(errors="ignore").isascii():
        raise InputError(
            f"{name}: partly in UTF-8 and partly not, so one label could be read as two; "
            "save it in one encoding, or name its encoding"
        )
    return str(best), best.encoding


def _is_plausible(content: str, encoding: str) -> bool:
    """Return whether this is text. Any bytes pass for UTF-16, but then have no line ends."""
    has_lines = "\n" in content or "\r" in content or content.isascii()
    return _is_text(content) and (has_lines or encoding not in _UNMARKED_UTF_16)


def _is_text(content: str) -> bool:
    head = content[:_HEAD_CHARACTERS]
    return "\0" not in content and not any(character in head for character in _NEVER_IN_TEXT)
