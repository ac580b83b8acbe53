"""Tests tokens against the conditions of a grammar, and caches the results as bits."""
