"""From a file as it was saved to UTF-8 text with Unix line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import sys
import zlib
from dataclasses import dataclass, field
from typing import Any

from cavitycover.base.errors import InputError

MAX_BYTES = 4_000_000_000  # unpacked; places in the text are held in 32 bits
_CHUNK = 1 << 20
_PACKINGS: tuple[tuple[bytes, Any], ...] = (
    (rb"\x1f\x8b", gzip.open),
    (rb"BZh[1-9][1\x17]", bz2.open),
    (rb"\xfd7zXZ\x00", lzma.open),
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = bytes([*range(9), *range(14, 26), *range(28, 32)])
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
_SUFFIX = re.compile(r"\.(\w+)(\.(gz|bz2|xz))?$")


@dataclass
class Text:
    name: str
    data: bytes = b""
    notes: list[str] = field(default_factory=list)

    @property
    def suffix(self) -> str:
        found = _SUFFIX.search(self.name.lower())
        return found[1] if found else ""

    def line_at(self, place: int) -> int:
        return self.data.count(b"\n", 0, place) + 1

    def error(self, place: int, cause: str) -> InputError:
        """`place` counts bytes."""
        return InputError(f"{self.name}, line {self.line_at(place)}: {cause}")

    def error_at_end(self, cause: str) -> InputError:
        return self.error(len(self.data.rstrip()), cause)


def load_text(path: str, encoding: str | None = None) -> Text:
    text = Text("standard input" if path == "-" else path)
    try:
        if path == "-":
            _unpack(sys.stdin.buffer, text, encoding)
        else:
            with open(path, "rb") as stream:
                _unpack(stream, text, encoding)
    except OSError as error:
        raise InputError(f"{text.name}: {error.strerror or error}") from None
    _decode(text, encoding)
    text.data = text.data.replace(codecs.BOM_UTF8, b"").removesuffix(b"\x1a")
    if b"\r" in text.data:
        text.data = (
            text.data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        )
    _refuse_binary(text)
    return text


def _unpack(stream: Any, text: Text, encoding: str | None) -> None:
    opener = next((unpack for magic, unpack in _PACKINGS if re.match(magic, stream.peek(6))), None)
    source, unpacked = opener(stream) if opener else stream, io.BytesIO()
    try:
        while chunk := source.read1(_CHUNK):
            if not unpacked.tell() and not (encoding or _wide_encoding(chunk)):
                _refuse_binary(Text(text.name, chunk))  # before unpacking gigabytes of it
            if unpacked.tell() + len(chunk) > MAX_BYTES:
                raise InputError(f"{text.name}: larger than the limit of {MAX_BYTES:,} bytes")
            unpacked.write(chunk)
    except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
        if not opener:
            raise
        fault = "cut off" if isinstance(error, EOFError) else "damaged"
        text.data = unpacked.getvalue()
        raise text.error_at_end(f"the compressed file is {fault}") from None
    text.data = unpacked.getvalue()


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, told by its mark, or by a zero in nearly every second byte."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > 0.6 * len(high) and 0 not in low:
            return encoding
    return None


def _decode(text: Text, encoding: str | None) -> None:
    encoding = encoding or _wide_encoding(text.data)
    if not encoding and text.data.isascii():
        return
    try:
        text.data = text.data.decode(encoding or "utf-8").encode()
    except LookupError:
        raise InputError(f"{text.name}: unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        cut_off = "end of data" in error.reason and not text.data[: error.start].isascii()
        if encoding or cut_off:
            cause = f"not valid {encoding or 'UTF-8'}; the file is cut off, or needs --encoding"
            raise text.error(error.start, cause) from None
        # Byte by byte, so that a name reads the same in the two halves of a file that was joined.
        text.data = text.data.decode(errors="surrogateescape").translate(_STRAY_BYTES).encode()
        text.notes.append("not UTF-8, so read as Latin-1; --encoding names another")


def _refuse_binary(text: Text) -> None:
    if text.data.startswith(b"PK\x03\x04"):
        raise text.error(0, "a binary file (zip or spreadsheet); unpack it, or save it as CSV")
    places = [place for byte in _CONTROL if (place := text.data.find(byte)) >= 0]
    if places:
        raise text.error(min(places), "a binary file, not text")
