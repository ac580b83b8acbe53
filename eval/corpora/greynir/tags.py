"""A MIM-GOLD 2.0 tag from a terminal, with a guessed tag for what the terminal leaves out."""

import re

from .trees import Word

CASES = {"nf": "n", "þf": "o", "þgf": "þ", "ef": "e"}
NAMES = frozenset(["person", "sérnafn", "fyrirtæki", "entity", "gata", "foreign"])

_GENDERS = {"kk": "k", "kvk": "v", "hk": "h"}
_NUMBERS = {"et": "e", "ft": "f"}
_PERSONS = {"p1": "1", "p2": "2", "p3": "3"}
_MARKS = {".": "pl", "!": "pl", "?": "pl", ",": "pk", ";": "pk"} | dict.fromkeys('„“”"«»', "pg")
_PLAIN = {"nhm": "cn", "uh": "au", "lén": "v", "tölvupóstfang": "v"}
# The uninflected classes: the tags among which MIM-GOLD's conventions choose, and the default.
_CLOSED = {
    "st": ("c$|ct|aa|f[aps]heþ|fohen", "c"),
    "stt": ("c$|ct", "ct"),
    "fs": ("a[af]|sl|sþghen|c$", "af"),
    "ao": ("[acflnt]|ks|s[lþ]", "aa"),
    "eo": ("[acflnt]|ks|s[lþ]", "aa"),
    "abbrev": ("ks|n", "ks"),
    "mælieining": ("ks|n", "ks"),
}
_INFLECTED = re.compile(r"(n|l|g|f.|tf|sþ.)([kvh12-])([ef])([noþe])(.*)")
_DIGITS = re.compile(r"[-+]?\d[\d.,:/–-]*")


def slots(tag: str) -> tuple[str, ...]:
    """An inflected tag as class, gender, number, case and the rest; any other as nothing."""
    found = _INFLECTED.fullmatch(tag)
    return found.groups() if found else ()


def case_of(word: Word) -> str:
    """The letter of the word's case, or an empty string."""
    return "".join(slots(word.tag)[3:4])


def corpus_tag(word: Word, guess: str, whole: bool = True) -> str:
    """The tag, or "" if too little is known. `whole`: the terminal describes this very word."""
    category = word.category
    if not any(map(str.isalnum, word.form)):
        return _mark(word, guess)
    if category in _PLAIN:
        return _PLAIN[category]
    if _DIGITS.fullmatch(word.form):
        return guess if re.match("to|tf", guess) else "ta"
    if word.form.endswith("%"):
        return "tp"
    if word.form.endswith("-"):
        return "kt"
    if category in NAMES:
        return _name(word, guess, whole)
    if not whole:
        return guess
    if category in _CLOSED:
        allowed, default = _CLOSED[category]
        degree = _letter(word, {"mst": "m", "est": "e"}) if default == "aa" else ""
        return guess if re.match(allowed, guess) else default + degree
    if category == "so":
        return _verb(word, guess)
    return _nominal(word, guess)


def _letter(word: Word, letters: dict[str, str], default: str = "") -> str:
    return next((letters[one] for one in word.variants if one in letters), default)


def _mark(word: Word, guess: str) -> str:
    if word.form in _MARKS:
        return _MARKS[word.form]
    if word.form == "&":
        return "c"
    return guess if guess[:1] in ("p", "m") else "m" if word.form in "+=%$€£§°" else "pa"


def _inflect(word: Word, prefix: str, guess: str, rest: str = "") -> str:
    _, gender, number, case, _ = slots(guess) or ("",) * 5
    gender = _letter(word, _GENDERS, gender)
    if prefix == "fp":
        gender = _letter(word, {"p1": "1", "p2": "2"}, gender)
    letters = gender + _letter(word, _NUMBERS, number) + _letter(word, CASES, case)
    return prefix + letters + rest if len(letters) == 3 else ""


def _name(word: Word, guess: str, whole: bool) -> str:
    """Names take the tagger's view of what is foreign, and the corpus's case."""
    parts = slots(guess)
    if not parts:
        return guess if guess and (not whole or guess == "ks") else "n----s"
    if parts[0] != "n" or (not whole and word.category != "person"):
        return guess
    rest = parts[4]
    if word.form[0].isupper():
        rest = ("g" if "g" in rest else "-") + "s"
    gender = _letter(word, _GENDERS, parts[1]) if word.category == "person" else parts[1]
    return "n" + gender + parts[2] + _letter(word, CASES, parts[3]) + rest


def _nominal(word: Word, guess: str) -> str:
    category = word.category
    prefix, *_, rest = slots(guess) or ("", "")
    if category == "no":
        if guess == "ks" or (guess == "n----s" and word.form[0].isupper()):
            return guess
        # The corpus has many names as common nouns.
        is_name = prefix == "n" and rest.endswith("s") and word.form[0].isupper()
        article = "g" if "gr" in word.variants else "-" if is_name else ""
        return _inflect(word, "n", guess, article + "s" * is_name)
    if category in ("lo", "fn", "pfn", "abfn", "to", "töl", "tala", "gr"):
        # The line between adjective, participle, pronoun and numeral is the tagset's own.
        if prefix and prefix != "n":
            return _inflect(word, prefix, guess, rest)
        if guess.startswith(("aa", "sl", "ta", "to")) or category in ("töl", "tala"):
            return guess or _inflect(word, "tf", guess)
        if category == "lo":
            return _inflect(word, "l", guess, _grade(word))
        prefix = {"pfn": "fp", "abfn": "fp", "to": "tf", "gr": "g"}.get(category, "fo")
        return _inflect(word, prefix, guess)
    return guess


def _grade(word: Word) -> str:
    grades = {"mst": "vm", "evb": "ve", "esb": "se", "est": "se", "vb": "vf", "fvb": "vf"}
    return "of" if word.lower.endswith("andi") else _letter(word, grades, "sf")


def _verb(word: Word, guess: str) -> str:
    variants = set(word.variants)
    voice = "m" if word.lower.endswith("st") and "mm" in variants else "g"
    if guess.startswith("s"):
        voice = guess[2]
    if "sagnb" in variants:
        return f"sþ{voice}hen"
    if "lhþt" in variants:
        # The cases of a verb's terminal are those of its objects.
        return guess if guess.startswith(("sþ", "l")) else ""
    if variants & {"lhnt", "lh"}:
        return guess if guess.startswith("l") else "sl" + voice
    if "nh" in variants:
        return "sn" + voice
    known = guess if re.fullmatch("s[fvb]....", guess) else " " * 6
    mood = _letter(word, {"fh": "f", "vh": "v", "bh": "b"}, known[1])
    person = _letter(word, _PERSONS, "2" if mood == "b" else known[3])
    number = _letter(word, _NUMBERS, known[4])
    tense = _letter(word, {"nt": "n", "þt": "þ"}, "n" if mood == "b" else known[5])
    if "op" in variants:
        person, number = (known[3], known[4]) if known.strip() else ("3", "e")
    tag = f"s{mood}{voice}{person}{number}{tense}"
    return tag if " " not in tag else guess if guess.startswith("s") else ""
