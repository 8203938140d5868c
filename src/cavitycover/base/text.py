"""Show a user's text as it is, and no more than that."""


def printable(text: str) -> str:
    """Return the text with its control characters escaped."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)
