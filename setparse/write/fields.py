"""Keeping a value inside its column."""


def one_field(text: str) -> str:
    """Tokens made in Python may hold the characters that end a field or a line."""
    return text.replace("\t", " ").replace("\n", " ").replace("\r", " ")
