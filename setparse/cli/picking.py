"""--sentence: picks sentences by number, range or sent_id, before they are parsed."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

import click

from setparse.display import counted
from setparse.errors import Fault, InputError, UsageError
from setparse.parse import Parse
from setparse.parser import Parser
from setparse.read import Reader
from setparse.sentence import Sentence
from setparse.write.sentence_ids import sent_id_of

_RANGE = re.compile(r"([0-9]{1,18})(-([0-9]{1,18})?)?")

sentence_option = click.option(
    "--sentence",
    "sentences",
    multiple=True,
    metavar="N|N-M|ID",
    help="Only this sentence: its number from 1, a range, or its sent_id. Repeatable.",
)


Numbered = tuple[int, Sentence]


def picked_sentences(
    files: Iterable[str], reader: Reader, wanted: Sequence[str]
) -> Iterator[Numbered]:
    """The wanted sentences of the files, or all if none is named, with their numbers."""
    # Numbered through all the files, so that no sent_id repeats.
    numbered = enumerate(chain.from_iterable(map(reader.read, files)), 1)
    return _picked(numbered, wanted) if wanted else numbered


def parsed(
    parser: Parser, sentences: Iterable[Numbered], fault: Fault, traced: bool
) -> Iterator[Parse]:
    """Parses sentences. With `traced`, one that has too many matches to explain is a fault."""
    for number, sentence in sentences:
        try:
            if traced:
                # First, since ranking so many matches can take long.
                parser.check_explainable(parser.tag(sentence))
            parse = parser.parse(sentence, number)
            if traced:
                _ = parse.matches
        except InputError as error:
            fault(error)
        else:
            yield parse


def _picked(numbered: Iterable[Numbered], wanted: Sequence[str]) -> Iterator[Numbered]:
    """What looks like a number or a range is a sent_id only if it picks nothing by its place."""
    places = {text: span for text in wanted if (span := _span(text))}
    # Reading can stop after the last place, unless a sent_id is wanted, which may stand anywhere.
    end = max(places[text][1] if text in places else math.inf for text in wanted)
    missing = dict.fromkeys(wanted)
    namesakes: dict[str, Numbered] = {}
    number, first_id = 0, ""
    for number, sentence in numbered:
        # The second is the sent_id that UD output gives a sentence without one.
        name = sent_id_of(sentence) or f"s{number}"
        first_id = first_id or name
        hits = [text for text, (first, last) in places.items() if first <= number <= last]
        if name in wanted and name not in places:
            hits.append(name)
        if name in places:
            namesakes.setdefault(name, (number, sentence))
        for text in hits:
            missing.pop(text, None)
        if hits:
            yield number, sentence
        if number >= end:
            return
    yield from (namesakes[text] for text in missing if text in namesakes)
    for text in missing:
        if text not in namesakes:
            has = f"the input has {counted(number, 'sentence')}"
            ids = f", numbered from 1; the first has the sent_id {first_id!r}" if number else ""
            raise UsageError(f"--sentence {text!r} picks nothing: {has}{ids}")


def _span(text: str) -> tuple[int, float] | None:
    """The first and last place of `3`, `3-5` or `3-`; None for anything else."""
    found = _RANGE.fullmatch(text)
    if not found or text.startswith("0"):
        return None
    first = int(found[1])
    last = int(found[3]) if found[3] else math.inf if found[2] else first
    return (first, last) if first <= last else None
