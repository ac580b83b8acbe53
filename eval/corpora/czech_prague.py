"""Turns Czech UD trees back into the Prague style, so that the ranking can learn from non-fiction.

This undoes patterns/cs/ud.set. A sentence with ellipsis or loosely joined parts is left out, since
its UD tree does not say what the Prague tree was.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

FUNCTIONS = {
    "Pred": "root",
    "Sb": "nsubj csubj",
    "Obj": "obj iobj obl:arg ccomp xcomp",
    "Adv": "obl advmod advcl",
    "Atr": "amod det nmod nummod acl flat compound appos",
    "AtvV": "advcl:pred",
    "AuxV": "aux",
    "AuxT": "expl",
    "AuxR": "expl:pass",
    "AuxZ": "advmod:emph",
    "AuxY": "cc mark discourse fixed",
    "AuxP": "case",
    "AuxG": "punct",
}
FUNCTION_OF = {relation: name for name, listed in FUNCTIONS.items() for relation in listed.split()}
LEFT_OUT = {"orphan", "dep", "parataxis", "vocative", "list", "goeswith", "reparandum"}
# What belongs to the copula, rather than to its complement.
OF_THE_CLAUSE = {"nsubj", "csubj", "aux", "advcl", "expl", "obl", "advmod", "discourse", "cc"}
FINAL_MARKS = {".", "!", "?", ":", ";"}
XPOS, HEAD, LABEL, ENHANCED = 4, 6, 7, 8
PASSIVE = "Vs"
# The function of a word whose relation stands for several. Training learns only its head.
UNKNOWN = "Unknown"
# The legal corpus makes single tokens of "písm. a)" and the like, which no tokeniser does.
UNTAGGED = "X@"


@dataclass(eq=False)
class Word:
    """A word with its UD arc, and the Prague arc that it is given."""

    row: list[str]
    dependents: list["Word"] = field(default_factory=list)
    head: int = 0
    function: str = ""

    def __post_init__(self) -> None:
        self.number, self.form, self.upos = int(self.row[0]), self.row[1], self.row[3]
        self.relation = self.row[LABEL]
        self.kind = self.relation.partition(":")[0]

    def take(self, *relations: str) -> list["Word"]:
        """Removes the dependents that have one of the relations, and returns them."""
        taken = [word for word in self.dependents if {word.kind, word.relation} & {*relations}]
        self.dependents = [word for word in self.dependents if word not in taken]
        return taken

    def has(self, *kinds: str) -> bool:
        """Whether a dependent has one of the relations."""
        return any(word.kind in kinds for word in self.dependents)

    def is_clause(self) -> bool:
        """Whether the word heads a clause."""
        return self.upos in ("VERB", "AUX") or self.has("cop", "aux")

    def own_function(self) -> str:
        """The Prague function that matches the word's relation."""
        if self.form == ",":
            return "AuxX"
        if self.upos == "PART" or (self.kind in ("xcomp", "iobj") and self.upos == "ADJ"):
            return UNKNOWN
        # FicTree draws the line between a prepositional object and an adverbial elsewhere.
        if self.relation == "obl:arg" and self.has("case"):
            return "Adv"
        if self.relation == "advcl" and self.has("mark") and not self.is_clause():
            return "ExD"
        return FUNCTION_OF.get(self.relation) or FUNCTION_OF.get(self.kind, "ExD")


def _attach(words: list[Word], head: Word, function: str = "") -> None:
    for word in words:
        _phrase(word, function or word.own_function()).head = head.number


def _phrase(word: Word, function: str) -> Word:
    """Converts all that a word heads in UD, and returns the word that heads it in Prague style."""
    joined = [other for other in word.dependents if other.kind in ("conj", "appos")]
    if word.has("cop") and not any(other.is_clause() for other in joined):
        # The members share the copula, which stands above them all.
        return _member(word, function)
    later = word.take("conj")
    label, suffix = "Coord", "_Co"
    if not later:
        later, label, suffix = word.take("appos"), "Apos", "_Ap"
    if not later:
        return _member(word, function)
    links = [
        link
        for member in later
        for link in member.dependents
        if link.kind in ("cc", "punct") and link.number < member.number
    ]
    last = [link for link in links if link in later[-1].dependents]
    if not last:
        word.dependents += later
        for member in later:
            member.kind = member.relation = "nmod"
        return _phrase(word, function)
    head = next((link for link in last if link.kind == "cc"), last[0])
    for member in later:
        member.dependents = [other for other in member.dependents if other not in links]
    head.function = label + (function[-3:] if "_" in function else "")
    _attach(head.dependents + [link for link in links if link is not head], head)
    above = [
        shared
        for kind in ("case", "mark")
        if not any(member.has(kind) for member in later)
        for shared in word.take(kind)
    ]
    marks = word.take("punct")
    shared = [other for other in word.dependents if _is_shared(other, later)]
    word.dependents = [other for other in word.dependents if other not in shared]
    _attach(shared, head)
    for member in (word, *later):
        _phrase(member, function.partition("_")[0] + suffix).head = head.number
    top = _under(above, head)
    _attach(marks, top)
    return top


def _is_shared(word: Word, later: list[Word]) -> bool:
    """Whether a dependent of the first member belongs to the later members too."""
    heads = {arc.partition(":")[0] for arc in word.row[ENHANCED].split("|")}
    is_argument = word.kind not in ("cop", "flat", "aux") and "gov" not in word.relation
    return is_argument and (word.number > later[-1].number or later[-1].row[0] in heads)


def _member(word: Word, function: str) -> Word:
    """Converts a phrase that is no coordination or apposition."""
    marks, conjunctions, copulas = word.take("punct"), word.take("mark"), word.take("cop")
    if not copulas:
        if word.kind == "xcomp" or word.relation == "advcl:pred":
            word.dependents += conjunctions
            conjunctions = []
        top = _nominal(word, function)
    else:
        top = copulas[0]
        top.function = function
        clausal = [other for other in word.dependents if _is_clausal(other, word)]
        word.dependents = [other for other in word.dependents if other not in clausal]
        _attach(clausal + copulas[1:] + top.dependents, top)
        is_place = word.has("case") or word.upos == "ADV"
        _phrase(word, "Adv" if is_place else "Pnom").head = top.number
    top = _under(conjunctions, top)
    for mark in marks:
        is_own = mark.form == "." and mark.number == word.number + 1
        _attach([mark], word if is_own else top)
    return top


def _is_clausal(word: Word, complement: Word) -> bool:
    if complement.upos in ("ADJ", "ADV"):
        grades = word.kind == "advmod" and word.number == complement.number - 1
        if grades or word.relation == "obl:arg":
            return False
    return word.kind in OF_THE_CLAUSE and word.relation != "advmod:emph"


def _nominal(word: Word, function: str) -> Word:
    """Raises the last word of a name, then a governing numeral, then a preposition."""
    prepositions, numerals = word.take("case"), word.take("nummod:gov", "det:numgov")
    names = word.take("flat")
    top = word
    if names:
        top = names.pop()
        moved = [w for w in word.dependents if word.upos != "NOUN" or w.number > top.number]
        word.dependents = [other for other in word.dependents if other not in moved]
        _attach(names + moved + top.dependents, top)
        word.head, word.function = top.number, "Atr"
    _attach(word.dependents, word)
    for numeral in numerals:
        top.head, top.function = numeral.number, "Atr"
        _attach(numeral.dependents, numeral)
        top = numeral
    top.function = function
    return _under(prepositions, top)


def _under(function_words: list[Word], top: Word) -> Word:
    """Puts a phrase under its prepositions or conjunctions, and returns the highest."""
    for word in reversed(function_words):
        function = "AuxP" if word.kind == "case" else "AuxC"
        rest = word.take("fixed")
        # The grammar reads "v souladu s" as ordinary phrases, one inside the other.
        parts = [word, *rest]
        for part in reversed(parts if word.upos == "ADP" and _has_noun(rest) else parts[-1:]):
            if part.upos == "NOUN":
                function_above = top.function
                if function_above not in ("AuxP", "Coord", "Apos"):
                    top.function = "Atr"
                part.function = "Adv" if function_above == "AuxP" else function_above
            else:
                part.function = function
            top.head, top = part.number, part
        _attach(word.dependents, top)
        for part in parts:
            if not part.function:
                part.head, part.function = top.number, "AuxP" if function == "AuxP" else "AuxY"
    return top


def _has_noun(words: list[Word]) -> bool:
    return any(word.upos == "NOUN" for word in words)


def to_prague(sentence: str) -> str | None:
    """A CoNLL-U sentence with Prague heads and functions, or None if they cannot be told."""
    rows = [line.split("\t") for line in sentence.split("\n")]
    words = [Word(row) for row in rows if row[0].isdigit()]
    root = next(word for word in words if word.kind == "root")
    final = words[-1] if words[-1].form in FINAL_MARKS else None
    for word in words:
        if word is not root and word is not final:
            head = words[int(word.row[HEAD]) - 1]
            head.dependents.append(word)
            # The treebanks waver between a state and an event; the grammar has AuxV in both.
            if word.kind == "cop" and head.row[XPOS].startswith(PASSIVE):
                word.kind = word.relation = "aux"
    if not root.is_clause() or any(word.kind in LEFT_OUT for word in words):
        return None
    if any(word.row[XPOS].startswith(UNTAGGED) or word.form.endswith("-li") for word in words):
        return None
    opening = root.take("cc")
    if opening and not root.has("conj"):
        # A conjunction that opens a sentence heads it, as a coordination of one member.
        head = opening.pop(0)
        head.function = "Coord"
        _attach(opening + head.dependents, head)
        _phrase(root, "Pred_Co").head = head.number
    else:
        root.dependents += opening
        _phrase(root, "Pred")
    if final:
        final.function = "AuxK"
    if not all(word.function for word in words):
        return None
    return "\n".join(
        "\t".join([*word.row[:HEAD], str(word.head), word.function, "_", "_"]) for word in words
    )


def convert(treebank: str) -> Iterator[str]:
    """The sentences of a CoNLL-U text that can be converted."""
    return filter(None, map(to_prague, treebank.strip().split("\n\n")))
