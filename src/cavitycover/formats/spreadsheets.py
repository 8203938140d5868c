"""Keep a spreadsheet from running users' text as a formula."""

import re

_NOT_PLAIN_TEXT = re.compile(r"\s*[=+\-@']|[\t\r]")


def as_text(value: object) -> object:
    """A leading apostrophe is how spreadsheets mark text."""
    return f"'{value}" if isinstance(value, str) and _NOT_PLAIN_TEXT.match(value) else value
