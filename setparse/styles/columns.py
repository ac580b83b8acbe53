"""What valid CoNLL-U needs besides the tree: UPOS, FEATS, sent_id and text."""

import re
import unicodedata
from dataclasses import replace
from functools import lru_cache

from setparse.engine.lexicon import Lexicon
from setparse.morphology.tagset import ud_columns
from setparse.sentence import Reading, Sentence, Token

_SENT_ID = re.compile(r"#\s*sent_id\s*=")
_TEXT = re.compile(r"#\s*text\s*=")


class ColumnFiller:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._filled = lru_cache(maxsize=50_000)(self._fill)

    def complete(self, sentence: Sentence, number: int) -> Sentence:
        """A copy with nothing missing."""
        tokens, comments = sentence.tokens, list(sentence.comments)
        # Beside words that have features, an empty FEATS means that the word has none.
        featureless = not any(reading.feats for token in tokens for reading in token.readings)
        has_text = any(map(_TEXT.match, comments))
        tokens = [self._filled(token, featureless, has_text) for token in tokens]
        sentence = replace(sentence, tokens=tokens, comments=comments)
        if not any(map(_SENT_ID.match, comments)):
            comments.append(f"# sent_id = s{number}")
        if not has_text:
            comments.append(f"# text = {_text(sentence)}")
        return sentence

    def _fill(self, token: Token, featureless: bool, verbatim: bool) -> Token:
        word, readings = token.word, token.readings or (Reading(),)
        # These two columns hold no alternatives, so the first reading speaks for all.
        _, _, upos, feats = readings[0]
        if not upos or featureless:
            decoded, features = ud_columns(self._lexicon.analyse(token)[2])
            upos, feats = upos or decoded, feats or features.removeprefix("_")
        if not verbatim:
            word = _tidy(word)
            readings = tuple(one._replace(lemma=_tidy(one.lemma)) for one in readings)
        return Token(word, tuple(Reading(one.lemma, one.tag, upos, feats) for one in readings))


def _tidy(text: str) -> str:
    """UD demands composed characters and single spaces."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _text(sentence: Sentence) -> str:
    parts = []
    covered = 0
    for index, token in enumerate(sentence.tokens):
        if index < covered:
            continue
        form = token.word or "_"
        misc = sentence.annotations[index].misc if sentence.annotations else ""
        for line in sentence.extra_lines.get(index, ()):
            columns = line.split("\t")
            if "-" in columns[0]:
                form, misc, covered = columns[1], columns[-1], int(columns[0].partition("-")[2])
        parts.append(form if "SpaceAfter=No" in misc.split("|") else form + " ")
    return "".join(parts).rstrip()
