"""From a file as it was saved to UTF-8 text with Unix line ends."""

import codecs
import io
import re
from dataclasses import dataclass, field

from cavitycover.base.errors import InputError
from cavitycover.formats.unpack import Source, load_bytes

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
BINARY_TABLES = (b"PK\x03\x04", b"PAR1\x15")
_BINARY = {
    "a tar archive, which is not read; unpack the graph": rb".{257}ustar",
    "an old Excel file (.xls), which is not read; save it as .xlsx": rb"\xd0\xcf\x11\xe0",
    "a NumPy file, which is not read; pass the array to cavitycover.solve": rb"\x93NUMPY",
    "a zip inside a zip; unpack the graph": rb"PK\x03\x04",
}
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)
_SUFFIX = re.compile(r"\.(\w+)(\.(gz|bz2|xz))?$")


@dataclass
class Text:
    name: str
    data: bytes = b""
    notes: list[str] = field(default_factory=list)
    origin: list[str] = field(default_factory=list)  # how it is read, in a few phrases

    def is_binary_table(self) -> bool:
        return self.data.startswith(BINARY_TABLES)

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


def load_text(source: Source, encoding: str | None = None, binary_too: bool = False) -> Text:
    """With `binary_too`, a workbook or a Parquet file is returned as it is."""

    def check_start(name: str, chunk: bytes) -> None:
        if not (encoding or _wide_encoding(chunk) or chunk.startswith(BINARY_TABLES)):
            _refuse_binary(Text(name, chunk))  # before unpacking gigabytes of it

    text = Text(*load_bytes(source, check_start))
    if binary_too and text.is_binary_table():
        return text
    # A file that was opened as text has been decoded, whatever it declares.
    _decode(text, "utf-8" if isinstance(source, io.TextIOBase) else encoding)
    text.data = text.data.replace(codecs.BOM_UTF8, b"").removesuffix(b"\x1a")
    if b"\r" in text.data:
        text.data = (
            text.data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        )
    _refuse_binary(text)
    return text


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
    if not encoding and (declared := _DECLARED_ENCODING.match(text.data)):
        encoding = declared[1].decode()
    try:
        text.data = text.data.decode(encoding or "utf-8").encode()
    except UnicodeEncodeError:
        raise InputError(f"{text.name}: not valid {encoding}") from None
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
    places = [place for byte in _CONTROL if (place := text.data.find(byte)) >= 0]
    if places:
        known = (what for what, magic in _BINARY.items() if re.match(magic, text.data, re.DOTALL))
        raise text.error(min(places), next(known, "a binary file, not text"))
