"""Writes the Faroese word counts, from the training parts of Sosialurin and OFT in FOLDER."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import click

from eval.paths import ROOT
from setparse.analyse.conversion import Conversion
from setparse.analyse.counts import write_counts
from setparse.analyse.settings import find_settings
from setparse.read import read_sentences
from setparse.sentence import Reading

LANGUAGE = ROOT / "patterns" / "fo"
# In the order of a tag's parts.
PARTS = {
    "Mood=Ind": "Ind",
    "Tense=Pres": "Prs",
    "Tense=Past": "Prt",
    "VerbForm=Inf": "Inf",
    "VerbForm=Sup": "Sup",
    "Degree=Cmp": "Comp",
    "Degree=Sup": "Superl",
    "Gender=Masc": "Msc",
    "Gender=Fem": "Fem",
    "Gender=Neut": "Neu",
    "Number=Sing": "Sg",
    "Number=Plur": "Pl",
    "Case=Nom": "Nom",
    "Case=Acc": "Acc",
    "Case=Dat": "Dat",
    "Case=Gen": "Gen",
    "Definite=Ind": "Indef",
    "Definite=Def": "Def",
    "Voice=Pass": "Pass",
}
CLASSES = {"NOUN": "N", "PROPN": "N+Prop", "ADJ": "A", "VERB": "V", "AUX": "V", "ADV": "Adv"}
CAPITALISED = ("N+Prop", "Abbr", "Foreign", "X")


def oft_tag(reading: Reading) -> str:
    """For the open classes. It may be a tag that Sosialurin never has."""
    features = reading.feats.split("|")
    if reading.upos not in CLASSES:
        return ""
    tag = "+".join([CLASSES[reading.upos], *(p for f, p in PARTS.items() if f in features)])
    if reading.upos == "PROPN":
        return tag.removesuffix("+Indef")
    if "Mood=Ind" in features:
        return tag.replace("+Sg", "+1Sg" if "Person=1" in features else "+3Sg")
    return tag


def sosialurin(path: Path) -> Iterator[tuple[str, str]]:
    """The words of a Sosialurin file, each with its tag in Giellatekno's tagset."""
    # The analyser cannot be loaded before it has its counts.
    settings = find_settings([LANGUAGE])
    assert settings is not None
    conversion = Conversion(settings.table("conversions").included("giellatekno"))
    for sentence in read_sentences(path):
        for index, token in enumerate(sentence.tokens):
            yield token.word, conversion.convert(sentence.tokens, index, token.readings[0])


def folded(word: str, tag: str) -> str:
    """The word in lower case, unless its tag is one that keeps a capital."""
    return word if tag.startswith(CAPITALISED) else word.lower()


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(folder: Path) -> None:
    counts: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(lambda: [0, 0]))
    for word, tag in sosialurin(folder / "sosialurin-train.vert.gz"):
        if tag:
            counts[folded(word, tag)][tag][1] += 1
    inventory = {tag for profile in counts.values() for tag in profile}
    for sentence in read_sentences(folder / "ud-oft-train.conllu.gz"):
        for word, (reading, *_) in sentence.tokens:
            if (tag := oft_tag(reading)) in inventory and reading.tag != "Abbr":
                counts[folded(word, tag)][tag][0] += 1
    write_counts(LANGUAGE / "morphology" / "word-counts.tsv.gz", counts)


if __name__ == "__main__":
    main()
