"""Lemmas as in UD_Icelandic-PUD, also for words that the corpus has inside a longer terminal."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from .tags import NAMES
from .trees import Node, Word

# Forms that the corpus sometimes files under a rarer verb: sé under sjá, hefur under hefja.
_FORMS = {
    "vera": "er ert eru erum var varst voru vorum sé sért séu séum væri væru vera verið",
    "hafa": "hefur hef hafa hafi hafði höfðu hefði hefðu höfum",
    "munu": "mun munu muni myndi myndu munum",
    "mega": "má mátti megi",
    "verða": "verður verði varð urðu yrði yrðu verða",
}
_AUXILIARIES = {form: lemma for lemma, forms in _FORMS.items() for form in forms.split()}


def mend_lemmas(trees: Iterable[Node]) -> None:
    """Mends the lemmas of split terminals and of words whose class was changed."""
    known: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    doubtful: list[Word] = []
    for node in (node for tree in trees for node in tree.walk()):
        for word in node.words:
            if (len(node.words) > 1 and word.category not in NAMES) or _changed_class(word):
                doubtful.append(word)
            else:
                known[word.lower, word.tag[0]][word.lemma] += 1
    for word in doubtful:
        for lemma, _ in known[word.lower, word.tag[0]].most_common(1):
            word.lemma = lemma


def plain_lemma(word: Word) -> str:
    """A word's lemma, with auxiliaries, function words and middle verbs normalised."""
    if word.tag.startswith("s") and word.lower in _AUXILIARIES and not _is_lexical(word):
        return _AUXILIARIES[word.lower]
    if word.tag.startswith(("af", "c", "p")):
        return word.lower
    # The corpus files a middle verb under its active form.
    if word.tag.startswith("s") and word.tag[2] == "m" and word.lemma.endswith(("a", "á")):
        return word.lemma + "st"
    return word.lemma


def _is_lexical(word: Word) -> bool:
    """Ég sé is "I see"."""
    return word.lower == "sé" and word.tag.startswith("sf")


def _changed_class(word: Word) -> bool:
    return word.category in ("no", "so") and word.tag[0] not in (word.category[0], "l")
