"""Induces the Faroese stem lists, and measures them: python eval/faroese_stems.py DATA/fo"""

import argparse
from collections import Counter
from pathlib import Path

import faroese_evidence as evidence
from faroese_evidence import Form, genderless
from faroese_induction import Prior, choices, fit, vote, with_irregular

from setparse.analyse.classes import Classes
from setparse.analyse.inflection import Inflection
from setparse.analyse.settings import Table
from setparse.analyse.stems import Stem, read_stems

FOLDER = Path(__file__).resolve().parent.parent / "patterns" / "fo" / "morphology"
# A stem with no more tokens than this is rare.
RARE = 2
HELD_OUT = 0.1
# The closed classes list these in full.
AUXILIARIES = {"vera", "hava", "kunna", "skula", "vilja", "mega", "munna", "verða"}
HEADERS = {
    "unimorph": "unimorph/fao; CC BY-SA 3.0",
    "oft": "the lemmas of UD_Faroese-OFT (Tyers and others); CC BY-SA 4.0",
    "sosialurin": "the Sosialurin corpus; GPL 2, LGPL 2.1 or MPL 1.1",
    "rare": "one or two tokens of the Sosialurin corpus; GPL 2, LGPL 2.1 or MPL 1.1",
}


def from_unimorph(classes: Classes, path: Path, written: list[Stem]) -> list[Stem]:
    taken = {(stem.lemma, _start(classes, stem)[0]) for stem in written}
    stems = []
    total = regular = kept = 0
    for (lemma, start), forms in evidence.unimorph(path).items():
        total += len(forms)
        if stem := fit(classes, lemma, start, forms):
            regular += len(forms & {(genderless(t), f) for t, f in stem.paradigm(classes)})
            kept += len(forms)
            if (lemma, start) not in taken and lemma not in AUXILIARIES:
                stems.append(with_irregular(classes, stem, forms))
    print(f"UniMorph: {total} forms; {regular / total:.1%} by class, {kept / total:.1%} in all")
    return stems


def from_treebank(
    classes: Classes, path: Path, known: list[Stem], tokens: Counter[Form]
) -> list[Stem]:
    """The treebank gives the lemma; its ending and the tagged forms choose the class."""
    prior = Prior(known)
    taken = {(stem.lemma, _start(classes, stem)) for stem in known}

    def score(stem: Stem) -> float:
        return prior(stem) + 4 * len({cell[1] for cell in stem.paradigm(classes) if cell in tokens})

    best = (
        max(choices(classes, lemma, start), key=score, default=None)
        for lemma, start in sorted(evidence.treebank_lemmas(path) - taken)
        if lemma not in AUXILIARIES
    )
    return [stem for stem in best if stem]


def from_corpora(
    classes: Classes, data: Path, known: list[Stem], tokens: list[Form]
) -> dict[str, list[Stem]]:
    counts = Counter(tokens)
    treebank = from_treebank(classes, data / "ud-oft-train.conllu.gz", known, counts)
    words = evidence.word_counts(data / "ud-farpahc-train.conllu.gz", 1)
    words.update(form for _, form in tokens)
    voted = vote(classes, known + treebank, counts, words)
    return {
        "oft": treebank,
        "sosialurin": [stem for stem, count in voted if count > RARE],
        "rare": [stem for stem, count in voted if count <= RARE],
    }


def measure(classes: Classes, data: Path, known: list[Stem], tokens: list[Form]) -> None:
    cut = round(len(tokens) * (1 - HELD_OUT))
    lists = from_corpora(classes, data, known, tokens[:cut])
    source = Inflection(classes, known + [stem for stems in lists.values() for stem in stems])
    held = [(tag, source.candidates(form, False)) for tag, form in tokens[cut:]]
    covered = sum(bool(found) for _, found in held) / len(held)
    right = sum(any(c[1] == tag for c in found) for tag, found in held) / len(held)
    print(f"Held out: {len(held)} tokens; {covered:.1%} analysed, {right:.1%} with the gold tag")


def _start(classes: Classes, stem: Stem) -> str:
    tag = next(iter(classes.by_name[stem.class_name].cells))
    return tag[:5] if tag[0] == "N" else tag[0]


def _auxiliary_forms(data: Path) -> set[str]:
    lexemes = evidence.unimorph(data / "unimorph.tsv.gz")
    listed = {form for lemma in AUXILIARIES for _, form in lexemes.get((lemma, "V"), ())}
    rows = evidence.rows(data / "ud-oft-train.conllu.gz")
    return listed | {row[1].lower() for row in rows if row[2] in AUXILIARIES}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of Faroese data")
    parser.add_argument("--measure", action="store_true", help="hold out a tenth; write nothing")
    options = parser.parse_args()
    classes = Classes(Table.read(FOLDER / "inflection.toml", [FOLDER]))
    written = list(read_stems(FOLDER / "stems-irregular.txt", classes))
    listed = from_unimorph(classes, options.data / "unimorph.tsv.gz", written)
    closed = _auxiliary_forms(options.data)
    tokens = evidence.sosialurin(options.data / "sosialurin-train.vert.gz")
    tokens = [(tag, form) for tag, form in tokens if tag[0] != "V" or form not in closed]
    if options.measure:
        measure(classes, options.data, written + listed, tokens)
        return
    lists = {"unimorph": listed, **from_corpora(classes, options.data, written + listed, tokens)}
    for name, stems in lists.items():
        header = f"# Made by eval/faroese_stems.py from\n# {HEADERS[name]}."
        lines = [header, *sorted(stem.line() for stem in stems)]
        (FOLDER / f"stems-{name}.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
        print(f"stems-{name}.txt: {len(stems)} stems")


if __name__ == "__main__":
    main()
