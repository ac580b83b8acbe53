"""Hints for mistakes that come from CQL, Grew, Semgrex or the columns of CoNLL-U."""

import re

from setparse.errors import PatternError

_LABEL = "a label belongs to an arc: write n:noun DEPENDS n AS obj"
_HEAD = "for a word's head write n:noun DEPENDS n verb"
_ARC = "for an arc write v:verb GOVERNS v o:noun AS obj"
# What to write for a field that we call otherwise, by its name in small letters.
FIELD_HINTS = {
    **dict.fromkeys(("upos", "upostag", "cpos", "cat"), "write pos, as in [pos NOUN]"),
    **dict.fromkeys(("xpos", "xpostag", "msd"), "write tag, as in [tag /N.*/]"),
    **dict.fromkeys(("form", "lc", "text", "orth", "token"), "write word, as in [word psa]"),
    **dict.fromkeys(("feats", "morph"), "name each feature, as in [Case=Dat Number=Plur]"),
    **dict.fromkeys(("deprel", "dep", "rel", "label", "afun"), _LABEL),
    **dict.fromkeys(("head", "parent", "p_lemma", "p_tag"), _HEAD),
}
# How the causes begin that only say that the text is not ours. Others have a better hint.
_UNRECOGNISED = ("unknown ", "expected a ", "empty brackets")
# A pattern for the query from the caret on, and its hint. The first that fits is given.
_HABITS = (
    (r"(pattern|match|without)\s*\{", f"this is Grew's syntax; {_ARC}, and NOT GOVERNS for none"),
    (r"(\w+\s*)?(-\[[^\]]*\]->|->)", f"this is Grew's syntax; {_ARC}"),
    (r"(within|containing)\b|</?s\b", "a hit lies in one sentence, whose edges are lbound, rbound"),
    (r"(\[\s*\])?\{\d*,?\d*\}", "repeat an element with ? * or +; up to two words are any? any?"),
    (r"\[\s*\][*+]", "write ... for any words, or any+ for at least one"),
    (r"\{", f"a condition is in square brackets, as in [lemma pes]; {_ARC}"),
    (r"<<|>>", "for order write a:noun ... b:verb; for a word anywhere below, DOMINATES b noun"),
    (r"!?[<>]", _ARC),
    (r"""["'„“]([\w-]+)["'“”]""", r"for a word write [word \1] or [lemma \1]"),
    (r'"([^"\s]+)"', r"for a regular expression write [word /\1/]"),
    (r"\d+:", "a name starts with a letter, as in n:noun"),
    (r"(\.+|…|\*)(\s|$)", "write ... for any words, with a space on each side"),
    (r"\.\.\.", "put a space on each side of ..., which takes no ? * or +"),
    (r"AS\b", _LABEL),
    (r"(?:AND|and|&&?|[,;])\s*(?:NOT |[A-Z]{4,} )", "tests follow one another with only spaces"),
    (r"&\s*\w+\.\w+", "to compare two words write AGREE a b cgn, or SAME a b"),
    (r"[|&]|(OR|AND)\b", "join the conditions on one token without spaces, as in noun|pronoun"),
    (r"(\w+!?=[\w|]+)", r"a test is in square brackets: [\1]"),
    (r"([A-Z]\d?)\s*\[(.*?)\]", r"a name takes a colon: \1:[…]"),
    (r"(\w+)\s+:", r"write the colon straight after the name: \1:noun"),
)


def with_habit_hint(error: PatternError) -> PatternError:
    """The same error; if its caret is at another query language's syntax, with a hint for that."""
    before, rest = error.text[: error.column - 1], error.text[error.column - 1 :]
    if before.rfind("[") > before.rfind("]") or not error.cause.startswith(_UNRECOGNISED):
        return error
    for pattern, hint in _HABITS:
        if found := re.match(pattern, rest):
            place = error.source, error.line, error.column, error.text
            return PatternError(error.cause, *place, found.expand(hint))
    return error
