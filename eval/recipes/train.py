"""Retrains the shipped weights, of every language or of those named, and writes their record."""

import gzip
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import cycle
from pathlib import Path

import click

from eval.corpora import czech_corpus, greynir, silver
from eval.corpora.czech_treebank import czech_treebank
from eval.corpora.greynir.variants import Variant, as_in_pud, only_tags, rewrite
from eval.corpora.tagger_corpus import write_files
from eval.paths import ROOT, data_option
from setparse import SetparseError
from setparse.train import Progress, Settings, train, train_tagger

BUILD = ROOT / "build"
# PUD sets the conventions, but has a tenth of the words of GreynirCorpus. So each of its
# sentences comes in every variant, while those of GreynirCorpus take theirs in turn.
PUD_VARIANTS: list[list[Variant]] = [[], [], [], [], [only_tags]]
GREYNIR_VARIANTS: list[list[Variant]] = [[as_in_pud], [only_tags], [as_in_pud]]


@dataclass(frozen=True)
class Recipe:
    """How one language's ranking weights are trained, with their source and licence."""

    treebank: Callable[[Path], Path]
    source: str
    licence: str
    settings: Settings = field(default_factory=Settings)
    support: tuple[str, ...] = ()
    # The credit for the text of the silver trees, if the linear weights learn from any.
    silver_source: str = ""


def icelandic_treebank(data: Path) -> Path:
    """PUD and GreynirCorpus as one file, with the tags in each form that input may have."""
    pud = gzip.decompress((data / "is" / "ud-pud-train.conllu.gz").read_bytes()).decode()
    converted = greynir.convert_corpus(data / "is", BUILD / "greynir-train.conllu").conllu()
    parts = [(pud, PUD_VARIANTS[copy:] + PUD_VARIANTS[:copy]) for copy in range(len(PUD_VARIANTS))]
    sentences = [
        rewrite(sentence, *variant)
        for text, variants in [*parts, (converted, GREYNIR_VARIANTS)]
        for sentence, variant in zip(text.strip().split("\n\n"), cycle(variants))
    ]
    path = BUILD / "pud-and-greynir-train.conllu"
    path.write_text("\n\n".join(sentences) + "\n\n", encoding="utf-8", newline="\n")
    return path


RECIPES = {
    "cs": Recipe(
        lambda data: czech_treebank(data / "cs", BUILD / "fictree-and-non-fiction-train.conllu"),
        "FicTree, by Tomáš Jelínek, Charles University, and the Faust part of UD_Czech-PDTC "
        "(CC BY-NC-SA 4.0); UD_Czech-CAC and -CLTT (CC BY-SA 4.0); the UD trees converted to the "
        "Prague style",
        "CC BY-NC-SA 4.0 (non-commercial), https://creativecommons.org/licenses/by-nc-sa/4.0/",
        Settings(epochs=2, runs=5),
        silver_source="; and, as neural ranking parses them, NTREX-128 (Microsoft) and the Czech "
        "Academic Corpus (CC BY-SA 4.0), ELTeC-cze (CC BY 4.0) and legalize-cz (MIT)",
    ),
    "is": Recipe(
        icelandic_treebank,
        "UD_Icelandic-PUD, by Hildur Jónsdóttir (CC BY-SA 4.0); "
        "GreynirCorpus, by Miðeind (CC BY 4.0), converted to dependencies",
        "CC BY-SA 4.0, https://creativecommons.org/licenses/by-sa/4.0/",
        Settings(epochs=4, runs=3),
        silver_source="; and, as neural ranking parses them, NTREX-128 (Microsoft; CC BY-SA 4.0) "
        "and the Icelandic Error Corpus (Ingason, Stefánsdóttir, Arnardóttir, Xu; CC BY 4.0)",
    ),
    "fo": Recipe(
        lambda data: data / "fo" / "ud-oft-train.conllu.gz",
        "UD_Faroese-OFT, by Francis Tyers and others; UD_Faroese-FarPaHC",
        "CC BY-SA 4.0, https://creativecommons.org/licenses/by-sa/4.0/",
        Settings(epochs=4, runs=3),
        support=("fo/ud-farpahc-train.conllu.gz",),
    ),
}


# The passes of each neural scorer's training, over the treebank of its language's recipe.
SCORERS = {"cs-neural": 14, "is-neural": 16}


def train_ranking(name: str, data: Path) -> None:
    """Rewrites the ranking weights of a language in RECIPES, or the scorer named in SCORERS."""
    code, _, ranking = name.partition("-")
    recipe, folder = RECIPES[code], ROOT / "patterns" / code
    distils = recipe.silver_source and not ranking
    train(
        [recipe.treebank(data), *([silver_file(code, data)] if distils else [])],
        folder,
        folder,
        support=[data / name for name in recipe.support],
        settings=Settings(SCORERS[name], 1) if ranking else recipe.settings,
        source=recipe.source + (recipe.silver_source if distils else ""),
        licence=recipe.licence,
        progress=Progress(sys.stderr),
        ranking=ranking or "learned",
    )


def silver_file(code: str, data: Path) -> Path:
    """A language's silver trees; the Icelandic ones with the tags in each form that input has."""
    trees = silver.silver_trees(code, data, BUILD)
    if code == "is":
        trees = [rewrite(one, *form) for one, form in zip(trees, cycle(GREYNIR_VARIANTS))]
    path = BUILD / f"{code}-silver-train.conllu"
    path.write_text("\n\n".join(trees) + "\n\n", encoding="utf-8", newline="\n")
    return path


def train_icelandic_tagger(data: Path) -> None:
    """Rewrites patterns/is/tagger.weights and its record."""
    folder = ROOT / "patterns" / "is"
    with tempfile.TemporaryDirectory() as scratch:
        corpus, support, ngrams = write_files(data / "is", Path(scratch))
        train_tagger(
            corpus,
            folder,
            folder,
            support=support,
            ngrams=ngrams,
            settings=Settings(epochs=3, runs=2),
            source="IceNLP's tagged news and IFD tag n-grams (Hrafn Loftsson; MIT); GreynirCorpus "
            "(Miðeind; CC BY 4.0); UD_Icelandic-PUD (Hildur Jónsdóttir), -Modern and -IcePaHC "
            "(CC BY-SA 4.0)",
            licence="CC BY-SA 4.0, https://creativecommons.org/licenses/by-sa/4.0/",
            progress=Progress(sys.stderr),
        )


def train_faroese_tagger(data: Path) -> None:
    """Rewrites patterns/fo/tagger.weights and its record."""
    folder = ROOT / "patterns" / "fo"
    train_tagger(
        data / "fo" / "sosialurin-train.vert.gz",
        folder,
        folder,
        settings=Settings(epochs=3, runs=2),
        source="The Sosialurin corpus (University of the Faroe Islands; revised by Hinrik "
        "Hafsteinsson)",
        licence="GPL 2, LGPL 2.1 or MPL 1.1, as the corpus",
        progress=Progress(sys.stderr),
    )


def train_czech_tagger(data: Path) -> None:
    """Rewrites patterns/cs/tagger.weights and its record."""
    folder = ROOT / "patterns" / "cs"
    with tempfile.TemporaryDirectory() as scratch:
        corpus, support = (
            czech_corpus.write_for_tagger(data / "cs", names, Path(scratch))
            for names in (czech_corpus.FREE, czech_corpus.NON_COMMERCIAL)
        )
        train_tagger(
            corpus,
            folder,
            folder,
            support=support,
            settings=Settings(epochs=3, runs=2),
            source="UD_Czech-CAC, also as converted for SIGMORPHON 2019, UD_Czech-CLTT and "
            "UD_Czech-Poetry (CC BY-SA 4.0); FicTree, by Tomáš Jelínek, Charles University, and "
            "the Faust part of UD_Czech-PDTC (CC BY-NC-SA 4.0)",
            licence=RECIPES["cs"].licence,
            progress=Progress(sys.stderr),
        )


TAGGERS = {
    "cs-tagger": train_czech_tagger,
    "is-tagger": train_icelandic_tagger,
    "fo-tagger": train_faroese_tagger,
}


@click.command(help=__doc__)
@click.argument("languages", nargs=-1, type=click.Choice([*SCORERS, *RECIPES, *TAGGERS]))
@data_option
def main(languages: tuple[str, ...], data: Path) -> None:
    for code in languages or (*SCORERS, *RECIPES, *TAGGERS):
        try:
            if code in TAGGERS:
                TAGGERS[code](data)
            else:
                train_ranking(code, data)
        except SetparseError as error:
            sys.exit(str(error))


if __name__ == "__main__":
    main()
