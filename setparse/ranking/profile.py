# cython: boundscheck=True, wraparound=True
"""What the weights see of a token, in terms that every tagset can supply."""

from setparse.engine.token_matrix import LexiconEntry
from setparse.learning.hashing import ranking_code
from setparse.morphology.tagset import Features
from setparse.ranking.layout import CONTENT_WORD, MARKER, REFLEXIVE

_CLASS_FEATURES = {
    "NOUN": (),
    "ADJ": ("Poss", "NumType", "Variant"),
    "PRON": ("PronType", "Poss", "Reflex", "Variant"),
    "NUM": ("NumType", "NumForm"),
}
_OTHER_CLASS_FEATURES = ("PronType", "Poss", "Reflex", "VerbForm", "Mood", "NumType")
_FORM_FEATURES = ("Gender", "Number", "Person")
_DETAIL_FEATURES = ("Animacy", "Definite", "Degree", "Polarity", "Tense", "Voice")
# Words of these classes are told apart by lemma.
_CLOSED_CLASSES = frozenset(["ADP", "AUX", "CCONJ", "SCONJ", "PUNCT"])
# Typographic quotes and dashes count as their plain forms.
_MARKS = str.maketrans("\u201e\u201c\u201d\xab\xbb\u201a\u2018\u2019\u2013\u2014", '"' * 8 + "--")
_CACHE_SIZE = 20_000
_ENDING = slice(-3, None)
# The part of `profile_texts` from the tag on.
_TRAITS = slice(3, None)


def profile_texts(word: str, lemma: str, features: Features) -> tuple[str, ...]:
    """A token's own facts as texts: word, lemma, ending, tag, class, case, form and details."""
    word, lemma = _plain(word), _plain(lemma)
    pos = _spell(features, "pos")
    kind = _spell(features, "pos", *_CLASS_FEATURES.get(pos, _OTHER_CLASS_FEATURES))
    case = _spell(features, "Case")
    tag = " ".join(filter(None, [kind, case, lemma if pos in _CLOSED_CLASSES else ""]))
    form, details = _spell(features, *_FORM_FEATURES), _spell(features, *_DETAIL_FEATURES)
    return word, lemma, lemma[_ENDING], tag, kind, case, form, details


def _plain(text: str) -> str:
    return text.lower() if text.isalpha() else text.lower().translate(_MARKS)


def _spell(features: Features, *names: str) -> str:
    present = ((name, ",".join(sorted(features[name]))) for name in names if name in features)
    return " ".join(name if value == "Yes" else value for name, value in present)


class Profiler:
    """Gives an entry the codes of `profile_texts`, then what sort of function word it is."""

    def __init__(self) -> None:
        # Tagsets return one object for equal features. It is kept so that its id stays its own.
        self._open_class_traits: dict[int, tuple[tuple[int, ...], Features]] = {}

    def __call__(self, entry: LexiconEntry, word: str, lemma: str, features: Features) -> None:
        """Gives the entry the traits and hashes that the weights see."""
        known = self._open_class_traits.get(id(features))
        if known is None:
            entry.traits = self._traits(word, lemma, features)
        else:
            entry.traits = known[0]
        word, lemma = _plain(word), _plain(lemma)
        entry.word = ranking_code(word)
        entry.lemma = entry.word if lemma == word else ranking_code(lemma)
        entry.ending = ranking_code(lemma[_ENDING])

    def _traits(self, word: str, lemma: str, features: Features) -> tuple[int, ...]:
        pos = _spell(features, "pos")
        reflexive = pos == "PRON" and "Reflex" in features
        function = MARKER if pos in ("ADP", "SCONJ") else REFLEXIVE if reflexive else CONTENT_WORD
        traits = (*map(ranking_code, profile_texts(word, lemma, features)[_TRAITS]), function)
        if pos not in _CLOSED_CLASSES:
            if len(self._open_class_traits) >= _CACHE_SIZE:
                self._open_class_traits.clear()
            self._open_class_traits[id(features)] = traits, features
        return traits
