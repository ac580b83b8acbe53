"""Recognises tests that are spelt as in CQL, Grew or a regular expression, and respells them.

Nearly any text is a valid value, so [lemma != pes] could also test for the lemmas != and pes. A
test is respelled only where that reading is unlikely: [word ! ?] and [word =] test for punctuation.
"""

import re
from itertools import pairwise

from setparse.grammar.conditions import NOTE, TEXT_FIELDS
from setparse.morphology.tagset import valid_features

_QUOTES = "\"'„“”‚‘’«»"
_ALNUM = re.compile(r"[^\W_]")
# Names, values and operators that can mean only what they say.
_PLAIN = re.compile(r"\[\w+(?: (?!NOT )[\w@| -]+|!?=[\w@|-]+(?: \w+!?=[\w@|-]+)*)\]")
_QUOTED = (
    rf"(?:re)?[{_QUOTES}](?:(?=[^\s\]|{_QUOTES}])(?:\\.|[^\\{_QUOTES}]|(?<=\w)['’](?=\w))+"
    rf"(?<![\s|])|(?<=\")'|(?<=')\")[{_QUOTES}](?: ?%c)?"
)
_FIELD = r"\w+(?:\[\w+\](?=[\s=!]))?"
_OPERATOR = r"!==?|==|=~|!~|<>|≠|[=~]|(?<!\s):"
_TEST = re.compile(
    rf"\s*(?P<bang>!)?(?P<field>{_FIELD})(?P<operator>"
    rf"\s*(?:{_OPERATOR})(?:\s*!(?=\w))?(?=\s*(?:[\w{_QUOTES}]|[@/^(.]\S*\w))"
    rf"|!?=|\s+(?:not|NOT)\s+(?!\])|\s+!(?=[@\w{_QUOTES}])|\s+)\s*"
)
_JOINT = re.compile(
    rf"\s*(&&?|,|;|\|\|?|and\s|AND\s|)\s*!?({_FIELD})(\s*(?:{_OPERATOR})|\s+[^\s\]])"
)
_VALUE = re.compile(
    rf"(?:{_QUOTED}|/(?![\s|\]])(?:\\.|[^/\\])+/i?|\(\w+(?:\|\w+)+\)[\w.*+?]*)(?=[\s|\],&;]|$)"
    rf"|(?:\\.|\[[\w-]+\](?=\S*\])|(?![&,;]+\s*{_FIELD}(?:{_OPERATOR}))[^\s|\]\\])+"
)
_SEPARATOR = re.compile(r"\||,?\s*")
_WHOLE_QUOTED = re.compile(_QUOTED)
_FLAGGED_REGEX = re.compile(r"/(.+)/i")
# In a bare value, only signs that no word or tag holds. Between quotation marks, as in CQL, any.
_BARE_REGEX = re.compile(r"(?<![\\.])\.[*+]|^\^\w|^\(\w+\||\[\w[\w-]+\]")
_QUOTED_REGEX = re.compile(r"(?<!\\)(?:\.[*+?]|[\w)\]][*+?{]|[(\[]\S*[)\]])|\\[wdp]|^\^\w|\w\$$")
_COMMAS = re.compile(r"[^\W\d_]+(?:[,;][^\W\d_]+)*[,;]?")
# Only Brno's kIx, and Prague's J, hold a comma.
_TAG_COMMA = re.compile(r"^\w+(?<![xJ]),(?:\w\w|$)")
_GLOB = re.compile(r"\*?[^\W\d_]+\*?")
_SPECIAL = re.compile(r"\\.|[\s\]#]")
_LIST_SIGNS = re.compile(rf"^[{_QUOTES}].+[{_QUOTES}]|[^\W\d_]{{2}}[,;]|[,;][^\W\d_]|\w\|\w")
_SIGN = re.compile(r"[^\w.-]")


def is_field(name: str) -> bool:
    """Whether a test can look at something of this name."""
    return name in (*TEXT_FIELDS, NOTE) or name in valid_features()


def respelled_value(value: str, field: str) -> str:
    """Our spelling of a value in quotation marks, with commas or with a regex's signs."""
    if _WHOLE_QUOTED.fullmatch(value):
        inner = value.removesuffix("%c").rstrip().removeprefix("re")[1:-1]
        flag = "(?i)" * value.endswith("%c")
        if _QUOTED_REGEX.search(inner) or (field == "tag" and re.search(r"\.\w|\w\.\.", inner)):
            return _regex(flag + inner)
        return _SPECIAL.sub(lambda sign: sign[0].rjust(2, "\\"), inner.lower() if flag else inner)
    if flagged := _FLAGGED_REGEX.fullmatch(value):
        return f"/(?i){flagged[1]}/"
    if value[0] not in "/\\" and _BARE_REGEX.search(value):
        return _regex(value)
    if field != "tag" and _COMMAS.fullmatch(value):
        return "|".join(re.findall(r"\w+", value))
    return value


def _regex(text: str) -> str:
    return "/" + re.sub(r"(?<!\\)/", r"\\/", text) + "/"


def doubt_about(values: list[str], field: str) -> str:
    """A warning for the first of the values that may not mean what it says; or ""."""
    first, words = values[0] if values else "", all(map(str.isalpha, values[1:]))
    if (first in ("!", "!=", "<>") and values[1:] and words) or (first, len(values)) == ("!=", 2):
        advice = f"to exclude the others write [{field} not {' '.join(values[1:])}]"
        return f"{values[0]} is read as a {field}; {advice}, or \\{values[0]} if that is meant"
    for name, after in pairwise(values[1:]):
        if name in ("lemma", "tag", "pos") and name != field:
            advice = f"for a second test write [{field}={values[0]} {name}={after}]"
            return f"{name} is read as a {field}; {advice}, or \\{name} if that is meant"
    return next(filter(None, (_doubt(value, field) for value in values)), "")


def doubt_about_list(words: list[str]) -> str:
    """A warning if words of a list have quotation marks, separators or a regex's signs; or ""."""
    for word in filter(_SIGN.search, words):
        if word[0] == "\\" or not _ALNUM.search(word):
            continue
        if _LIST_SIGNS.search(word) or _BARE_REGEX.search(word):
            advice = "a list holds bare words with spaces between them"
            return f"{word} is read as one word; {advice}, or write \\{word} if that is meant"
    return ""


def _doubt(value: str, field: str) -> str:
    if not _SIGN.search(value) or value[0] == "\\":
        return ""
    if not _ALNUM.search(value) and value not in ("!,", "!.", '","', ".*"):
        return ""
    if (meant := respelled_value(value, field)) != value:
        advice = "write " + (meant if meant[0] == "/" else meant.replace("|", " "))
    elif field != "tag" and _GLOB.fullmatch(value):
        advice = f"for any letters write /{value.replace('*', '.*')}/"
    elif value.endswith("$") and value[:-1].isalpha() and value.islower():
        advice = f"for an ending write /.*{value[:-1]}/"
    elif field == "tag" and _TAG_COMMA.search(value):
        advice = f"write {value.replace(',', ' ').strip()}"
    elif value[0] in "=~":
        advice = f"write {value.lstrip('=~')}"
    elif value[0] == "!":
        advice = f"to exclude it write [{field} not {value.lstrip('!=')}]"
    else:
        return ""
    return f"{value} is read as a {field}, signs and all; {advice}, or \\{value} if that is meant"


def respelled_brackets(text: str, start: int, any_field: bool = False) -> tuple[str, int] | None:
    """Our spelling of the brackets at `start`, and where they end. None if they need no other.

    With `any_field`, whatever stands before = is taken for a field, for the caller to check.
    """
    if _PLAIN.match(text, start):
        return None
    alternatives: list[list[str]] = [[]]
    position, foreign = start + 1, False
    while test := _TEST.match(text, position):
        field, operator = test["field"], test["operator"]
        values, position = _values(text, test.end(), field, operator in ("=", "!="), any_field)
        if not values or not (is_field(field) or (any_field and "=" in operator)):
            return None
        native = operator in ("=", "!=") or operator.strip() in ("", "not")
        spelt = [respelled_value(value, field) for value in values]
        if not native and operator[0].isspace() and any(map(_is_punctuation, values)):
            # A list of signs and words, such as [word = + plus].
            return None
        bare = field in ("word", "lemma") and spelt == values and values[0][0] != "/"
        if bare and operator[0].isspace() and operator.strip() in ("=", "~"):
            if test.end() == test.end("operator"):
                # A word that begins with the sign, such as =D.
                return None
            # As in [word = equals], the sign may be one of the words, and seldom does harm.
            spelt.insert(0, "\\" + operator.strip())
        foreign |= bool(test["bang"]) or not native or spelt != values
        foreign |= operator in ("=", "!=") and test.end() > test.end("operator")
        negated = bool(re.search("!|<>|≠|not|NOT", operator)) != bool(test["bang"])
        alternatives[-1].append(f"{field}{'!' * negated}={'|'.join(spelt)}")
        if text[position:].lstrip().startswith("]"):
            either = "|".join(f"[{' '.join(tests)}]" for tests in alternatives)
            whole = f"({either})" if len(alternatives) > 1 else either
            return (whole, text.index("]", position) + 1) if foreign else None
        if not (joint := _JOINT.match(text, position)):
            return None
        if "|" in joint[1]:
            alternatives.append([])
        foreign |= bool(joint[1]) or (field == "tag" and operator.isspace())
        position = joint.end(1)
    return None


def _is_punctuation(value: str) -> bool:
    return not (_ALNUM.search(value) or _WHOLE_QUOTED.fullmatch(value))


def _values(
    text: str, position: int, field: str, compact: bool, any_field: bool
) -> tuple[list[str], int]:
    """The values of one test, and where they end: at the closing bracket, or at the next test."""
    values: list[str] = []
    while value := _VALUE.match(text, position):
        position = value.end()
        if (
            len(value[0]) > 1
            and value[0][-1] in ",;&"
            and _starts_test(text, position - 1, field, any_field)
        ):
            return [*values, value[0][:-1]], position - 1
        values.append(value[0])
        separator = _SEPARATOR.match(text, position)
        if not separator or _starts_test(text, position, field, any_field):
            break
        if compact and separator[0].isspace() and not value[0].endswith(","):
            break
        position = separator.end()
    return values, position


def _starts_test(text: str, position: int, field: str, any_field: bool) -> bool:
    """Whether a further test begins here. A tag may itself look like one: [tag N Case=Nom]."""
    joint = _JOINT.match(text, position)
    if not joint or not (is_field(joint[2]) or (any_field and "=" in joint[3])):
        return False
    if joint[1] in ("", "|"):
        return joint[3].strip() in ("=", "!=", "==") and (joint[2] in TEXT_FIELDS or field != "tag")
    return True
