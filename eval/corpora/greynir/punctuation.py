"""Attaches punctuation as UD_Icelandic-PUD does, and not across another arc."""

from .trees import Word

_PAIRS = {"(": ")", "[": "]", "„": "“", "«": "»"}
# Phrases that own the commas on both their sides.
_SET_OFF = ("appos", "acl:relcl", "acl", "advcl", "parataxis")


def attach_marks(words: list[Word], root: Word) -> None:
    """Attaches each punctuation mark, by an arc that crosses no other if it can."""
    plain = [word for word in words if not word.is_mark]
    owners = _paired(words, plain)
    # Pairs go first, so that the other marks keep within them.
    for mark in sorted(words, key=lambda word: word not in owners):
        if mark.is_mark:
            choices = _owners(_leader(mark, words), plain, owners.get(mark), root)
            clear = (owner for owner in choices if not _crosses(mark, owner, words))
            mark.attach(next(clear, choices[0]), "punct")


def _leader(mark: Word, words: list[Word]) -> Word:
    """A comma before a closing quotation mark goes the same way as that."""
    following = words[mark.index : mark.index + 1]
    return following[0] if following and following[0].form == "“" else mark


def _crosses(mark: Word, owner: Word, words: list[Word]) -> bool:
    low, high = sorted((mark.index, owner.index))
    arcs = ((word.index, word.head.index if word.head else 0) for word in words if word.label)
    return any(
        low < inner < high and not low <= outer <= high
        for arc in arcs
        for inner, outer in (arc, arc[::-1])
    )


def _paired(words: list[Word], plain: list[Word]) -> dict[Word, Word]:
    """The head of what stands between each pair of brackets or quotation marks."""
    owners: dict[Word, Word] = {}
    opened: list[Word] = []
    for word in words:
        if opened and word.form == _PAIRS[opened[-1].form]:
            start = opened.pop()
            inside = [one for one in plain if start.index < one.index < word.index]
            for top in [one for one in inside if one.head not in inside][:1]:
                owners[start] = owners[word] = top
        elif word.form in _PAIRS:
            opened.append(word)
    return owners


def _owners(mark: Word, plain: list[Word], paired: Word | None, root: Word) -> list[Word]:
    """The words that a mark may depend on, the best first."""
    before = [word for word in plain if word.index < mark.index]
    after = plain[len(before) :]
    first = [paired] if paired else []
    if before and not after:
        last = [before[-1], *before[-1].ancestors()]
        first += [word for word in last if word.label == "parataxis" and word.head is root]
    if not before or not after:
        return [*first, root, *before[-1:], *after[:1]]
    left, right = [before[-1], *before[-1].ancestors()], [after[0], *after[0].ancestors()]
    # The largest phrases that end and begin at the mark.
    ending = [word for word in left if word not in right][-1:]
    beginning = [word for word in right if word not in left][-1:]
    opens = mark.form in _PAIRS or any(word.label in ("conj", *_SET_OFF) for word in beginning)
    if mark.form == "," and after[0].tag == "c":
        # Before a conjunction, a comma stays with what precedes it.
        joined = [word.head for word in beginning if word.label == "conj" and word.head]
        first += joined or ending
    if opens and mark.form not in _PAIRS.values():
        first += beginning
    closed = [word for word in left if word not in right and word.label in _SET_OFF]
    return [*first, *closed[-1:], *ending, *reversed(left), *right]
