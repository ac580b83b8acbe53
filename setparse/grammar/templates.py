"""Parses what rules and queries share: a template, the names of its elements, and its tests."""

import re
from dataclasses import replace

from setparse.errors import PatternError
from setparse.grammar.agreement import FEATURES, HINT, parse_features
from setparse.grammar.conditions import ANY_TOKEN, Condition
from setparse.grammar.expressions import NAME, Names, parse_condition, parse_element
from setparse.grammar.keywords import SCOPES
from setparse.grammar.model import Agreement, Context, Element, TreeTest
from setparse.grammar.source import Cursor, Place, suggest
from setparse.grammar.statements import ACTIONS

LABEL = re.compile(r"[^\W\d][\w:.-]*")
LABELS = re.compile(rf"{LABEL.pattern}(\|{LABEL.pattern})*")
NUMBER = re.compile(r"[0-9]{1,10}")
MAX_ELEMENTS = 64
DOMINATES = "DOMINATES"
_ELEMENT_NAME = re.compile(rf"(?!(?:{'|'.join(SCOPES)}):){NAME.pattern}:")
# Words that can stand where a name can, with another meaning.
_RESERVED = ACTIONS | {DOMINATES, "AS", "TMPL", "features"}


class TemplateReader:
    """The base of the readers of rules and of queries."""

    _NEGATABLE: tuple[str, ...] = ("LEFT", "RIGHT", "GOVERNS", "DEPENDS")

    def __init__(self, cursor: Cursor, names: Names) -> None:
        self._cursor = cursor
        self._names = names
        self._template: tuple[Element, ...] = ()
        self._index_of: dict[str, int] = {}
        # DOMINATES is no reserved word, so a grammar may have a class of that name.
        self._keywords = ACTIONS if names.has_class(DOMINATES) else ACTIONS | {DOMINATES}

    def _read_template(self, start: Place) -> None:
        self._template = self._elements(self._cursor)
        self._index_of = {e.name: index for index, e in enumerate(self._template) if e.name}
        if all(element.optional or element.edge for element in self._template):
            raise start.error(
                "the template could match no token at all", "make one element obligatory"
            )

    def _elements(self, cursor: Cursor, context: str = "") -> tuple[Element, ...]:
        elements: list[Element] = []
        while not elements or not (cursor.at_end() or cursor.peek_word() in self._keywords):
            if cursor.peek_word() in self._keywords or cursor.at_end():
                raise cursor.error("expected an element", "for example: adjective noun")
            if len(elements) == MAX_ELEMENTS:
                raise cursor.error(f"over {MAX_ELEMENTS} elements", "use a gap, or split it")
            elements.append(self._element(cursor, elements, context))
        return tuple(elements)

    def _element(self, cursor: Cursor, earlier: list[Element], context: str) -> Element:
        if ":" not in cursor.peek_word():
            return parse_element(cursor, self._names)
        place = cursor.place()
        name = self._new_name(cursor, [element.name for element in earlier])
        if name and context:
            hint = f"move it into the template, or remove {name}:"
            raise place.error(f"an element after {context} cannot have a name", hint)
        element = parse_element(cursor, self._names)
        if name and element.repeats:
            hint = f"a name stands for one token; remove {name}:"
            raise place.error(f"{name} names a gap", hint)
        return replace(element, name=name)

    def _new_name(self, cursor: Cursor, taken: list[str]) -> str:
        """Takes a name and its colon, if one comes next."""
        place = cursor.place()
        name = cursor.take(_ELEMENT_NAME)[:-1]
        if name in _RESERVED:
            raise place.error(f"{name} is a reserved word", "choose another name")
        if name and name in taken:
            raise place.error(f"the name {name} is given twice", f"call this one {name}2")
        if name and (cursor.at_end() or cursor.peek_word() in self._keywords):
            raise place.error(f"{name}: names nothing", f"write {name}:noun, or {name}:any")
        return name

    def _keyword(self) -> tuple[str, bool]:
        """Takes the keyword of an action or a test, and says whether NOT precedes it."""
        cursor = self._cursor
        if not cursor.accept_word("NOT"):
            return cursor.take_word(), False
        word = cursor.peek_word()
        if word not in (*self._NEGATABLE, DOMINATES):
            hint = "NOT takes " + ", ".join(self._NEGATABLE)
            hint += "; the opposite of AGREE is DISAGREE" * (word == "AGREE")
            raise cursor.error("expected a test" + (f", not {word}" if word else ""), hint)
        return cursor.take_word(), True

    def _index(self, edges: bool = False) -> int:
        """Takes an element's name or number, and returns its index."""
        word = self._cursor.peek_word()
        place = self._cursor.place()
        if word in self._index_of:
            index = self._index_of[self._cursor.take_word()]
        elif NAME.fullmatch(word) and word not in self._keywords and word != "AS":
            raise self._unknown_name(word)
        else:
            what = "the name or index" if self._index_of else "the index"
            index = int(self._cursor.expect(NUMBER, f"{what} of an element", self._choices()))
            if index >= len(self._template):
                raise place.error(f"the template has no element {index}", self._choices())
        if index < len(self._template):
            if self._template[index].repeats:
                raise place.error(f"element {word} is a gap, not one token", self._choices())
            if self._template[index].edge and not edges:
                raise place.error(f"element {word} is an edge, not a token", self._choices())
        return index

    def _choices(self) -> str:
        counting = f"the elements count from 0 to {len(self._template) - 1}, gaps too"
        names = ", ".join(self._index_of)
        return f"the names are {names}; {counting}" if names else counting

    def _unknown_name(self, word: str) -> PatternError:
        if word + ":" in self._cursor.place().text[self._cursor.offset :]:
            hint = f"move this test after the one that names {word}"
        elif any(element.text == word and not element.name for element in self._template):
            hint = f"name it in the template, as {word}:{word}; or use its index"
        elif self._index_of:
            hint = suggest(word, self._index_of, self._choices())
        else:
            hint = f"name one in the template, as {word}:noun; {self._choices()}"
        return self._cursor.error(f"no element is named {word}", hint)

    def _indices(
        self, edges: bool = False, before: re.Pattern[str] | None = None
    ) -> tuple[int, ...]:
        """Takes one element or more. `before` describes a word that must follow them."""
        indices = [self._index(edges)]
        while self._element_follows(before):
            indices.append(self._index(edges))
        return tuple(dict.fromkeys(indices))

    def _element_follows(self, before: re.Pattern[str] | None) -> bool:
        word = self._cursor.peek_word()
        if word.isdecimal():
            return True
        if not self._is_name(word):
            return False
        # In AGREE a n n, the last n is the feature.
        return not (before and self._is_last(word, before))

    def _is_last(self, word: str, last: re.Pattern[str]) -> bool:
        following = self._cursor.peek_second_word()
        names_features = "," in following or self._names.vocabulary.knows(following)
        if following not in self._index_of and names_features:
            return word not in self._index_of
        if self._index_of and (following.isdecimal() or self._is_name(following)):
            return False
        return word not in self._index_of or bool(last.fullmatch(word))

    def _is_name(self, word: str) -> bool:
        """Whether a word is an element's name, or looks more like one than like a keyword."""
        if word in self._index_of:
            return True
        return bool(self._index_of and NAME.fullmatch(word)) and not (word.isupper() and word[1:])

    def _labels(self, pattern: re.Pattern[str] = LABELS) -> tuple[str, ...]:
        hint = "for example Obj, or Obj|Adv after LABEL and AS"
        if self._cursor.peek_word() in ACTIONS:
            raise self._cursor.error("expected a label", hint)
        return tuple(self._cursor.expect(pattern, "a label", hint).split("|"))

    def _agreement(self, place: Place) -> Agreement:
        elements = self._indices(before=FEATURES)
        if len(elements) < 2:
            raise place.error("AGREE needs two tokens or more, and then the features", HINT)
        return Agreement(elements, parse_features(self._cursor, self._names))

    def _context(self, keyword: str, negated: bool) -> Context:
        return Context(self._elements(self._cursor, keyword), keyword == "LEFT", negated)

    def _tree_test(self, keyword: str, negated: bool) -> TreeTest:
        cursor = self._cursor
        start = cursor.position()
        element = self._index()
        other = binds = None
        condition: Condition = ANY_TOKEN
        word = cursor.peek_word()
        place = cursor.place()
        if word.isdecimal() or word in self._index_of:
            other = self._index()
        elif word not in ("", "AS") and word not in self._keywords:
            if name := self._new_name(cursor, list(self._index_of)):
                binds = self._bind(name, place, negated)
            condition = self._other_word()
        if other == element and not negated:
            self._self_test(place)
        labels = self._labels() if cursor.accept_word("AS") else ()
        upward, text = keyword == "DEPENDS", cursor.text_since(start)
        return TreeTest(
            element, upward, negated, condition, other, labels, text, keyword == DOMINATES, binds
        )

    def _other_word(self) -> Condition:
        """Parses the condition on the other end of an arc."""
        word = self._cursor.peek_word()
        place = self._cursor.place()
        if word.partition("[")[0] in self._index_of and not self._names.has_class(
            word.partition("[")[0]
        ):
            raise place.error("a name takes no condition here", "test it where it gets its name")
        if word.startswith(tuple(scope + ":" for scope in SCOPES)):
            raise place.error(f"{word.partition(':')[0]}: is out of place", "remove it here")
        try:
            return parse_condition(self._cursor, self._names, spaced=False)
        except PatternError as error:
            if self._index_of and NAME.fullmatch(word) and not self._names.has_class(word):
                names = f"{error.hint} (the names are {', '.join(self._index_of)})"
                hint = suggest(word, self._index_of, names)
                raise place.error(
                    f"{word} is neither an element's name nor a class", hint
                ) from None
            raise

    def _self_test(self, place: Place) -> None:
        """Meets a test of an arc from a word to itself, which a rule is allowed."""

    def _bind(self, name: str, place: Place, negated: bool) -> int:
        """Gives an index to the word that a named condition finds."""
        hint = f"put the word in the template, or remove {name}:"
        raise place.error("only a query can name a word outside its template", hint)
