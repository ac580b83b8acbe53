"""Which readings of a word a check must allow for.

A tagger hides an error by choosing readings that agree, and invents one by choosing wrongly. So a
check sees every reading that is likely in this context, or common enough for the word.
"""

from setparse.check.protocols import Parsed
from setparse.sentence import Reading

# Of the likeliest reading's probability: in this sentence, and for the word on its own.
LEAST_IN_CONTEXT = 0.01
LEAST_FOR_WORD = 0.002


def plausible_readings(parse: Parsed) -> list[tuple[Reading, ...]]:
    """The readings of each word that a check allows for, the tagger's choice first."""
    tagging = parse.tagging
    if not tagging.lookups:
        return [token.readings for token in parse.tree.sentence.tokens]
    plausible = []
    for index, lookup in enumerate(tagging.lookups):
        readings, chosen = lookup.token.readings, parse.tree.sentence.tokens[index].readings
        if readings == chosen:
            plausible.append(chosen)
            continue
        odds = lookup.odds
        least = LEAST_FOR_WORD * max(odds)
        common = (reading for reading, odd in zip(readings, odds, strict=True) if odd >= least)
        likely = parse.plausible(index, LEAST_IN_CONTEXT) if len(readings) > 1 else []
        plausible.append(tuple(dict.fromkeys([*chosen, *likely, *common])))
    return plausible
