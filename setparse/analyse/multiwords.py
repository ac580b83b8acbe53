"""Splits tokens such as Czech *abych* into the words that Universal Dependencies sees in them."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from setparse.analyse.analyser import INVISIBLE, Analyser
from setparse.analyse.settings import Settings
from setparse.analyse.tokeniser import tokeniser_settings
from setparse.grammar.language import Language
from setparse.sentence import Annotation, Reading, Sentence, Token

# Stands for the first group of a clitic's `token`.
_HOST = "HOST"


class _Clitic(NamedTuple):
    token: re.Pattern[str]
    host_tag: re.Pattern[str]
    words: list[Token]


class MultiwordSplitter:
    """Makes the multiword tokens that a language's tokeniser.toml declares."""

    def __init__(self, language: Language, analyser: Callable[[], Analyser | None]) -> None:
        settings = tokeniser_settings(language)
        self._tagsets = language.tagsets
        table = settings.table("multiwords")
        self._listed = {form.lower(): _words(table, form) for form in table.values}
        self._clitics = [_clitic(row) for row in settings.tables("clitics")]
        self._analyser = analyser

    def split(self, sentence: Sentence) -> Sentence:
        """The sentence with its multiword tokens split; itself if it has none or came tokenised."""
        if not sentence.splittable or not (self._listed or self._clitics):
            return sentence
        words = sentence.words
        if "\xad" in sentence.text:
            words = [word.translate(INVISIBLE) for word in words]
        found = {
            at: _cased(parts, word)
            for at, word in enumerate(words)
            if (parts := self._parts(word.lower())) and not _is_acronym(words, at)
        }
        if not found:
            return sentence
        analyser = self._analyser()
        if analyser is None or (self._tagsets and analyser.tagset not in self._tagsets):
            # The declared tags are the morphology's, and would be misread.
            found = {at: [Token(part.word) for part in parts] for at, parts in found.items()}
        split = replace(
            sentence, tokens=[], annotations=[], spans=[], extra_lines={}, splittable=False
        )
        for at, token in enumerate(sentence.tokens):
            annotation, parts = sentence.annotations[at], found.get(at, [token])
            if at in found:
                before = len(split.tokens)
                columns = f"{before + 1}-{before + len(parts)}", token.word, *"_" * 7
                split.extra_lines[before] = ["\t".join([*columns, annotation.misc])]
                annotation = Annotation()
            split.tokens += parts
            split.annotations += [annotation] * len(parts)
            split.spans += [sentence.spans[at]] * len(parts)
        return split

    def _parts(self, word: str) -> list[Token] | None:
        if listed := self._listed.get(word):
            return listed
        for token, host_tag, words in self._clitics:
            if match := token.fullmatch(word):
                hosts = self._known_tags(match[1])
                own = self._known_tags(word)
                if any(map(host_tag.match, hosts)) and all(map(host_tag.match, own)):
                    return [Token(match[1]) if one.word == _HOST else one for one in words]
        return None

    def _known_tags(self, word: str) -> list[str]:
        analyser = self._analyser()
        if analyser is None or not (analysis := analyser.analyse(word, False)).known:
            return []
        return [reading.tag for reading in analysis.token.readings]


def _words(table: Settings, key: str) -> list[Token]:
    """Reads two or more words, each a bare form or form/lemma/tag."""
    fields = [word.split("/", 2) for word in table.words(key)]
    if len(fields) < 2 or any(len(one) == 2 or not all(one) for one in fields):
        raise table.error(f"bad value for {key}", "give two words or more: form or form/lemma/tag")
    return [Token(form, (Reading(*reading),)) for form, *reading in fields]


def _clitic(row: Settings) -> _Clitic:
    row.allow(["token", "host_tag", "words"])
    token = row.regex("token")
    if token.groups != 1:
        raise row.error("token needs one group", f"put brackets round what {_HOST} stands for")
    return _Clitic(token, row.regex("host_tag"), _words(row, "words"))


def _is_acronym(words: list[str], at: int) -> bool:
    """Whether a word is in capitals, and its neighbours are not."""
    near = words[max(at - 1, 0) : at] + words[at + 1 : at + 2]
    return words[at].isupper() and not any(map(str.isupper, near))


def _cased(parts: list[Token], word: str) -> list[Token]:
    if word.isupper():
        return [part._replace(word=part.word.upper()) for part in parts]
    if word[0].isupper():
        return [parts[0]._replace(word=parts[0].word.capitalize()), *parts[1:]]
    return parts
