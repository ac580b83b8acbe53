"""How each word came by its reading: the analysis, the rules, and the choice."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from setparse.display import counted, numbered
from setparse.engine.disambiguator import Removal
from setparse.explain.focus import Focus
from setparse.explain.protocol import Explainable
from setparse.explain.wording import cited
from setparse.sentence import Reading

RIVALS_SHOWN = 5


@dataclass(slots=True)
class Choice:
    """How one word got its reading."""

    token: int
    # Where the analysis found the word.
    source: str
    analysed: tuple[Reading, ...]
    removals: list[Removal]
    # What the rules left, with probabilities.
    left: dict[Reading, float]
    chosen: Reading


def choices(parse: Explainable) -> list[Choice]:
    """The choice for each word; empty if the input's own readings were used as they were."""
    tagging = parse.tagging
    if not tagging.lookups:
        return []
    odds = parse.parser.weigh_readings(tagging)
    found = [
        Choice(index, lookup.source, lookup.token.readings, [], odds[index], token.readings[0])
        for index, (lookup, token) in enumerate(zip(tagging.lookups, tagging.picked, strict=True))
    ]
    for removal in parse.removals:
        if removal.readings:
            found[removal.token].removals.append(removal)
    return found


def choice_lines(found: list[Choice], words: Sequence[str], focus: Focus) -> Iterator[str]:
    """The lines of an explanation's section on readings."""
    tokens = set(focus.tokens(words))
    listed = []
    for choice in found:
        removals = [each for each in choice.removals if focus.admits(each.name, each.layer)]
        if choice.token in tokens and (removals or (focus.rule is None and focus.layer is None)):
            listed.append((choice, removals))
    if listed:
        yield from ("", "::: readings :::")
    for choice, removals in listed:
        size = counted(len(choice.analysed), "reading")
        chosen = f"{choice.chosen.lemma} {choice.chosen.tag}".strip()
        yield f"{numbered(words, choice.token)}: {chosen}  ({size}, {choice.source})"
        for removal in removals:
            tags = " ".join(_name(reading, choice) for reading in removal.readings)
            yield f"  Removed by {cited(removal.rule)}: {tags}"
        if len(choice.left) > 1:
            rivals = [f"{_name(r, choice)} {chance:.1%}" for r, chance in choice.left.items()]
            if focus.word is None and len(rivals) > RIVALS_SHOWN + 1:
                rivals[RIVALS_SHOWN:] = [f"and {len(rivals) - RIVALS_SHOWN} more"]
            yield f"  Chosen from: {', '.join(rivals)}"


def _name(reading: Reading, choice: Choice) -> str:
    shared = sum(other.tag == reading.tag for other in choice.analysed) > 1
    return f"{reading.lemma}/{reading.tag}" if shared else reading.tag
