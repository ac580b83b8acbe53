# cython: boundscheck=True, wraparound=True
"""What valid CoNLL-U needs besides the tree: UPOS, FEATS, sent_id and text."""

import re
from unicodedata import normalize

from setparse.engine.conditions.lexicon import Lexicon
from setparse.morphology.tagset import Features, ud_columns
from setparse.sentence import Reading, Sentence, Token

CACHE_SIZE = 30_000

# Twice as fast as calling a named tuple's class.
_new = tuple.__new__
# Named tuples are read by index here, also for speed. A Token is (word, readings), a Reading is
# (lemma, tag, upos, feats), and an Annotation has misc at index 3.
_SENT_ID = re.compile(r"#\s*sent_id\s*=")
_TEXT = re.compile(r"#\s*text\s*=")


class ColumnFiller:
    """Fills in the columns and comments that a sentence lacks, with a cache by token."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        # The filled tokens, for each value of `featureless` and `verbatim`.
        self._filled: list[dict[Token, Token]] = [{}, {}, {}, {}]
        # The features are kept so that their id stays theirs.
        self._columns: dict[int, tuple[str, str, Features]] = {}

    def complete(self, sentence: Sentence, number: int) -> Sentence:
        """Returns a copy with UPOS, FEATS, sent_id and text. `number` makes a missing sent_id."""
        comments = list(sentence.comments)
        # Beside words that have features, an empty FEATS means that the word has none.
        featureless = not _has_features(sentence.tokens)
        has_text = any(map(_TEXT.match, comments))
        if sum(map(len, self._filled)) >= CACHE_SIZE:
            self._filled, self._columns = [{}, {}, {}, {}], {}
        known = self._filled[2 * featureless + has_text]
        tokens = []
        for token in sentence.tokens:
            filled = known.get(token)
            if filled is None:
                filled = known[token] = self._fill(token, featureless, has_text)
            tokens.append(filled)
        sentence = sentence.with_tokens(tokens)
        sentence.comments = comments
        if not any(map(_SENT_ID.match, comments)):
            comments.append(f"# sent_id = s{number}")
        if not has_text:
            comments.append(f"# text = {_text(sentence)}")
        return sentence

    def _fill(self, token: Token, featureless: bool, verbatim: bool) -> Token:
        word, readings = token[0], token[1] or (Reading(),)
        # These two columns hold no alternatives, so the first reading speaks for all.
        upos, feats = readings[0][2], readings[0][3]
        if not upos or featureless:
            features = self._lexicon.analyse(token)[2]
            decoded = self._columns.get(id(features))
            if decoded is None:
                pos, others = ud_columns(features)
                decoded = self._columns[id(features)] = pos, others.removeprefix("_"), features
            upos, feats = upos or decoded[0], feats or decoded[1]
        filled = []
        for one in readings:
            lemma = one[0] if verbatim else _tidy(one[0])
            filled.append(_new(Reading, (lemma, one[1], upos, feats)))
        return _new(Token, (word if verbatim else _tidy(word), tuple(filled)))


def _has_features(tokens: list[Token]) -> bool:
    for token in tokens:
        for reading in token[1]:
            if reading[3]:
                return True
    return False


def _tidy(text: str) -> str:
    """UD demands composed characters and single spaces."""
    return normalize("NFC", text if not text or text.isalnum() else " ".join(text.split()))


def _text(sentence: Sentence) -> str:
    annotations, extra_lines = sentence.annotations, sentence.extra_lines
    if not annotations and not extra_lines:
        return " ".join([token[0] or "_" for token in sentence.tokens]).rstrip()
    parts = []
    covered = 0
    for index, token in enumerate(sentence.tokens):
        if index < covered:
            continue
        form = token[0] or "_"
        misc = annotations[index][3] if annotations else ""
        for line in extra_lines.get(index, ()):
            columns = line.split("\t")
            if "-" in columns[0]:
                form, misc, covered = columns[1], columns[-1], int(columns[0].partition("-")[2])
        glued = "SpaceAfter=No" in misc and "SpaceAfter=No" in misc.split("|")
        parts.append(form if glued else form + " ")
    return "".join(parts).rstrip()
