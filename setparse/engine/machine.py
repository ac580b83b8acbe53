"""Holds a compiled grammar with its working arrays, and parses one sentence at a time."""

from collections import Counter
from typing import NamedTuple

from setparse.engine import matcher
from setparse.engine.compiler import Compiler
from setparse.engine.conditions.lexicon import Lexicon
from setparse.engine.labeller import Labeller
from setparse.engine.matches import Matches, TooManyMatchesError
from setparse.engine.once import RoleAssigner
from setparse.engine.partial_tree import PartialTree
from setparse.engine.selector import Selector, TooManyRoundsError
from setparse.engine.token_matrix import TokenMatrix
from setparse.engine.trace import Match, record_labels, record_matches
from setparse.errors import InputError
from setparse.grammar.language import Language
from setparse.grammar.model import TREE_MODES, Mode, Rule
from setparse.sentence import Sentence
from setparse.trees.hybrid import HybridTree

COMPILED = not matcher.__file__.endswith(".py")
MAX_TOKENS = 10_000
# A scored record takes some kilobytes, where the match itself takes some bytes.
MAX_EXPLAINED_MATCHES = 50_000
# In tokens. A longer sentence gets larger arrays.
_FIRST_CAPACITY = 256
# How many matches are sampled to name the rule that made too many.
_SAMPLE_SIZE = 10_000


class Scene(NamedTuple):
    """A segment as a layer found it: its tokens, and the notes made so far, with their tokens."""

    tokens: tuple[int, ...]
    notes: tuple[tuple[int, str], ...]


def _too_large(sentence: Sentence, cause: str) -> InputError:
    text = f"this sentence of {len(sentence.tokens):,} tokens can be parsed but not explained"
    hint = "are the sentence breaks missing?"
    return InputError(f"{text}, as {cause}; {hint}", sentence.source, sentence.line)


def check_length(sentence: Sentence) -> None:
    """Raises InputError if the sentence has more than MAX_TOKENS tokens."""
    if (size := len(sentence.tokens)) > MAX_TOKENS:
        cause = f"this sentence has {size} tokens, and the limit is {MAX_TOKENS}"
        hint = "are the sentence breaks missing?"
        raise InputError(f"{cause}; {hint}", sentence.source, sentence.line)


class Machine:
    """A compiled grammar with its working arrays, which parses by the hand-set ranking.

    It is not safe to share between threads.
    """

    def __init__(self, language: Language, modes: tuple[Mode, ...] = TREE_MODES) -> None:
        grammar = language.grammar.stage(*modes)
        compiler = Compiler(grammar, language.reach)
        self.program = compiler.compile()
        self.program.single_root = language.single_root
        self.rules = grammar.rules
        tagsets, notations = language.load_tagsets(), language.load_notations()
        self.lexicon = Lexicon(
            compiler.conditions, compiler.agreement, tagsets, notations, compiler.notes
        )
        self._allocate(_FIRST_CAPACITY)

    def _allocate(self, capacity: int) -> None:
        self.capacity = capacity
        self.matrix = TokenMatrix(self.program, capacity, self.lexicon.with_note)
        self.matches = Matches(self.program.max_slots)
        self.partial = PartialTree(self.program, self.matrix, self.matches, capacity)
        self.selector = Selector(self.partial, capacity)
        self.labeller = Labeller(self.partial, capacity)
        self.roles = RoleAssigner(self.labeller, capacity)

    def parse(self, sentence: Sentence, tracing: bool = False) -> HybridTree:
        """Returns the tree of a sentence. With `tracing`, the selector also keeps its rounds."""
        self.run_layers(sentence, tracing)
        self.labeller.label_by_rules()
        self.roles.settle()
        return self.labeller.tree(sentence)

    def parse_batch(self, sentences: list[Sentence]) -> list[HybridTree]:
        """Returns the trees of several sentences, faster than `parse` does one by one."""
        # New words are quicker to enter together, while the lexicon is in the nearest cache.
        for sentence in sentences:
            check_length(sentence)
            self.lexicon.entries(sentence.plain_tokens)
        return [self.parse(sentence) for sentence in sentences]

    def run_layers(self, sentence: Sentence, tracing: bool = False) -> None:
        """Finds all matches, and leaves the tree of the hand-set ranking in `partial`."""
        self.load(sentence)
        try:
            self.selector.run(tracing)
        except TooManyMatchesError:
            raise InputError(self._excess(), sentence.source, sentence.line) from None
        except TooManyRoundsError:
            raise _too_large(sentence, "its clauses are nested too deeply") from None

    def check_explainable(self, sentence: Sentence) -> None:
        """Raises InputError, and quickly, if a sentence has too many matches to score each."""
        self.load(sentence)
        limit = self.matches.limit
        self.matches.limit = MAX_EXPLAINED_MATCHES
        try:
            self.selector.run(False)
        except TooManyMatchesError:
            raise _too_large(sentence, f"it has over {MAX_EXPLAINED_MATCHES:,} matches") from None
        finally:
            self.matches.limit = limit

    def scenes(self, sentence: Sentence, rule: Rule, token: int) -> list[Scene]:
        """What a rule saw each time it was tried on a token's segment.

        If the token was in no segment by then, the one scene has no tokens.
        """
        self.run_layers(sentence, tracing=True)
        codes = [c for c in self.program.rules if self.rules[c.rule] is rule]
        layer = next(each.number for each in self.program.layers if codes[0] in each.rules)
        rounds = self.selector.rounds
        records = record_matches(self.rules, self.program, self.matches, rounds)
        notes: list[tuple[int, str]] = []
        scenes = []
        for number, tokens, verdicts in rounds:
            if number == layer and token in tokens:
                scenes.append(Scene(tuple(tokens), tuple(notes)))
            for match in (records[match] for match, reason, _ in verdicts if not reason):
                if number <= layer:
                    filled = match.elements
                    notes += [(filled[i], note) for i, note in match.rule.notes if i in filled]
        return scenes or [Scene((), tuple(notes))]

    def load(self, sentence: Sentence) -> None:
        """Puts a sentence into the token matrix, which grows if it must."""
        size = len(sentence.tokens)
        check_length(sentence)
        if size >= self.capacity:
            self._allocate(2 * size)
        self.matrix.load(self.lexicon.entries(sentence.plain_tokens))

    def _excess(self) -> str:
        count = self.matches.count
        [(number, _)] = Counter(self.matches.rule[: count : count // _SAMPLE_SIZE + 1]).most_common(
            1
        )
        rule = self.rules[self.program.rules[number].rule]
        return (
            f"this sentence has over {count} matches, above all of rule {rule.name} "
            f"({rule.place}); narrow its gaps, or lower the reach"
        )

    def trace(self, sentence: Sentence, scores: bool = True) -> list[Match]:
        """Parses a sentence, and returns every match found, selected or not.

        `scores` matters only to learned ranking, where working them out costs time.
        """
        self.run_layers(sentence, tracing=True)
        records = self._record(sentence)
        self.labeller.label_by_rules()
        self.roles.settle()
        record_labels(records, self.roles)
        return list(records.values())

    def _record(self, sentence: Sentence) -> dict[int, Match]:
        rounds = self.selector.rounds
        return record_matches(self.rules, self.program, self.matches, rounds, sentence.words)

    def set_prob(self, number: int, prob: int) -> None:
        """Changes the PROB of `rules[number]` in the program. It must not cross OVERRULING_PROB."""
        codes = self.program.rules
        for code in codes:
            if code.rule == number:
                code.prob = prob
                for mark in code.marks:
                    mark.prob = prob
        probs = sorted({code.prob for code in codes}, reverse=True)
        ranks = {prob: rank for rank, prob in enumerate(probs)}
        for code in codes:
            code.rank = ranks[code.prob]
