"""Checks the arguments of the Python interface, each by the name of its parameter.

A check gets the value and all the call's arguments. It returns the value to use, or raises
UsageError. Sentences that a reader made have been checked already, and pass straight through.
"""

import functools
import inspect
from collections.abc import Callable, Iterable, Mapping, Set
from numbers import Integral, Real
from os import PathLike
from typing import Any, TypeVar, cast

from setparse.engine.trace import Match
from setparse.errors import UsageError
from setparse.grammar.model import Rule
from setparse.read import ReadOptions, Tally
from setparse.sentence import Sentence, Token
from setparse.styles import check_style
from setparse.tagging.tagger import Tagging
from setparse.trees.hybrid import ROOT, HybridTree

Call = dict[str, Any]
Check = Callable[[Any, Call], Any]
Checked = TypeVar("Checked", bound=Callable[..., Any])


def checked(checks: Mapping[str, Check]) -> Callable[[Checked], Checked]:
    """A decorator that applies checks to a function, or to each public method of a class."""

    def decorate(target: Checked) -> Checked:
        if not isinstance(target, type):
            return cast(Checked, _wrapped(target, checks))
        for name, member in list(vars(target).items()):
            if inspect.isfunction(member) and not name.startswith("_"):
                setattr(target, name, _wrapped(member, checks))
        return cast(Checked, target)

    return decorate


def _wrapped(function: Callable[..., Any], checks: Mapping[str, Check]) -> Callable[..., Any]:
    code = function.__code__
    positional = code.co_varnames[: code.co_argcount]
    names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    own = [(name, checks[name]) for name in names if name in checks]
    if not own:
        return function

    @functools.wraps(function)
    def wrapper(*args: Any, **kwargs: Any) -> Any:
        call = dict(zip(positional, args, strict=False), **kwargs)
        if len(call) != len(args) + len(kwargs):
            # An argument too many, or one given twice: Python's own error says which.
            return function(*args, **kwargs)
        for name, check in own:
            if name in call:
                try:
                    call[name] = check(call[name], call)
                except UsageError as error:
                    raise UsageError(f"{function.__name__}({name}=…): {error}") from None
        return function(**call)

    return wrapper


def wrong_type(wanted: str, value: object, hint: str = "") -> UsageError:
    """Makes the error for a value that is not what was wanted."""
    found = "None" if value is None else type(value).__name__
    return UsageError(f"expected {wanted}, found {found}{hint and '; '}{hint}")


def _instance(kind: Any, wanted: str, hint: str = "") -> Check:
    def check(value: object, _: Call) -> object:
        if not isinstance(value, kind):
            raise wrong_type(wanted, value, hint)
        return value

    return check


def _optional(check: Check) -> Check:
    return lambda value, call: None if value is None else check(value, call)


def _list_of(check: Check, wanted: str, single: Any = ()) -> Check:
    """A check of each item. A value of the type `single` stands for a list of one."""

    def check_items(value: Any, call: Call) -> list[Any]:
        if isinstance(value, single):
            return [value]
        if isinstance(value, str | bytes) or not isinstance(value, Iterable):
            raise wrong_type(wanted, value)
        return [check(item, call) for item in value]

    return check_items


_string = _instance(str, "a string")
_path = _instance(str | PathLike, "a path")
_whole = _instance(int | Integral, "a whole number")
_names = _list_of(_string, "a name or a list of names", str)
_paths = _list_of(_path, "a path or a list of paths", str | PathLike)
_word = _optional(_instance(str | Integral, "a word or its index"))
_match = _instance(Match, "a Match", "take one from Parse.matches")


def _text(value: object, _: Call) -> str:
    if isinstance(value, str):
        return value
    hint = ""
    if isinstance(value, bytes | bytearray):
        hint = "decode it first"
    elif isinstance(value, PathLike) or hasattr(value, "read"):
        hint = "parse_file and read take a file"
    raise wrong_type("a string", value, hint)


def _sentence(value: Any, call: Call) -> Sentence:
    if isinstance(value, Sentence) and value.line:
        return value
    return cast(Sentence, call["self"]._given_tokens.sentence(value))


def _sentences(value: object, call: Call) -> Iterable[Sentence]:
    """Lazy, as the sentences may come from a pipe."""
    if isinstance(value, str | bytes | Mapping | Set) or not isinstance(value, Iterable):
        raise wrong_type("a list of sentences", value)
    return cast(Iterable[Sentence], call["self"]._given_tokens.sentences(value))


def _parse(value: object, _: Call) -> object:
    if not hasattr(value, "tree"):
        raise wrong_type("a Parse", value, "check_text takes a string")
    return value


def _rule(value: object, call: Call) -> object:
    """A search takes a rule's name, and a method that takes a sentence the Rule itself."""
    if "sentence" in call:
        return _instance(Rule, "a Rule")(value, call)
    name = value.name if isinstance(value, Rule) else value
    return _optional(_instance(str, "a rule's name"))(name, call)


def is_source(value: object) -> bool:
    """Whether a value is meant as a path or an open file, and not as a list of sentences."""
    return isinstance(value, str | bytes | PathLike) or hasattr(value, "read")


def _within(value: Any, least: int, size: int) -> int:
    if not least <= _whole(value, {}) < size:
        raise UsageError(f"there is no word {value} among the {size}, which count from 0")
    return int(value)


def _size(call: Call) -> int:
    return len(call["sentence"].tokens)


def _token(value: object, call: Call) -> object:
    if "sentence" not in call:
        return _instance(Token, "a Token")(value, call)
    return None if value is None and "match" in call else _within(value, 0, _size(call))


def _for_each_word(check: Check) -> Check:
    def check_column(value: object, call: Call) -> list[Any]:
        column: list[Any] = _list_of(check, "a list")(value, call)
        if len(column) != _size(call):
            raise UsageError(f"expected one for each of {_size(call)} words, found {len(column)}")
        return column

    return check_column


def _share(value: Any, _: Call) -> Any:
    if not (isinstance(value, Real) and 0 <= float(value) <= 1):
        raise UsageError(f"expected a number from 0 to 1, found {value!r:.80}")
    return value


# Formats, trees, styles and the options of reading are checked where they are used.
LOAD: dict[str, Check] = {
    "language": _instance(str | PathLike, "a language's code or a path"),
    "patterns": lambda value, call: () if value is None else _paths(value, call),
    "tagset": _optional(_string),
    "encoder": _optional(_instance(str | PathLike, "a folder, or a model's name")),
}
PARSER: dict[str, Check] = {
    "tokens": _sentence,
    "sentence": _sentence,
    "sentences": _sentences,
    "text": _text,
    "number": _whole,
    "first_number": _whole,
    "style": lambda value, call: check_style(call["self"].language, value),
    "options": _optional(_instance(ReadOptions, "ReadOptions")),
    "tally": _optional(_instance(Tally, "a Tally")),
    "columns": _optional(lambda value, call: value if type(value) is str else _names(value, call)),
    "fault": _instance(Callable, "a function"),
    "tagset": _optional(_string),
    "tagging": _instance(Tagging, "a Tagging", "find_tagging makes one"),
    "tree": _instance(HybridTree, "a flat tree", "a Parse has it as .tree"),
    "parse": _parse,
    "match": _match,
    "rule": _rule,
    "query": _optional(_instance(str, "a query as a string")),
    "phrase": _optional(_instance(str, "a phrase category")),
    "trees": _optional(_string),
    "literal": _instance(bool, "True or False"),
    "token": _token,
    "heads": _for_each_word(lambda value, call: _within(value, ROOT, _size(call))),
    "labels": _for_each_word(_string),
    "disabled": lambda value, call: _names(value, call) if value else (),
    "governed": _names,
}
PARSE: dict[str, Check] = {
    "word": _word,
    "head": _word,
    "rule": _optional(_instance(str, "a rule's name")),
    "match": _match,
    "index": lambda value, call: _within(value, -len(call["self"]), len(call["self"])),
    "ratio": _share,
    "category": _optional(_instance(str, "a phrase category")),
    "rivals": _optional(_whole),
    "path": _path,
}
