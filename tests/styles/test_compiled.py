"""Compiling and caching change nothing in UD output."""

import subprocess
import sys
from pathlib import Path

import pytest

import checked_engine
import setparse
from setparse.sentence import Reading, Sentence, Token

PACKAGE = Path(setparse.__file__).parent
UNCOMPILED = """
import sys
from importlib.machinery import FileFinder, SourceFileLoader
package, support, language, file = sys.argv[1:]
sys.path.insert(0, support)
from checked_engine import COMPILED_PACKAGES
for folder in (f"{package}/{name}" for name in COMPILED_PACKAGES):
    sys.path_importer_cache[folder] = FileFinder(folder, (SourceFileLoader, [".py"]))
import setparse
from setparse.styles import converter
assert converter.__file__.endswith(".py")
print(ascii([x.to("conllu") for x in setparse.load(language, style="ud").parse_file(file)]))
"""


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("cs", "Na rozdíl od Jana Nováka byli psi, kočky a koně v domě, i když (prý) pršelo."),
        ("is", "Hún mun vera, að því er hann segir, komin heim og farin að sofa."),
    ],
)
def test_the_plain_sources_give_the_same_trees(language, text, tmp_path):
    parser = setparse.load(language, style="ud")
    file = tmp_path / "tagged.vert"
    rows = [(word, *first[:2]) for word, (first, *_) in parser.parse_text(text)[0].sentence.tokens]
    file.write_text("".join("\t".join(row) + "\n" for row in rows), encoding="utf-8")
    support = Path(checked_engine.__file__).parent
    command = [sys.executable, "-c", UNCOMPILED, str(PACKAGE), str(support), language, str(file)]
    expected = ascii([parse.to("conllu") for parse in parser.parse_file(file)])
    assert subprocess.check_output(command, text=True).strip() == expected


def test_one_token_is_filled_as_each_sentence_demands():
    noun = Token("pes", (Reading("pes", "NNMS1-----A----", "NOUN"),))
    verb = Token("spí", (Reading("spát", "VB-S---3P-AA---", "VERB", "Number=Sing"),))
    parser = setparse.load("cs", style="ud")
    feats = [parser.parse(Sentence(tokens))[0].feats for tokens in ([noun], [noun, verb]) * 2]
    assert "Case=Nom" in feats[0]
    assert feats == [feats[0], ""] * 2
