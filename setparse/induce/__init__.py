"""Learns rules from a treebank, and writes them as a pattern file."""
