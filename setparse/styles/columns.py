# cython: boundscheck=True, wraparound=True
"""What valid CoNLL-U needs besides the tree: UPOS, FEATS, sent_id and text."""

import re

from setparse.engine.conditions.identity_cache import IdentityCache
from setparse.engine.conditions.lexicon import Lexicon, composed
from setparse.engine.token_matrix import Signature
from setparse.morphology.tagset import Features, ud_columns
from setparse.sentence import Reading, Sentence, Token
from setparse.styles.guidelines import relation
from setparse.styles.inventory import Inventory

CACHE_SIZE = 30_000

# Twice as fast as calling a named tuple's class.
_new = tuple.__new__
# Named tuples are read by index here, also for speed. A Token is (word, readings), a Reading is
# (lemma, tag, upos, feats), and an Annotation has misc at index 3.
# The way in which a token is filled has these bits, which its sentence decides.
_FEATURELESS, _VERBATIM = 1, 2
_SENT_ID = re.compile(r"#\s*sent_id\s*=")
_TEXT = re.compile(r"#\s*text\s*=")


class FilledWord:
    """A token with UD's columns; and, if it is wanted, the signature of the token as it came."""

    def __init__(self, given: Token, token: Token, signature: Signature | None, way: int) -> None:
        self.token = token
        self.signature = signature
        self.way = way
        self.had_features = _has_features(given)


class ColumnFiller:
    """Fills in the columns and comments that a sentence lacks, with a cache by token.

    With `signing`, the same cache holds the signatures, so a token is decoded and looked up once.
    """

    def __init__(self, lexicon: Lexicon, inventory: Inventory, signing: bool) -> None:
        self._lexicon = lexicon
        self._signing = signing
        # With `signing`: those of the sentence last completed.
        self.signatures: list[Signature] = []
        self._inventory = inventory
        self._retagged: dict[tuple[Token, str], Token] = {}
        self._recent = IdentityCache(CACHE_SIZE // 3 + 1)
        # The filled tokens, for each way.
        self._filled: list[dict[Token, FilledWord]] = [{}, {}, {}, {}]
        self._count = 0
        # UPOS, the FEATS that it allows, and all FEATS. The features are kept so that their id
        # stays theirs.
        self._columns: dict[int, tuple[str, str, str, Features]] = {}

    def complete(self, sentence: Sentence, number: int) -> Sentence:
        """Returns a copy with UPOS, FEATS, sent_id and text. `number` makes a missing sent_id."""
        comments = list(sentence.comments)
        has_text = _has_comment(comments, _TEXT)
        sentence = sentence.with_tokens(self._tokens(list(sentence.tokens), has_text))
        sentence.comments = comments
        if not _has_comment(comments, _SENT_ID):
            comments.append(f"# sent_id = s{number}")
        if not has_text:
            comments.append(f"# text = {_text(sentence)}")
        return sentence

    def _tokens(self, tokens: list[Token], verbatim: bool) -> list[Token]:
        """Replaces each token in the list with its filled form."""
        # Beside words that have features, an empty FEATS means that the word has none.
        featureless = True
        for token in tokens:
            filled = self._recent.get(token)
            if _has_features(token) if filled is None else filled.had_features:
                featureless = False
                break
        way = _FEATURELESS * featureless + _VERBATIM * verbatim
        self.signatures = []
        for word in range(len(tokens)):
            filled = self._recent.get(tokens[word])
            if filled is None or filled.way != way:
                filled = self._look_up(tokens[word], way)
            tokens[word] = filled.token
            if filled.signature is not None:
                self.signatures.append(filled.signature)
        return tokens

    def _look_up(self, token: Token, way: int) -> FilledWord:
        known = self._filled[way]
        filled = known.get(token)
        if filled is None:
            if self._count >= CACHE_SIZE:
                for each in self._filled:
                    each.clear()
                self._count = 0
            filled = known[token] = self._fill(token, way)
            self._count += 1
        self._recent.put(token, filled)
        return filled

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

    def _fill(self, token: Token, way: int) -> FilledWord:
        featureless, verbatim = way & _FEATURELESS != 0, way & _VERBATIM != 0
        word, readings = token[0], token[1] or (Reading(),)
        signature = features = None
        if self._signing:
            entry, _, _, features = self._lexicon.examine(token)
            signature = entry.signature
        # These two columns hold no alternatives, so the first reading speaks for all.
        upos, feats = readings[0][2], readings[0][3]
        lemmas = [self._lemma(one, word, verbatim) for one in readings]
        if not upos or featureless:
            if features is None:
                features = self._lexicon.analyse(token)[2]
            decoded = self._decoded(features)
            if not upos:
                upos = decoded[0]
                if upos == "AUX" and not self._inventory.allows("aux", lemmas[0]):
                    upos = "VERB"
            if not feats:
                same = upos == decoded[0]
                feats = decoded[1] if same else self._inventory.features(upos, decoded[2])
        form = word if verbatim else _tidy(word)
        if len(token[1]) == 1 and form == word:
            first = readings[0]
            if lemmas[0] == first[0] and upos == first[2] and feats == first[3]:
                return FilledWord(token, token, signature, way)
        filled = []
        for at in range(len(readings)):
            filled.append(_new(Reading, (lemmas[at], readings[at][1], upos, feats)))
        return FilledWord(token, _new(Token, (form, tuple(filled))), signature, way)

    def _lemma(self, reading: Reading, word: str, verbatim: bool) -> str:
        lemma = reading[0]
        # UD's lemma has no sense number or notes, but a name such as F-1 only seems to.
        if lemma and not _is_alphabetic(lemma) and lemma.lower() != word.lower():
            lemma = self._lexicon.decode(reading, word)[0].bare_lemma(lemma)
        return lemma if verbatim else _tidy(lemma)

    def _decoded(self, features: Features) -> tuple[str, str, str, Features]:
        decoded = self._columns.get(id(features))
        if decoded is None:
            if len(self._columns) >= CACHE_SIZE:
                self._columns.clear()
            pos, others = ud_columns(features)
            others = others.removeprefix("_")
            decoded = pos, self._inventory.features(pos, others), others, features
            self._columns[id(features)] = decoded
        return decoded


def upos_column(tokens: list[Token]) -> list[str]:
    """Returns the UPOS of each filled token; or its ExtPos, which speaks for a fixed expression."""
    tags = []
    for token in tokens:
        reading = token[1][0]
        feats = reading[3]
        external = "ExtPos=" in feats
        tags.append(feats.partition("ExtPos=")[2].partition("|")[0] if external else reading[2])
    return tags


def _has_features(token: Token) -> bool:
    for reading in token[1]:  # noqa: SIM110 (compiled, the loop is quicker)
        if reading[3]:
            return True
    return False


def _has_comment(comments: list[str], start: re.Pattern[str]) -> bool:
    return len(comments) > 0 and any(map(start.match, comments))


def _is_alphabetic(text: str) -> bool:
    for letter in f"{text}":  # noqa: SIM110 (compiled, the loop is quicker)
        if not letter.isalpha():
            return False
    return True


def _tidy(text: str) -> str:
    """UD demands composed characters and single spaces."""
    return composed(text if _is_alphabetic(text) else " ".join(text.split()))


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
        for line in extra_lines.get(index, ()) if extra_lines else ():
            columns = line.split("\t")
            if "-" in columns[0]:
                form, misc, covered = columns[1], columns[-1], int(columns[0].partition("-")[2])
        parts.append(form)
        if "SpaceAfter=No" not in misc or "SpaceAfter=No" not in misc.split("|"):
            parts.append(" ")
    return "".join(parts).rstrip()
