"""What other corpora know about the words: a tagger's output, and the IFD's word list."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher

from .trees import Word

Tagged = list[tuple[str, str]]

_QUOTES = frozenset('„“”"')
_DASHES = str.maketrans("–—−", "---")
_IFD_TO_MIM = (
    (re.compile(r"^a[oþe]"), "af"),
    (re.compile(r"^ss(.)$"), r"sþ\1hen"),
    (re.compile(r"^(n....)[mö]$"), r"\1s"),
    (re.compile(r"^nx"), "n-"),
    (re.compile(r"--þ$"), ""),
)


class Sources:
    """The evidence for a word's tag outside its tree: tagged sentences and IFD counts."""

    def __init__(self, tagged: Iterable[Tagged] = (), ifd_counts: Iterable[str] = ()) -> None:
        self._sentences: dict[str, Tagged] = {}
        self._guessed: dict[str, Counter[str]] = defaultdict(Counter)
        self._attested: dict[str, Counter[str]] = defaultdict(Counter)
        for sentence in tagged:
            self._sentences[_key(form for form, _ in sentence)] = sentence
            for form, tag in sentence:
                self._guessed[form][tag] += 1
        for form, _, *rest in filter(lambda row: len(row) > 3, map(str.split, ifd_counts)):
            for tag, count in zip(rest[::2], rest[1::2], strict=False):
                for old, new in _IFD_TO_MIM:
                    tag = old.sub(new, tag)
                self._attested[form.lower()][tag] += int(count)

    def attested(self, word: Word) -> Counter[str]:
        """The word's tags in the IFD, which people have checked."""
        return self._attested.get(word.lower) or Counter()

    def usual(self, word: Word) -> list[str]:
        """The word's tags anywhere, the most frequent first."""
        guessed = self._guessed.get(word.form) or self._guessed.get(word.lower) or Counter()
        return [tag for tag, _ in (guessed + self.attested(word)).most_common()]

    def align(self, words: list[Word]) -> list[Word]:
        """Note the tagger's guesses, and put back the quotation marks that the trees omit."""
        tagged = self._sentences.get(_key(word.form for word in words), [])
        ours = [word.form.translate(_DASHES) for word in words]
        theirs = [form.translate(_DASHES) for form, _ in tagged]
        restored: list[Word] = []
        matcher = SequenceMatcher(None, ours, theirs, autojunk=False)
        for change, start, end, other_start, other_end in matcher.get_opcodes():
            others = tagged[other_start:other_end]
            restored += words[start:end]
            if change == "equal":
                for word, (_, tag) in zip(words[start:end], others, strict=True):
                    word.guess = tag
            elif change == "insert":
                restored += [Word(form, form, "grm") for form, _ in others if form in _QUOTES]
        return restored


def _key(forms: Iterable[str]) -> str:
    return "".join(filter(str.isalnum, "".join(forms)))
