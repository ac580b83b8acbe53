"""Parses the features after AGREE, DISAGREE and LIKE."""

import re

from setparse.grammar.expressions import Names
from setparse.grammar.model import AGREEMENT_LETTERS
from setparse.grammar.source import Cursor
from setparse.grammar.statements import ACTIONS

LETTERS = re.compile(f"[{''.join(AGREEMENT_LETTERS)}]+")
_NAME = r"\w+(?:\[\w+\])?"
_LIST = re.compile(rf"{_NAME}(?:,{_NAME})*")
# What is taken for the features where it could also be the name of an element.
FEATURES = re.compile(rf"{LETTERS.pattern}|pos|[A-Z][a-z]\w*|.*,.*")
HINT = (
    "write AGREE 0 2 cgn: c case, g gender, n number, p person, d definiteness; "
    "or name features, as in n,NounClass"
)


def lettered_features(letters: str) -> tuple[str, ...]:
    """The features that letters such as cgn stand for."""
    return tuple(name for letter in letters for name in AGREEMENT_LETTERS[letter])


def parse_features(cursor: Cursor, names: Names, hint: str = HINT) -> tuple[str, ...]:
    """Parses letters and names of features with commas between them, as in cn,NounClass."""
    cursor.skip_space()
    place, word = cursor.place(), cursor.peek_word()
    if word in ACTIONS or word.isdecimal() or (word.isupper() and word.isalpha()):
        raise cursor.error(f"expected the features that agree, not {word}", hint)
    features: list[str] = []
    for item in cursor.expect(_LIST, "the features that agree", hint).split(","):
        if LETTERS.fullmatch(item):
            features += lettered_features(item)
        elif item[0].isupper() or item in map(str.lower, names.vocabulary.names()):
            names.vocabulary.check_feature(item, place, names.warn)
            features.append(item)
        else:
            raise place.error(f"expected the features that agree, not {item}", hint)
    following = cursor.peek_word()
    if names.vocabulary.knows(following):
        raise cursor.error("the features are one word", f"write {word},{following}")
    return tuple(dict.fromkeys(features))
