"""The bytes of a file, a stream or standard input, unpacked within a limit."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import zipfile
import zlib
from collections.abc import Callable
from typing import IO, Any

from cavitycover.base.errors import InputError

Source = str | os.PathLike[str] | IO[Any]
MAX_BYTES = 4_000_000_000  # places in the text are held in 32 bits
_CHUNK = 1 << 20
_PACKINGS: tuple[tuple[bytes, Any], ...] = (
    (rb"\x1f\x8b", gzip.open),
    (rb"BZh[1-9][1\x17]", bz2.open),
    (rb"\xfd7zXZ\x00", lzma.open),
)
_DAMAGE = (EOFError, OSError, lzma.LZMAError, zlib.error, zipfile.BadZipFile)


def load_bytes(source: Source, check_start: Callable[[str, bytes], None]) -> tuple[str, bytes]:
    """The name and the content. `check_start` may refuse a file before all of it is unpacked."""
    if isinstance(source, str | bytes | os.PathLike):
        name = "standard input" if source == "-" else os.fsdecode(source)
    elif hasattr(source, "read"):
        name = source.name if isinstance(getattr(source, "name", None), str) else "the open file"
    else:
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}")
    try:
        if source == "-" or hasattr(source, "read"):
            data = _read(sys.stdin.buffer if source == "-" else source, name, check_start)
        else:
            with open(os.path.expanduser(name), "rb") as stream:
                data = _read(stream, name, check_start)
    except OSError as error:
        raise InputError(f"{name}: {error.strerror or error}") from None
    except UnicodeError as error:
        raise InputError(f"{name}: {error}; open it in binary mode") from None
    for _ in range(2):  # a zip may hold a packed file
        if data.startswith(b"PK\x03\x04") and not is_workbook(data):
            name, data = _only_member(name, data, check_start)
        elif opener := _opener(data):
            data = _unpacked(opener(io.BytesIO(data)), name, check_start)
    return name, data


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def opened_zip(name: str, data: bytes) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (*_DAMAGE, ValueError, NotImplementedError):
        raise InputError(f"{name}: the zip file is cut off or damaged") from None
    check_size(name, sum(member.file_size for member in archive.infolist()))
    return archive


def check_size(name: str, size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"{name}: larger than the limit of {MAX_BYTES:,} bytes")


def _opener(data: bytes) -> Any:
    return next((opener for magic, opener in _PACKINGS if re.match(magic, data)), None)


def _read(
    stream: Any,
    name: str,
    check_start: Callable[[str, bytes], None],
    into: io.BytesIO | None = None,
) -> bytes:
    content = into or io.BytesIO()
    while chunk := getattr(stream, "read1", stream.read)(_CHUNK):
        if isinstance(chunk, str):
            chunk = chunk.encode(errors="surrogateescape")
        if not content.tell() and len(chunk) > 8 and not _opener(chunk):
            check_start(name, chunk)
        check_size(name, content.tell() + len(chunk))
        content.write(chunk)
    return content.getvalue()


def _unpacked(stream: Any, name: str, check_start: Callable[[str, bytes], None]) -> bytes:
    content = io.BytesIO()
    try:
        return _read(stream, name, check_start, content)
    except _DAMAGE as error:
        line = content.getvalue().rstrip().count(b"\n") + 1
        fault = "cut off" if isinstance(error, EOFError) else "damaged"
        raise InputError(f"{name}, line {line}: the compressed file is {fault}") from None


def _only_member(
    name: str, data: bytes, check_start: Callable[[str, bytes], None]
) -> tuple[str, bytes]:
    archive = opened_zip(name, data)
    litter = re.compile(r"__MACOSX/|(.*/)?(\.DS_Store)?$")  # and folders
    members = [member for member in archive.namelist() if not litter.match(member)]
    if "content.xml" in members:
        raise InputError(
            f"{name}: an OpenDocument file, which is not read; save it as CSV or .xlsx"
        )
    if len(members) != 1:
        listed = ", ".join(map(repr, members[:5]))
        raise InputError(f"{name}: the zip holds {len(members)} files ({listed}); unpack the graph")
    inner = f"{name}/{members[0]}"
    try:
        stream = archive.open(members[0])
    except (*_DAMAGE, RuntimeError, ValueError) as error:  # a password, or an unknown packing
        raise InputError(f"{inner}: cannot be unpacked: {error}") from None
    return inner, _unpacked(stream, inner, check_start)
