"""Finds why a rule has no match at a word, by laying its template around the word step by step.

The engine keeps no record of what failed. This slow matcher tries one rule at one word, and reports
the attempt that came furthest.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from setparse.display import numbered
from setparse.engine.conditions.agreement import AgreementBits
from setparse.engine.conditions.lexicon import Lexicon
from setparse.engine.conditions.numbering import ConditionTable
from setparse.engine.machine import Scene
from setparse.explain.wording import short_span, tag_of
from setparse.grammar.conditions import NOTE, TEXT_FIELDS, AllOf, Condition, Not, Test
from setparse.grammar.language import Language
from setparse.grammar.model import ROOT_ELEMENT, Context, Element, Rule
from setparse.sentence import Sentence
from setparse.trees.hybrid import ROOT

# The kinds of failure, in the order in which an attempt meets them.
KINDS = ("element", "head", "segment", "template", "agreement", "context", "limit")
# How many ways through each half of a template are followed, the nearest first.
_WAYS = 300
_COMBINATIONS = 5_000
_VALUES_SHOWN = 4
_FEATURES_SHOWN = ("pos", "PronType", "VerbForm", "Case", "Gender", "Number")

# A boundary between a segment's tokens, with the pairs of element and token on the way to it.
Way = tuple[int, tuple[tuple[int, int], ...]]


class Miss(NamedTuple):
    """Why a rule does not match: one of KINDS, how many elements fitted, and the cause in words."""

    kind: str
    progress: int
    text: str


def roles(rule: Rule) -> list[int]:
    """The elements that a rule acts on: those that it marks, or else those that it notes."""
    acted = [i for mark in rule.marks for i in mark.elements] or [i for i, _ in rule.notes]
    return [index for index in dict.fromkeys(acted) if not rule.templates[0][index].edge]


def nearest_miss(
    language: Language,
    sentence: Sentence,
    scenes: Sequence[Scene],
    rule: Rule,
    token: int,
    head: int | None,
) -> Miss:
    """Why a rule does not act on a token; or, given a `head`, does not attach it there."""
    conditions = _Conditions(language, sentence, rule)
    misses: list[Miss] = []
    for scene in scenes:
        conditions.set_notes(scene.notes)
        attempt = _Attempt(conditions, rule, scene.tokens, language.reach)
        for template, role in product(rule.templates, roles(rule)):
            misses += attempt.misses(template, role, token, head)
    nothing = Miss("element", 0, "The rule marks only the edges of a segment, and no word.")
    return max(misses, key=lambda miss: (KINDS.index(miss.kind), miss.progress), default=nothing)


def _conjuncts(condition: Condition) -> list[Condition]:
    """The tests of a word's own values that a condition demands outright."""
    found, seen, waiting = [], set(), [condition]
    while waiting:
        part = waiting.pop()
        if isinstance(part, AllOf) and id(part) not in seen:
            seen.add(id(part))
            waiting += reversed(part.parts)
        elif isinstance(part.part if isinstance(part, Not) else part, Test):
            found.append(part)
    return found


class _Conditions:
    """Tests a sentence's tokens against one rule's elements, with the engine's own lexicon."""

    def __init__(self, language: Language, sentence: Sentence, rule: Rule) -> None:
        self.words = sentence.words
        self._tokens = sentence.plain_tokens
        self._table = ConditionTable()
        for elements in (*rule.templates, *(context.elements for context in rule.contexts)):
            for element in elements:
                for condition in (element.condition, *_conjuncts(element.condition)):
                    self._table.bit(condition)
        self._notes = sorted({note for each in language.grammar.rules for _, note in each.notes})
        tagsets, notations = language.load_tagsets(), language.load_notations()
        self._lexicon = Lexicon(self._table, AgreementBits(), tagsets, notations, self._notes)
        self.set_notes(())

    def set_notes(self, notes: Sequence[tuple[int, str]]) -> None:
        self._made = notes
        self._entries = self._lexicon.entries(self._tokens)
        for token, note in notes:
            entry = self._entries[token]
            self._entries[token] = self._lexicon.with_note(entry, self._notes.index(note))

    def holds(self, token: int, condition: Condition) -> list[bool]:
        """Whether each reading of a token meets a condition."""
        bit = self._table.bit(condition)
        return [signature.holds(bit) for signature in self._entries[token].readings]

    def fits(self, token: int, element: Element) -> bool:
        held = self.holds(token, element.condition)
        return {"only": all(held), "likely": held[0]}.get(element.scope, any(held))

    def values(self, token: int, feature: str) -> set[str]:
        word, readings = self._tokens[token]
        decoded = (self._lexicon.decode(reading, word)[1] for reading in readings)
        return {value for features in decoded for value in features.get(feature, ())}

    def misfit(self, token: int, element: Element) -> str:
        """What keeps a token from fitting: the test that it fails, or else its tag."""
        for part in _conjuncts(element.condition):
            test = part.part if isinstance(part, Not) else part
            if not isinstance(test, Test) or any(self.holds(token, part)):
                continue
            wanted = "|".join(sorted(test.values)[:_VALUES_SHOWN])
            wanted += "|…" * (len(test.values) > _VALUES_SHOWN)
            if test.field == NOTE:
                return f"it has {'the' if part is not test else 'no'} note {wanted}"
            if test.field in TEXT_FIELDS:
                word, lemma, _ = self._lexicon.analyse(self._tokens[token])
                value = {"word": word, "lemma": lemma}.get(test.field) or self._tag(token)
                verdict = "is excluded" if part is not test else "is not among those allowed"
                return f"its {test.field} “{value}” {verdict}"
            has = "|".join(sorted(self.values(token, test.field)))
            if part is not test:
                return f"it has {test.field}={has}, which is excluded"
            return f"it has {f'{test.field}={has}' if has else f'no {test.field}'}, not {wanted}"
        shown = ("|".join(sorted(self.values(token, name))) for name in _FEATURES_SHOWN)
        features = " ".join(filter(None, shown))
        notes = ", ".join(dict.fromkeys(note for own, note in self._made if own == token))
        text = f"it is tagged {self._tag(token)}" + (features and f" ({features})")
        return text + (notes and f", and noted as {notes}")

    def _tag(self, token: int) -> str:
        return tag_of(self._tokens[token]) or "with nothing"


class _Attempt:
    """Lays one rule over one segment."""

    def __init__(
        self, conditions: _Conditions, rule: Rule, segment: tuple[int, ...], reach: int
    ) -> None:
        self._conditions = conditions
        self._rule = rule
        self._segment = segment
        self._reach = reach
        self._bound = set(rule.bound_elements())

    def misses(
        self, template: Sequence[Element], role: int, token: int, head: int | None
    ) -> Iterator[Miss]:
        """The failure of each attempt that has the token as element `role`."""
        name = self._name(token)
        pinned = {role: token}
        if not self._conditions.fits(token, template[role]):
            yield Miss("element", 0, self._unfit(token, role, template))
            return
        if head is not None and (fault := self._pin_head(template, role, head, pinned)):
            yield Miss("head", 0, fault)
            return
        if not self._segment:
            cause = "an earlier layer made it a delimiter, and only a `whole` layer sees those"
            yield Miss("segment", 0, f"{name} lies in no segment: {cause}.")
            return
        if head is not None and head != ROOT and head not in self._segment:
            seen = short_span(self._segment, self._conditions.words)
            seen = f"That of {name} is: {seen}"
            yield Miss(
                "segment", 0, f"{name} and {self._name(head)} lie in different segments. {seen}"
            )
            return
        at = self._segment.index(token)
        indexed = list(enumerate(template))
        halves = [(indexed[:role][::-1], at, -1), (indexed[role + 1 :], at + 1, 1)]
        walks = [self._walk(*half, pinned) for half in halves]
        for (steps, _, direction), (ways, done) in zip(halves, walks, strict=True):
            if done < len(steps):
                cause = self._stuck(steps, done, ways, direction, token, pinned)
                fitting = f"{name} fits {_named(role, template[role])}, but {cause}"
                yield Miss("template", sum(done for _, done in walks), fitting)
                return
        for (start, left), (end, right) in islice(product(walks[0][0], walks[1][0]), _COMBINATIONS):
            yield self._failed_test(dict([*left, (role, token), *right]), start, end)

    def _pin_head(
        self, template: Sequence[Element], role: int, head: int, pinned: dict[int, int]
    ) -> str:
        """Puts the head in its element, or says why it cannot stand there."""
        token = pinned[role]
        mark = next((mark for mark in self._rule.marks if role in mark.elements), None)
        index = mark.governor if mark else None
        if mark and mark.phrase and not self._rule.sets_aside(mark):
            top = mark.elements[-1] if mark.head is None else mark.head
            index = index if top == role else top
        if index is None:
            return f"The rule gives {_named(role, template[role])} no head."
        if (index == ROOT_ELEMENT) != (head == ROOT):
            return f"The rule attaches to {'a word' if head == ROOT else 'the root'} only."
        if head == ROOT:
            return ""
        if not self._conditions.fits(head, template[index]):
            return self._unfit(head, index, template)
        if head == token or (index < role) != (head < token):
            side = "before" if index < role else "after"
            return f"The rule looks for a head {side} {self._name(token)}."
        pinned[index] = head
        return ""

    def _unfit(self, token: int, index: int, template: Sequence[Element]) -> str:
        cause = self._conditions.misfit(token, template[index])
        return f"{self._name(token)} does not fit {_named(index, template[index])}: {cause}."

    def _walk(
        self,
        steps: Sequence[tuple[int, Element]],
        origin: int,
        direction: int,
        pinned: dict[int, int],
    ) -> tuple[list[Way], int]:
        """The ways through as many of the steps as can be taken, and the number of those."""
        ways: list[Way] = [(origin, ())]
        for done, (index, element) in enumerate(steps):
            onward = (
                moved
                for way in ways
                for moved in self._step(way, index, element, direction, pinned.get(index))
                if abs(moved[0] - origin) <= self._reach
            )
            following = list(dict.fromkeys(onward))[:_WAYS]
            if not following:
                return ways, done
            ways = following
        return ways, len(steps)

    def _step(
        self, way: Way, index: int, element: Element, direction: int, pin: int | None
    ) -> Iterator[Way]:
        place, filled = way
        if element.edge:
            left, right = place == 0, place == len(self._segment)
            if {"lbound": left, "rbound": right}.get(element.edge, left or right):
                yield way
            return
        if element.optional and pin is None:
            yield way
        for _ in range(self._reach if element.repeats else 1):
            token = self._next(place, direction)
            if token is None or pin not in (None, token):
                return
            if not self._conditions.fits(token, element):
                return
            place += direction
            yield place, (*filled, (index, token)) if index in self._bound else filled

    def _next(self, place: int, direction: int) -> int | None:
        at = place if direction > 0 else place - 1
        return self._segment[at] if 0 <= at < len(self._segment) else None

    def _stuck(
        self,
        steps: Sequence[tuple[int, Element]],
        done: int,
        ways: list[Way],
        direction: int,
        token: int,
        pinned: dict[int, int],
    ) -> str:
        """Says what stands where the element that could not be placed would have to."""
        index, element = steps[done]
        side = "after" if direction > 0 else "before"
        place = max((place for place, _ in ways), key=lambda place: direction * place)
        blocker, wanted = self._next(place, direction), _named(index, element)
        gap = steps[done - 1] if done and steps[done - 1][1].optional else None
        if index in pinned:
            wanted = f"{self._name(pinned[index])} as {wanted}"
            if blocker is None or direction * (blocker - pinned[index]) > 0:
                return f"the elements between leave no room for {wanted}."
            unfit = f"does not fit {_named(*gap)}" if gap else "stands in the way"
            return f"it cannot reach {wanted}: {self._name(blocker)} {unfit}."
        if blocker is None:
            text = f"no word {side} it in its segment fits {wanted} in that place."
            words, own = range(len(self._conditions.words)), set(self._segment)
            others = (other for other in words[token::direction] if other not in own)
            for other in () if element.edge else others:
                if self._conditions.fits(other, element):
                    return f"{text} {self._name(other)} fits, but they lie in different segments."
            return text
        found = self._name(blocker)
        if element.edge:
            return f"{wanted} needs the segment's edge where {found} stands."
        cause = self._conditions.misfit(blocker, element)
        skip = f" Nor can {_named(*gap)} pass over it." if gap else ""
        return f"{found}, {side} it, does not fit {wanted}: {cause}.{skip}"

    def _failed_test(self, filled: dict[int, int], start: int, end: int) -> Miss:
        """The agreement or context that fails where the template fits."""
        fits = f"The template fits {short_span(filled.values(), self._conditions.words)}"
        for agreement in self._rule.agreements:
            tokens = [filled[index] for index in agreement.elements if index in filled]
            for feature in agreement.features:
                values = {
                    t: found for t in tokens if (found := self._conditions.values(t, feature))
                }
                if values and not set.intersection(*values.values()):
                    has = (f"{self._name(t)} is {'|'.join(sorted(v))}" for t, v in values.items())
                    return Miss(
                        "agreement", 0, f"{fits}, but AGREE fails on {feature}: {', '.join(has)}."
                    )
        for passed, context in enumerate(self._rule.contexts):
            if fault := self._context_fault(context, start if context.left else end):
                return Miss("context", passed, f"{fits}, but {fault}.")
        cause = (
            "no single reading of each word passes every test, or the match is beyond the limits"
        )
        return Miss("limit", 0, f"{fits}, but {cause}.")

    def _context_fault(self, context: Context, origin: int) -> str:
        direction = -1 if context.left else 1
        # A context's elements have no index, so none of them is bound.
        steps = [(ROOT_ELEMENT, element) for element in context.elements[::direction]]
        ways, done = self._walk(steps, origin, direction, {})
        if (done == len(steps)) != context.negated:
            return ""
        keywords = "NOT " * context.negated + ("LEFT" if context.left else "RIGHT")
        test = f"`{keywords} {' '.join(element.text for element in context.elements)}` fails"
        if context.negated:
            low, high = sorted((origin, ways[0][0]))
            found = short_span(self._segment[low:high], self._conditions.words)
            return f"{test}: it finds {found or 'the edge of the segment'}"
        place = max((place for place, _ in ways), key=lambda place: direction * place)
        blocker = self._next(place, direction)
        found = "the edge of the segment" if blocker is None else self._name(blocker)
        return f"{test}: it finds {found} in place of `{steps[done][1].text}`"

    def _name(self, token: int) -> str:
        return numbered(self._conditions.words, token)


def _named(index: int, element: Element) -> str:
    return f"element {element.name or index} (`{element.text}`)"
