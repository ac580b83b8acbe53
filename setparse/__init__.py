"""A pattern parser for richly inflected languages.

parser = setparse.load("cs")
for parse in parser.parse_file("corpus.vert"):
    print(parse.to("conllu"))
"""

import setparse._startup

# isort: split
import setparse._freshness  # noqa: F401  (it must run before any compiled module is imported)
from setparse.brackets import Bracket, Layout
from setparse.errors import InputError, PatternError, SetparseError, UsageError
from setparse.parse import Parse, Word
from setparse.parser import Parser, load
from setparse.read import Tally
from setparse.search.hit import Hit
from setparse.sentence import Reading, Sentence, Token
from setparse.trees.phrases import Constituent

__version__ = "0.1.0"
__all__ = [
    "Bracket",
    "Constituent",
    "Hit",
    "InputError",
    "Layout",
    "Parse",
    "Parser",
    "PatternError",
    "Reading",
    "Sentence",
    "SetparseError",
    "Tally",
    "Token",
    "UsageError",
    "Word",
    "load",
]
