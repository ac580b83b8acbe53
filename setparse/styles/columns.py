# cython: boundscheck=True, wraparound=True
"""What valid CoNLL-U needs besides the tree: UPOS, FEATS, sent_id and text."""

import re
from unicodedata import normalize

from setparse.engine.conditions.lexicon import Lexicon
from setparse.morphology.tagset import Features, ud_columns
from setparse.sentence import Reading, Sentence, Token
from setparse.styles.guidelines import relation
from setparse.styles.inventory import Inventory

CACHE_SIZE = 30_000

# Twice as fast as calling a named tuple's class.
_new = tuple.__new__
# Named tuples are read by index here, also for speed. A Token is (word, readings), a Reading is
# (lemma, tag, upos, feats), and an Annotation has misc at index 3.
_SENT_ID = re.compile(r"#\s*sent_id\s*=")
_TEXT = re.compile(r"#\s*text\s*=")


class ColumnFiller:
    """Fills in the columns and comments that a sentence lacks, with a cache by token."""

    def __init__(self, lexicon: Lexicon, inventory: Inventory) -> None:
        self._lexicon = lexicon
        self._inventory = inventory
        self._retagged: dict[tuple[Token, str], Token] = {}
        # The filled tokens, for each value of `featureless` and `verbatim`.
        self._filled: list[dict[Token, Token]] = [{}, {}, {}, {}]
        # UPOS, the FEATS that it allows, and all FEATS. The features are kept so that their id
        # stays theirs.
        self._columns: dict[int, tuple[str, str, str, Features]] = {}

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

    def mark_auxiliaries(self, tokens: list[Token], labels: list[str]) -> bool:
        """Makes each `aux` and `cop` verb AUX. Returns False if one has a lemma that cannot be."""
        allowed = True
        for word in range(len(labels)):
            own = relation(labels[word])
            if own.auxiliary:
                reading = tokens[word][1][0]
                if not self._inventory.allows(own.base, reading[0]):
                    allowed = False
                elif reading[2] == "VERB":
                    tokens[word] = self.retagged(tokens[word], "AUX")
        return allowed

    def retagged(self, token: Token, upos: str) -> Token:
        """Returns a filled token with another UPOS, and only the features that go with it."""
        known = self._retagged.get((token, upos))
        if known is None:
            if len(self._retagged) >= CACHE_SIZE:
                self._retagged.clear()
            feats = self._inventory.features(upos, token[1][0][3])
            readings = tuple([one._replace(upos=upos, feats=feats) for one in token[1]])
            known = self._retagged[token, upos] = Token(token[0], readings)
        return known

    def _fill(self, token: Token, featureless: bool, verbatim: bool) -> Token:
        word, readings = token[0], token[1] or (Reading(),)
        # These two columns hold no alternatives, so the first reading speaks for all.
        upos, feats = readings[0][2], readings[0][3]
        lemmas = []
        for one in readings:
            lemma = one[0]
            # UD's lemma has no sense number or notes, but a name such as F-1 only seems to.
            if not lemma.isalpha() and lemma.lower() != word.lower():
                lemma = self._lexicon.decode(one, word)[0].bare_lemma(lemma)
            lemmas.append(lemma if verbatim else _tidy(lemma))
        if not upos or featureless:
            features = self._lexicon.analyse(token)[2]
            decoded = self._columns.get(id(features))
            if decoded is None:
                pos, others = ud_columns(features)
                others = others.removeprefix("_")
                decoded = pos, self._inventory.features(pos, others), others, features
                self._columns[id(features)] = decoded
            if not upos:
                upos = decoded[0]
                if upos == "AUX" and not self._inventory.allows("aux", lemmas[0]):
                    upos = "VERB"
            if not feats:
                same = upos == decoded[0]
                feats = decoded[1] if same else self._inventory.features(upos, decoded[2])
        filled = []
        for at in range(len(readings)):
            filled.append(_new(Reading, (lemmas[at], readings[at][1], upos, feats)))
        return _new(Token, (word if verbatim else _tidy(word), tuple(filled)))


def upos_column(tokens: list[Token]) -> list[str]:
    """Returns the UPOS of each filled token; or its ExtPos, which speaks for a fixed expression."""
    tags = []
    for token in tokens:
        reading = token[1][0]
        feats = reading[3]
        external = "ExtPos=" in feats
        tags.append(feats.partition("ExtPos=")[2].partition("|")[0] if external else reading[2])
    return tags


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
