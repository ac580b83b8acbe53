"""Shallow brackets in IceParser's scheme, derived from finished trees."""

from setparse.brackets.model import Bracket, Bracketed
from setparse.brackets.text import SYNTAXES, Layout

__all__ = ["SYNTAXES", "Bracket", "Bracketed", "Layout"]
