"""Text in capitals, made to look like ordinary text for a tokeniser."""

import regex

# Three words or more with no small letter. Fewer are likely to be acronyms.
_RUN = regex.compile(r"(?<![^ ])(?:[^ \p{Ll}]++(?: ++|$)){3,}+")
_CAPITALS = regex.compile(r"\p{Lu}{2}[^\p{Ll}\p{Lu}]++\p{Lu}[^\p{Ll}]*?\p{Lu}")
# What would have a capital anyway: the first letter, an initial, a Roman numeral, and one after a
# stop, but not that of an ordinal or a dotted abbreviation, nor that of a quoted question.
_STAYS = regex.compile(
    r"(?<=^\P{L}{0,9})\p{Lu}|(?<![^ ])(?:\p{Lu}|[IVX]{2,5})(?=\.(?: |$))"
    r"|(?<=(?:(?<!(?<![\d.,:])\d{1,2}|\p{L}\.\p{L}{1,4})\.[^\w ]{0,3}"
    r"|[!?…]|[!?…][^\w ]{1,3}(?= +[„\"»]))"
    r" +(?:[^\w ]{1,3} ?)?)\p{Lu}"
)


def sentence_case(text: str) -> str:
    """The text with its runs of capitals in small letters, except where a sentence may start.

    Every character stays in its place.
    """
    return _RUN.sub(_lowered, text) if _CAPITALS.search(text) else text


def _lowered(found: regex.Match[str]) -> str:
    run = found[0]
    letters = list(run.lower())
    if len(letters) != len(run) or not _CAPITALS.search(run):
        return run
    for capital in _STAYS.finditer(run):
        letters[capital.start() : capital.end()] = capital[0]
    return "".join(letters)
