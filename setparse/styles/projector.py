"""Works out the phrases that each word projects, by the grammar's CATEGORY lines.

A word projects its own phrase, and around that a phrase for each level that one of its dependents
calls for: a noun with a preposition gives an NP inside a PP. Levels count from 1, and the word's
own phrase is level 0.
"""

from collections.abc import Collection, Iterable, Iterator

from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.numbering import ConditionTable
from setparse.grammar import categories
from setparse.grammar.categories import (
    BARE,
    DROP,
    FLAT,
    FRONTS,
    LIFT,
    LOOSE,
    MEMBER,
    NAME,
    OVER,
    TAKES,
)
from setparse.grammar.language import Language
from setparse.sentence import Sentence, Token
from setparse.styles.draft import Draft
from setparse.styles.table import ConversionRule, ConversionTable, WordCheck, lexicon_for
from setparse.trees.constituents import Phrase, Projections, split_at_group
from setparse.trees.hybrid import ROOT, HybridTree
from setparse.trees.projective import lift_crossing

_OWN = 0
# A phrase's place among those of its word: its level, and then one of these.
_Place = tuple[int, int]
_PLAIN, _COORDINATION, _SHARED = range(3)


class Projector:
    """One language's CATEGORY lines, compiled. Not safe to share between threads."""

    def __init__(self, language: Language) -> None:
        lines = language.grammar.categories
        conditions, agreement = ConditionTable(), AgreementBits()
        self.tables = {
            step: ConversionTable((x for x in lines if x.step == step), conditions, agreement)
            for step in categories.TESTING_STEPS
        }
        # Each line's place among all the lines, by its step and its rank in that step.
        self.precedence = {
            step: [place for place, line in enumerate(lines) if line.step == step]
            for step in (NAME, TAKES)
        }
        levels = categories.levels_of(lines)
        self.levels = {name: level for level, name in enumerate(levels, 1)}
        self.level_names = ["", *(name.partition(":")[0] for name in levels)]
        self.dropped = {name for line in lines if line.step == DROP for name in line.names}
        self.relaying = {name for name, kind in language.grammar.phrases.items() if kind.relay}
        self.lexicon = lexicon_for(language, conditions, agreement)

    def project(self, tree: HybridTree, source: HybridTree) -> Projections:
        """The phrases of a tree, built on the arcs of `source`: the tree, or its UD form."""
        return _Projection(self, tree, source).finish()

    def category(self, token: Token, governed: Collection[str]) -> str:
        """The name of the highest phrase of a word, given only the labels of its dependents."""
        size = len(governed)
        sentence = Sentence([*[Token("")] * size, token])
        heads, labels = [*[size] * size, ROOT], [*governed, ""]
        tree = HybridTree(sentence, heads, labels, labels, [False] * len(heads), {}, {})
        projection = _Projection(self, tree, tree)
        phrases = projection.finish().phrases[size]
        return next((name for name, held in reversed(phrases) if held), projection.name(size))


class _Projection:
    """The phrases of one sentence, while they are worked out from the words upwards."""

    def __init__(self, grammar: Projector, tree: HybridTree, source: HybridTree) -> None:
        self.grammar, self.tree = grammar, tree
        self.draft = Draft(
            source, grammar.lexicon.signatures(tree.sentence.plain_tokens), tree.labels
        )
        self.draft.relations = source.labels
        self.groups = {w: x for w, x in tree.groups.items() if x not in grammar.dropped}
        self.wrappers = {w: x for w, x in tree.wrappers.items() if x not in grammar.dropped}
        self.phrases: list[list[Phrase]] = [[] for _ in tree.heads]
        # The level of each word's highest phrase.
        self.reached = [_OWN] * len(tree.heads)
        self._namesakes: dict[int, int] = {}
        self._siblings: dict[tuple[int, WordCheck], list[int]] = {}

    def finish(self) -> Projections:
        draft, tree = self.draft, self.tree
        for word in [word for word in draft.top_down() if self._first(LIFT, word)]:
            if draft.heads[word] != ROOT:
                draft.attach(word, draft.heads[draft.heads[word]])
        apart = {word for word in self.wrappers if tree.heads[word] == ROOT}
        fixed = self.groups.keys() | self.wrappers.keys()
        loose = {w for w in range(draft.size) if w not in fixed and self._first(LOOSE, w)}
        heads = [ROOT if word in apart else head for word, head in enumerate(draft.heads)]
        for word in draft.top_down():
            if heads[word] in loose:
                heads[word] = heads[heads[word]]

        words = [word for word in range(draft.size) if word not in loose]
        numbers = {ROOT: ROOT} | {word: number for number, word in enumerate(words)}
        dependents: list[list[int]] = [[] for _ in range(draft.size + 1)]
        lifted = lift_crossing([numbers[heads[word]] for word in words])
        for word, head in zip(words, lifted, strict=True):
            dependents[ROOT if head == ROOT else words[head]].append(word)
        order = list(dependents[ROOT])
        for word in order:
            order += dependents[word]
        for word in reversed(order):
            self._project(word, dependents[word])
        tops = self._restore_heads(reversed(order), loose)
        roots = {tops[word] for word in dependents[ROOT]} or {x for x in loose if heads[x] == ROOT}
        apart = {word for word in roots if word in apart}
        return Projections(self.phrases, roots, apart, loose)

    def _restore_heads(self, upwards: Iterable[int], loose: set[int]) -> dict[int, int]:
        """Gives each phrase the head that it has in the grammar's own tree, such as a preposition.

        Adds the wrappers, and returns for each word the head of the highest phrase that it began.
        """
        heads = self.tree.heads
        tops: dict[int, int] = {}
        for word in upwards:
            stack, self.phrases[word], top = self.phrases[word], [], word
            for name, others in stack:
                held = [tops[other] for other in others]
                above = heads[heads[top]] if heads[top] in loose else heads[top]
                if above in held:
                    held[held.index(above)], top = top, above
                self.phrases[top].append(Phrase(name, held))
            tops[word] = top
        for word, name in self.wrappers.items():
            self.phrases[word].append(Phrase(name, []))
        return tops

    def name(self, word: int) -> str:
        """The category of a word's own phrase."""
        return next(line.relation for line in self._lines(NAME, word))

    def _project(self, word: int, dependents: list[int]) -> None:
        phrases = self.phrases[word]
        namesake = self._namesake(word)
        if word in self.groups:
            inside, dependents = split_at_group(self.tree, word, dependents)
            phrases.append(Phrase(self.groups[word], inside))
        if dependents or not (phrases or word in self.wrappers or self._first(BARE, word)):
            phrases += self._stack(word, namesake, dependents)

    def _stack(self, word: int, namesake: int, dependents: list[int]) -> list[Phrase]:
        """A word's phrases, from its own to the outermost."""
        takers = {other: line for other in dependents if (line := self._first(TAKES, other))}
        held = self._share_out(word, dependents, takers)
        names = self._level_names(word, namesake, held, takers)
        phrases: list[Phrase] = []
        for (level, kind), others in sorted(held.items()):
            below = phrases[-1].name if phrases else ""
            if kind == _PLAIN:
                name = names.get(level, self.grammar.level_names[level])
                for other in filter(takers.__contains__, others):
                    # An auxiliary is a VP of its own only when it is cut off from its verb.
                    if self.phrases[other] == [Phrase(name, [])]:
                        self.phrases[other].clear()
                # A verb and its auxiliaries make one VP, not two.
                merges = True
            elif kind == _COORDINATION:
                name = self._coordinate(word, below, others, level)
                merges = all(self._is_flat(other, name) for other in others)
            else:
                name, merges = below, False
            if merges and name == below and len(phrases) == 1:
                phrases[0].dependents.extend(self._flatten(name, others))
            else:
                phrases.append(Phrase(name, self._flatten(name, others)))
            self.reached[word] = level
        return phrases

    def _is_flat(self, word: int, name: str) -> bool:
        """Whether a word gives up its one phrase to the phrase of that name that it is in."""
        return [x.name for x in self.phrases[word]] == [name] and bool(self._first(FLAT, word))

    def _flatten(self, name: str, dependents: list[int]) -> list[int]:
        """The dependents, together with those of any that is flat."""
        flat = [self.phrases[x].pop().dependents for x in dependents if self._is_flat(x, name)]
        # The longest list takes in the others, so that a chain of flat words is not copied.
        *shorter, longest = sorted([dependents, *flat], key=len)
        for words in shorter:
            longest += words
        return longest

    def _share_out(
        self, word: int, dependents: list[int], takers: dict[int, ConversionRule]
    ) -> dict[_Place, list[int]]:
        """The dependents that each phrase holds. None is in a lower phrase than a nearer one."""
        levels, heads = self.grammar.levels, self.draft.heads
        members = {x for x in dependents if x > word == heads[x] and self._first(MEMBER, x)}
        wanted = {x: levels[line.relation] for x, line in takers.items() if x not in members}
        left = [other for other in dependents if other < word]
        fronted = self._fronted(left, wanted)
        required = self._required(word)
        for member in members:
            self._raise(member, set(self._required(member)).difference(required))
        # A word that a crossing arc has moved up joins a level, but does not call for one.
        opened = {_OWN, *(level for other, level in wanted.items() if heads[other] == word)}
        # A later member shares with the first those levels that it has nothing to put in.
        is_member = self._first(MEMBER, word)
        opened.update(x for x in required if not is_member or x in fronted.values())
        wanted |= {other: level for other, level in fronted.items() if level in opened}
        places = {x: (level, _PLAIN) for x, level in wanted.items() if level in opened}
        places |= {other: (self.reached[other], _COORDINATION) for other in members}
        held: dict[_Place, list[int]] = {(level, _PLAIN): [] for level in opened}
        last = max(members, default=word)
        for side in (left[::-1], dependents[len(left) :]):
            place = _OWN, _PLAIN
            for other in side:
                place = max(place, places.get(other, place))
                if other in members:
                    place = place[0], _COORDINATION
                elif other > last and place[1] == _COORDINATION:
                    place = place[0], _SHARED
                held.setdefault(place, []).append(other)
        return held

    def _fronted(self, left: list[int], wanted: dict[int, int]) -> dict[int, int]:
        """The level of each dependent that comes before all that its level or a lower one takes."""
        fronted, lowest = {}, len(self.grammar.level_names)
        for other in left:
            if line := self._first(FRONTS, other):
                if (level := self.grammar.levels[line.relation]) < lowest:
                    fronted[other] = level
            else:
                lowest = min(lowest, wanted.get(other, lowest))
        return fronted

    def _coordinate(self, word: int, first: str, others: list[int], level: int) -> str:
        """Brings the members to one level, and returns the category of the highest."""
        name, highest = first, self.reached[word]
        for other in others:
            if self._first(MEMBER, other):
                self._raise(other, (x for x in self._required(other) if x <= level))
                if self.phrases[other] and self.reached[other] > highest:
                    name, highest = self.phrases[other][-1].name, self.reached[other]
        return name

    def _raise(self, word: int, levels: Iterable[int]) -> None:
        """Adds a phrase for each of these levels that the word has not yet reached."""
        for level in sorted(levels):
            if level > self.reached[word]:
                self.phrases[word].append(Phrase(self.grammar.level_names[level], []))
                self.reached[word] = level

    def _level_names(
        self,
        word: int,
        namesake: int,
        held: dict[_Place, list[int]],
        takers: dict[int, ConversionRule],
    ) -> dict[int, str]:
        """The name of the word's own phrase, and of any level that a naming line renames."""
        draft, precedence = self.draft, self.grammar.precedence
        levels = {other: level for (level, _), others in held.items() for other in others}
        names: dict[int, str] = {}
        for line in self._lines(NAME, namesake):
            # A line that asks for a dependent names the phrase that holds it.
            tests = [test for test in line.checks if test.kind == "GOVERNS" and not test.negated]
            asked = (levels[x] for test in tests for x in levels if test.fits(draft, x))
            names.setdefault(max(asked, default=_OWN), line.relation)
            if _OWN in names:
                break
        # Where the grammar's own head is the function word, a later file may name its phrase.
        if (taker := takers.get(head := self.tree.heads[word])) and (
            own := self._first(NAME, head)
        ):
            level = self.grammar.levels[taker.relation]
            if precedence[NAME][own.rank] < precedence[TAKES][taker.rank]:
                names.setdefault(level, own.relation)
        return names

    def _namesake(self, word: int) -> int:
        """The word itself, or the first member if it is the conjunction that heads a group."""
        if self.groups.get(word) not in self.grammar.relaying:
            return word
        members = (other for other in self.draft.dependents(word) if self.tree.members[other])
        first = min(members, default=word)
        self._namesakes[word] = self._namesakes.get(first, first)
        return self._namesakes[word]

    def _required(self, word: int) -> list[int]:
        return sorted({self.grammar.levels[line.relation] for line in self._lines(OVER, word)})

    def _first(self, step: str, word: int) -> ConversionRule | None:
        return next(self._lines(step, word), None)

    def _lines(self, step: str, word: int) -> Iterator[ConversionRule]:
        """The lines of a step that hold for a word."""
        for line in self.grammar.tables[step].candidates(self.draft, word):
            if all(self._found(test, word) != test.negated for test in line.checks):
                yield line

    def _found(self, test: WordCheck, word: int) -> bool:
        draft = self.draft
        if test.kind != "BESIDE":
            return test.found(draft, word)
        # Kept for the head, or a word with many dependents would take quadratic time.
        key = draft.heads[word], test
        if key not in self._siblings:
            self._siblings[key] = [x for x in draft.dependents(key[0]) if test.fits(draft, x)]
        return any(other != word for other in self._siblings[key])
