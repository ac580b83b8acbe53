"""Grammar checking: the rules of report layers, matched against the finished tree."""

from setparse.check.finding import Finding, Suggestion

__all__ = ["Finding", "Suggestion"]
