"""All that the checker reads off one parsed sentence, as written or as corrected."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from setparse.check.candidates import Candidate
from setparse.check.settings import CheckSettings
from setparse.check.usage import Frame, Word, frames
from setparse.engine.conditions.lexicon import Lexicon
from setparse.sentence import Reading
from setparse.tagging.tagger import Tagging
from setparse.trees.hybrid import HybridTree


@dataclass
class Survey:
    """A sentence's tree, the tagger's view of it, and the matches of the checks."""

    # Its words are the plain ones, without soft hyphens and emphasis.
    tree: HybridTree
    tagging: Tagging
    # The probability of each word's readings. Empty if the input was tagged.
    odds: Sequence[Mapping[Reading, float]]
    # Each word's plausible readings.
    readings: Sequence[Sequence[Reading]]
    candidates: Sequence[Candidate]
    lexicon: Lexicon
    settings: CheckSettings

    @cached_property
    def forms(self) -> list[str]:
        """The words, with their capitals."""
        return self.tree.sentence.words

    @cached_property
    def words(self) -> list[Word]:
        """The words, with their chosen readings."""
        return [self._word(word, readings[0]) for word, readings in self.tree.sentence.tokens]

    @cached_property
    def frames(self) -> list[Frame]:
        """What may govern the case of each word."""
        return frames(
            self.words, self.tree.heads, self.tree.labels, self.settings.preposition_label
        )

    def _word(self, word: str, reading: Reading) -> Word:
        features = self.lexicon.decode(reading, word)[1]
        values = {name: min(some) for name, some in features.items() if some}
        return Word(word.lower(), reading.lemma.lower(), reading.tag, values)

    def sureness(self, token: int) -> float:
        """The tagger's probability for a word's chosen reading."""
        return self.odds[token].get(self.tree.sentence.tokens[token].readings[0], 0.0)

    def word_class(self, token: int) -> str:
        """The start of a word's tag; empty beyond the sentence's ends."""
        inside = 0 <= token < len(self.words)
        return self.words[token].tag[: self.settings.word_class] if inside else ""
