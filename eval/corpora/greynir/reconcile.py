"""Chooses between the corpus's tag and the tagger's.

Where they differ the tagger is more often right: the corpus's trees were corrected with more care
than its terminals. So a terminal wins only with evidence, from the tree or from the IFD.
"""

from .sources import Sources
from .tags import CASES, corpus_tag, slots
from .trees import Node, UnconvertibleError, Word
from .verbs import is_finite

# The class of a terminal's tag, for a word that the tagger did not see.
_CLASSES = {"no": "n", "lo": "l", "so": "s", "fn": "f", "pfn": "fp", "abfn": "fp", "fs": "a"}
_CLASSES |= {"ao": "a", "eo": "a", "st": "c", "stt": "c", "to": "t", "gr": "g"}
# The cases that a function allows. A subject may be oblique, but seldom with a doubtful form.
_FUNCTION_CASES = {"NP-POSS": "e", "NP-SUBJ": "n", "NP-ES": "n", "NP-SOURCE": "n"}
_FUNCTION_CASES |= {"NP-OBJ": "oþe", "NP-IOBJ": "oþ", "NP-DAT": "þ"}
_TRANSPARENT = ("NP", "NP-PERSON", "NP-COMPANY", "NP-TITLE", "ADJP")
_TWO_CASES = ("í", "á", "með", "við", "fyrir", "eftir", "undir", "yfir")


def assign_tags(tree: Node, sources: Sources) -> None:
    """Gives each word of a tree a MIM-GOLD tag, from its terminal and the sources."""
    for node in tree.walk():
        for word in node.words:
            whole = len(node.words) == 1
            word.tag = _first_tag(word, whole, sources)
            if not word.tag:
                raise UnconvertibleError("a word with no tag")
    _settle(tree, "", sources)


def _first_tag(word: Word, whole: bool, sources: Sources) -> str:
    guess = word.guess
    if not guess:
        wanted = _CLASSES.get(word.category, "") if whole else ""
        guess = next((tag for tag in sources.usual(word) if tag.startswith(wanted)), "")
    return corpus_tag(word, guess, whole) or word.guess


def _settle(node: Node, cases: str, sources: Sources) -> None:
    """Settle the words directly under a phrase that may have these cases, then its phrases."""
    words = [word for child in node.children for word in child.words]
    agreed = [word for word in words if word.tag == word.guess and slots(word.tag)]
    for word in words:
        if word.guess and word.guess != word.tag:
            beside = [slots(one.tag) for one in agreed if _agrees_with(one, word)]
            word.tag = word.tag if _corpus_wins(word, cases, beside, sources) else word.guess
    for child in node.children:
        if child.label == "P":
            cases = _governed(child.leaves()[-1])
            _settle(child, "", sources)
        elif child.children:
            inherited = cases if child.label in _TRANSPARENT else ""
            _settle(child, _FUNCTION_CASES.get(child.label, inherited), sources)


def _governed(preposition: Word) -> str:
    if preposition.lower in _TWO_CASES:
        return "oþ"
    return "".join(CASES[one] for one in preposition.variants if one in CASES and one != "nf")


def _agrees_with(one: Word, other: Word) -> bool:
    """Whether sisters are a noun and its modifier, or two modifiers."""
    near = abs(one.index - other.index) <= 2
    return near and (one.tag[0] != "n" or other.tag[0] != "n" or one.category == "person")


def _corpus_wins(word: Word, cases: str, beside: list[tuple[str, ...]], sources: Sources) -> bool:
    attested = sources.attested(word)
    if not any(map(str.isalpha, word.form)) or word.tag == "kt":
        return True
    if word.guess == "ks" or word.guess.startswith("n-"):
        return False
    if word.tag[0] != word.guess[0] or word.tag[0] == "c":
        return _class_wins(word, {tag[0] for tag in attested})
    ours, theirs = slots(word.tag), slots(word.guess)
    if not (ours and theirs):
        return attested[word.tag] >= 10 and not attested[word.guess]
    if ours[0] == "n" and ours[1] != theirs[1]:
        genders = {tag[1] for tag in attested if tag[0] == "n"}
        return (ours[1] in genders and theirs[1] not in genders) or _is_first_name(word, theirs)
    # A participle has no case to go by, and in Heimi Hallgríms the father is in the genitive.
    if ours[0].startswith("sþ") or (word.category == "person" and theirs[3] == "e"):
        return False
    if ours[0][0] == "f" and cases == _FUNCTION_CASES["NP-OBJ"]:
        cases = ""
    support = [
        sum(parts[slot] == other[slot] for other in beside for slot in (1, 2, 3))
        + 2 * (parts[3] in cases)
        for parts in (ours, theirs)
    ]
    if support[0] != support[1]:
        return support[0] > support[1]
    # Syncretic forms are often missing from the IFD by chance, unless the word is common.
    return attested[word.tag] >= 5 and not attested[word.guess]


def _is_first_name(word: Word, guessed: tuple[str, ...]) -> bool:
    """The tagger takes unknown names for neuter nouns."""
    return word.category == "person" and guessed[1] == "h"


def _class_wins(word: Word, attested: set[str]) -> bool:
    """The tree was built on the corpus's word class, so it is no use if that is doubtful."""
    ours, theirs = word.tag[0], word.guess[0]
    if ours in attested and theirs not in attested:
        return True
    if word.lower == "að" and word.category == "fs":
        return True
    if ours != theirs and "s" in (ours, theirs) and "l" not in (ours, theirs):
        raise UnconvertibleError("the tagger disputes which words are verbs")
    return False


def follow_syntax(words: list[Word]) -> None:
    """Mend the tags that the finished tree decides."""
    for word in words:
        head = word.head
        if head is None:
            continue
        verbs = [head, *(one for one in words if one.head is head and one.label in ("aux", "cop"))]
        finite = next(filter(is_finite, verbs), None)
        if word.lower == "að" and word.tag in ("c", "cn") and word.label == "mark":
            following = words[word.index]
            if following.tag.startswith("sn") and not finite:
                word.tag = "cn"
            elif finite and not any(one.tag.startswith("sn") for one in verbs):
                word.tag = "c"
        elif word.label == "nsubj" and finite:
            _agree(finite, word, words)


def _agree(verb: Word, subject: Word, words: list[Word]) -> None:
    """Take the terminal's person and number if the subject has them and the guess does not."""
    parts, offered = slots(subject.tag), corpus_tag(verb, verb.tag)
    joined = any(word.head is subject and word.label == "conj" for word in words)
    if not parts or parts[3] != "n" or joined or subject.lower in ("það", "þetta"):
        return
    wanted = (parts[1] if parts[1] in "12" else "3") + parts[2]
    # Only these forms are the same in both numbers: hafi, gerist.
    either_number = verb.lower.endswith(("i", "ist")) and verb.tag[5:] == "n"
    possible = wanted[1] == verb.tag[4] or (either_number and wanted[0] == "3")
    if offered[3:5] == wanted and offered[:2] in ("sf", "sv") and possible:
        verb.tag = verb.tag[:3] + wanted + verb.tag[5:]
