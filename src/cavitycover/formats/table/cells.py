"""The kinds of text that a cell can hold."""

import re

MISSING = {"", "na", "nan", "null", "none", "n/a"}  # in lower case
NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?", re.ASCII)
DATE = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)([ T].*)?"
    r"|\d\d?:\d\d(:\d\d(\.\d+)?)?"  # or a time of day alone
)
NONZERO = re.compile(r"[-+0.,]*[1-9]")  # at the start of a number, however small that is
EDGE_DATA = re.compile(r"\{(['\"].*|[^:]*+:.*\}|\})", re.DOTALL)  # NetworkX's, or their start
EXACT_FLOATS_END = 2**53  # below this, a float holds every whole number

# What a spreadsheet shows for a value that it does not know. It is harmless in an ignored column.
NO_STORED_VALUE = "#UNCOMPUTED!"  # our own, for a formula that was saved without its value
_IN_ENGLISH = ("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")
_IN_GERMAN = ("#NV", "#BEZUG!", "#WERT!", "#ZAHL!")
_IN_OTHER_LANGUAGES = ("#VALEUR!", "#NOM?", "#N/D", "#¡REF!", "#¡VALOR!", "#N/B", "#Н/Д")  # noqa: RUF001
_NEWER = ("#SPILL!", "#CALC!", "#ERROR!")
ERROR_VALUES = (NO_STORED_VALUE, *_IN_ENGLISH, *_NEWER, *_IN_GERMAN, *_IN_OTHER_LANGUAGES)


def number(cell: str) -> float | None:
    """Return the number in a cell, with a decimal point or comma, or None if it holds none."""
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else None


def is_value(cell: str) -> bool:
    """Return whether a cell holds a number, a date or a time."""
    return bool(NUMBER.fullmatch(cell) or DATE.fullmatch(cell))


def pattern_of(word: str) -> str:
    """Return what like labels have in common: n0 for n1 and n25, and a for any single letter."""
    return "a" if len(word) == 1 and word.isalpha() else re.sub(r"\d+", "0", word)


def is_unbalanced(cell: str) -> bool:
    """Return whether a bracket lacks its partner, as when "(0, 1)" is split at its comma."""
    return any(cell.count(left) != cell.count(right) for left, right in ("()", "[]", "{}"))


def cell_text(cell: object) -> str:
    """Return a typed cell as a text file would hold it: 2.0 as 2, and None as nothing."""
    if cell is None:
        return ""
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < EXACT_FLOATS_END:
        return str(int(cell))
    return str(cell)


def cause_of_error_value(cell: str) -> str:
    """Return what is wrong with a cell that holds one of the ERROR_VALUES."""
    if cell == NO_STORED_VALUE:
        return "a formula has no stored value; open the workbook in a spreadsheet, and save it"
    return f"{cell!r} is a spreadsheet's mark for a value that it could not compute"
