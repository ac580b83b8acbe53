"""The sources that are plain tables: word lists, corpus counts, and shapes of words."""

from collections.abc import Sequence

from setparse.analyse.counts import Counts
from setparse.analyse.model import Candidate, Source
from setparse.analyse.settings import Settings, expand


class WordList(Source):
    """Words and paradigms that are written out, such as the closed classes."""

    lexical = True

    def __init__(self, table: Settings) -> None:
        self._words: dict[str, list[Candidate]] = {}
        self._forms: dict[tuple[str, str], list[str]] = {}
        table.allow(["words", "paradigms"])
        words, paradigms = table.table("words"), table.table("paradigms")
        for tags in words.values:
            for tag in expand(tags):
                for word in words.words(tags):
                    self._add(word, word, tag)
        for lemma in paradigms.values:
            paradigm = paradigms.table(lemma)
            for pattern in paradigm.values:
                cells, forms = expand(pattern), paradigm.words(pattern)
                if len(cells) != len(forms):
                    raise paradigm.error(f"{pattern} needs {len(cells)} forms, not {len(forms)},")
                for tag, variants in zip(cells, forms, strict=True):
                    for form in variants.split("/"):
                        self._add(form, lemma, tag)

    def _add(self, word: str, lemma: str, tag: str) -> None:
        self._words.setdefault(word, []).append((lemma, tag, 1.0))
        self._forms.setdefault((lemma, tag), []).append(word)

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The readings that are listed for the word."""
        return self._words.get(word, ())

    def forms(self, lemma: str, tag: str) -> list[str]:
        """The listed forms of the lemma that have the tag."""
        return list(self._forms.get((lemma, tag), ()))


class Gaps:
    """Tags that share a form: a word with the ending and one of the tags has them all."""

    def __init__(self, rows: list[Settings]) -> None:
        self._by_tag: dict[str, list[tuple[tuple[str, ...], list[str]]]] = {}
        for row in rows:
            row.allow(["endings", "tags"])
            tags = expand(row.text("tags"))
            for tag in tags:
                self._by_tag.setdefault(tag, []).append((tuple(row.words("endings") or [""]), tags))

    def fill(self, word: str, found: list[Candidate]) -> list[Candidate]:
        """Adds the missing tags that share a form with those found, at half their weight."""
        seen = {tag for _, tag, _ in found}
        filled = list(found)
        for lemma, tag, weight in found:
            for endings, tags in self._by_tag.get(tag, ()):
                if word.endswith(endings):
                    filled += [(lemma, t, weight / 2) for t in tags if t not in seen]
                    seen.update(tags)
        return filled


class Corpus(Source):
    """The tags that the counts give a word, with their gaps filled."""

    lexical = True

    def __init__(self, counts: Counts, gaps: Gaps) -> None:
        self._counts = counts
        self._gaps = gaps

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The word's counted tags and those that share their form, with no lemma."""
        found = [("", tag, 1.0) for tag in self._counts.profile(word, outside)]
        return self._gaps.fill(word, found) if found else ()


class Shape(Source):
    """A source of fixed tags, for words of a given shape, such as numbers."""

    weighted = True

    def __init__(self, tags: list[str], lemma: str = "") -> None:
        self._lemma = lemma
        self._weights = [(tag, 0.5**rank) for rank, tag in enumerate(tags)]

    def candidates(self, word: str, outside: bool) -> Sequence[Candidate]:
        """The fixed tags, each half as likely as the one before; the word is the default lemma."""
        return [(self._lemma or word, tag, weight) for tag, weight in self._weights]
