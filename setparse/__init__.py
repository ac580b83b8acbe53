"""A pattern parser for richly inflected languages."""
