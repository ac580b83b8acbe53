"""Fetches, reads and converts the corpora."""
