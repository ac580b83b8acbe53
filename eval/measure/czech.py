"""Prints the tables of docs/figures.md for Czech from plain text.

NAMES are UD files of the data folder's cs/, by default ud-pud-dev and ud-fictree-dev. Their
`# text` lines are parsed, and the official scorer, udeval, compares the result with the file.
"""

import gzip
import io
import re
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

import click
from udtools import udeval

import setparse
from eval.corpora.czech_corpus import CASE, CLASS, GENDER, NUMBER, UNKNOWN, classic_tag, sentences
from eval.paths import data_option
from setparse.evaluate.tags import bare
from setparse.styles import UD

SETS = ("ud-pud-dev", "ud-fictree-dev")
RANKINGS = ("learned", "manual")
# By udeval's names. XPOS is cut down to the class, gender, number and case before it is scored.
MEASURES = ("Words", "Sentences", "UPOS", "Lemmas", "XPOS", "UAS", "LAS")
# The least scores that --check accepts.
FLOORS: dict[tuple[str, str], dict[str, float]] = {
    ("ud-pud-dev", "learned"): {
        "Words": 99.5,
        "Sentences": 97,
        "UPOS": 97,
        "Lemmas": 97,
        "XPOS": 92.3,
        "LAS": 81,
    },
    ("ud-pud-dev", "manual"): {"UPOS": 96.5, "Lemmas": 96.3, "XPOS": 89.3, "LAS": 75.3},
    ("ud-fictree-dev", "learned"): {"UPOS": 96.8, "Lemmas": 98, "XPOS": 94, "LAS": 84.5},
    ("ud-fictree-dev", "manual"): {"LAS": 78.8},
}

_FORM, _XPOS, _COLUMNS = 1, 4, 10
_TEXT_OR_BREAK = re.compile(r"^# (?:text = (.*)|newdoc\b.*)$", re.MULTILINE)


def plain_text(conllu: str) -> str:
    """A file's `# text` lines joined by spaces, with a blank line between documents."""
    return "".join(f"{t} " if t else "\n\n" for t in _TEXT_OR_BREAK.findall(conllu)).strip() + "\n"


def core(tag: str) -> str:
    """The class, gender, number and case of a Prague tag."""
    return "".join(tag[at : at + 1] for at in (CLASS, GENDER, NUMBER, CASE))


def official_scores(gold: str, system: str, respell: bool = False) -> dict[str, float]:
    """The F-scores that udeval gives one CoNLL-U text against another, in per cent.

    With `respell`, the gold's tags are FicTree's, and are first respelt as classic ones.
    """
    texts = (_with_core(gold, respell), _with_core(system, False))
    loaded = [udeval.load_conllu(io.StringIO(text), "", {}) for text in texts]
    scores = udeval.evaluate(*loaded)
    return {name: 100 * scores[name].f1 for name in MEASURES}


def _with_core(conllu: str, respell: bool) -> str:
    rows = [line.split("\t") for line in conllu.split("\n")]
    for row in rows:
        if len(row) == _COLUMNS and row[0].isdigit():
            tag = classic_tag(row[_FORM], row[_XPOS]) if respell else UNKNOWN
            row[_XPOS] = core(row[_XPOS] if tag == UNKNOWN else tag)
    return "\n".join(map("\t".join, rows))


def word_counts(parser: setparse.Parser, folder: Path, name: str) -> dict[str, Counter[str]]:
    """What is offered and chosen for the known and the unknown words, given the gold tokens."""
    groups: dict[str, Counter[str]] = {"all": Counter(), "known": Counter(), "unknown": Counter()}
    for sentence in sentences(folder, name):
        tagging = parser.find_tagging(bare(sentence))
        for gold, lookup, chosen in zip(
            sentence.tokens, tagging.lookups, tagging.chosen.tokens, strict=True
        ):
            wanted, found = gold.readings[0], chosen.readings[0]
            offered = [r for r in lookup.token.readings if core(r.tag) == core(wanted.tag)]
            facts = {
                "words": 1,
                "offered": bool(offered),
                "offered with lemma": any(r.lemma == wanted.lemma for r in offered),
                "chosen": core(found.tag) == core(wanted.tag),
                "lemma": found.lemma == wanted.lemma,
            }
            groups["all"].update(facts)
            groups["known" if lookup.known else "unknown"].update(facts)
    return groups


def _row(cells: Iterable[object]) -> None:
    print("|", " | ".join(f"{c:.1f}" if isinstance(c, float) else str(c) for c in cells), "|")


def _head(*names: str) -> None:
    print()
    _row(names)
    print("|---" * len(names) + "|")


def czech_table(
    data: Path, names: Sequence[str] = SETS, rankings: Sequence[str] = RANKINGS
) -> list[str]:
    """Prints both tables, and returns the figures that are below their floors."""
    parsers = {ranking: setparse.load("cs", ranking, style=UD) for ranking in rankings}
    too_low = []
    _head("Set", "Ranking", *(m.replace("XPOS", "Class, gender, number, case") for m in MEASURES))
    for name in names:
        gold = gzip.decompress((data / "cs" / f"{name}.conllu.gz").read_bytes()).decode("utf-8")
        for ranking, parser in parsers.items():
            parses = parser.parse_text(plain_text(gold), "text")
            system = "".join(parse.to("conllu") for parse in parses)
            scores = official_scores(gold, system, respell="fictree" in name)
            _row([name, ranking, *scores.values()])
            floors = FLOORS.get((name, ranking), {})
            too_low += [f"{m} of {name}, {ranking}" for m in floors if scores[m] < floors[m]]
    _head("Set", "Words", "Count", "Tag offered", "With its lemma", "Tag chosen", "Lemma chosen")
    for name in names:
        for group, counts in word_counts(parsers[rankings[0]], data / "cs", name).items():
            words = counts.pop("words", 0)
            _row([name, group, f"{words:,}", *(100 * count / words for count in counts.values())])
    return too_low


@click.command(help=__doc__)
@click.argument("names", nargs=-1)
@data_option
@click.option("--ranking", type=click.Choice(RANKINGS), help="Use only this one.  [default: both]")
@click.option("--check", is_flag=True, help="Fail below a floor.")
def main(names: tuple[str, ...], data: Path, ranking: str | None, check: bool) -> None:
    try:
        too_low = czech_table(data, names or SETS, (ranking,) if ranking else RANKINGS)
    except (setparse.SetparseError, udeval.UDError, OSError) as error:
        raise click.ClickException(str(error)) from error
    if too_low and check:
        sys.exit("below the floor:\n" + "\n".join(too_low))


if __name__ == "__main__":
    main()
