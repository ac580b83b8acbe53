"""Convert Prague-tagged CoNLL-U to Brno tags, as a Brno tagger would write them.

    python -m eval.corpora.brno treebank.conllu > brno.conllu

What Brno tags cannot say is lost: short forms, most lemma notes, and sets of genders or numbers.
The rules are those of `setparse tag --lang cs --tagset brno`. The trees are copied.
"""

import argparse
import sys
from dataclasses import replace
from functools import cache

from setparse.analyse import load_analyser
from setparse.analyse.conversion import Conversion
from setparse.errors import SetparseError
from setparse.grammar.language import load_language
from setparse.morphology.tagset import load_tagset
from setparse.read import read_sentences
from setparse.sentence import Reading, Sentence, Token

PRAGUE = load_tagset("prague")
# A tag's position, from 0, for the aspect, which older treebanks note in the lemma.
ASPECT = 12


@cache
def _conversion() -> Conversion:
    analyser = load_analyser(load_language("cs"))
    assert analyser is not None
    return analyser.conversion("brno")


def to_brno(sentence: Sentence) -> Sentence:
    """A copy with Brno tags, bare lemmas and no UPOS or FEATS."""
    plain = [Token(token.word, tuple(map(_plain, token.readings))) for token in sentence.tokens]
    convert = _conversion().convert
    tokens = [
        Token(token.word, tuple(r._replace(tag=convert(plain, index, r)) for r in token.readings))
        for index, token in enumerate(plain)
    ]
    return replace(sentence, tokens=tokens)


def _plain(reading: Reading) -> Reading:
    """The reading with a bare lemma, as Brno has it, and a verb's aspect in its tag."""
    tag = reading.tag.ljust(15, "-")
    if tag.startswith("V"):
        aspects = PRAGUE.decode(reading).get("Aspect", frozenset())
        aspect = "B" if len(aspects) > 1 else min(aspects, default="-")[0]
        tag = tag[:ASPECT] + aspect + tag[ASPECT + 1 :]
    return Reading("by" if tag.startswith("Vc") else PRAGUE.bare_lemma(reading.lemma), tag)


def _conllu(sentence: Sentence) -> str:
    lines = [*sentence.comments, *sentence.extra_lines.get(0, ())]
    for number, token in enumerate(sentence.tokens, 1):
        lemma, tag = token.readings[0][:2]
        columns = (str(number), token.word, lemma or "_", "_", tag, "_")
        lines.append("\t".join(columns + sentence.annotations[number - 1]))
        lines += sentence.extra_lines.get(number, ())
    return "\n".join(lines) + "\n\n"


def main() -> int:
    parser = argparse.ArgumentParser(description="Convert Prague-tagged CoNLL-U to Brno tags.")
    parser.add_argument("files", nargs="*", default=["-"], help="default: standard input")
    try:
        for name in parser.parse_args().files:
            for sentence in read_sentences(name, "conllu"):
                sys.stdout.buffer.write(_conllu(to_brno(sentence)).encode())
    except SetparseError as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
