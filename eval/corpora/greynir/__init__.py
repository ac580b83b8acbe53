"""Converts GreynirCorpus to CoNLL-U, with MIM-GOLD 2.0 tags and trees as in UD_Icelandic-PUD."""

from .corpus import Conversion, convert_corpus, convert_trees
from .sources import Sources
from .trees import read_trees

__all__ = ["Conversion", "Sources", "convert_corpus", "convert_trees", "read_trees"]
