"""Morphological analysis: from a bare word to its readings, and from a reading to its forms."""

from setparse.analyse.analyser import Analyser, load_analyser
from setparse.analyse.conversion import convert_tag, convert_tags
from setparse.analyse.model import Analysis
from setparse.analyse.tokeniser import load_tokeniser

__all__ = ["Analyser", "Analysis", "convert_tag", "convert_tags", "load_analyser", "load_tokeniser"]
