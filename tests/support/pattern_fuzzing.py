"""Damages the shipped pattern files, and runs what still loads.

For a long run: python tests/support/pattern_fuzzing.py FIRST_SEED LAST_SEED
"""

import re
import sys
import traceback
from functools import cache
from random import Random

from setparse import Parser, PatternError, Sentence
from setparse.grammar.builder import build_grammar
from setparse.grammar.language import Language, load_language, prelude_file
from setparse.grammar.statements import Statement, read_statements, split_statements
from setparse.lint import lint

_PIECE = re.compile(r"\w+|\W")
_PRELUDE = read_statements(prelude_file())
_ODD = [*"\\\t\n\n #[]()|&!*+?/@$<>:;=²٣{}\u2028\u00a0", "9" * 30, "...", ":::", "0", "1", "2", "3"]


@cache
def _shipped(code: str) -> tuple[Language, list[Statement], list[str]]:
    """The language; what its rules may refer to; and its statements, each with its examples."""
    language = load_language(code)
    definitions, texts = [], []
    for file in language.files:
        previous = ""
        for statement in read_statements(file):
            text = "".join(line.code + "\n" for line in statement.lines)
            if statement.keyword in ("CLASS", "LIST"):
                definitions.append(statement)
            if statement.keyword in ("EXAMPLE:", "MESSAGE", "$", "MATCH") or previous == "RULE":
                texts[-1] += text
            else:
                texts.append(text)
            previous = statement.keyword
    notes = {note for rule in language.grammar.rules for _, note in rule.notes}
    brackets = {line.name for line in language.grammar.brackets}
    # A rule may test a note or a bracket only if some line makes it.
    makers = [f"TMPL: [word unheard] NOTE 0 {note}" for note in sorted(notes)]
    makers += [f"BRACKET {name} = [word unheard]" for name in sorted(brackets)]
    definitions += split_statements("\n".join(makers), "makers.set")
    return language, definitions, texts


def _kind(piece: str) -> tuple[bool, ...]:
    return piece[0].isdigit(), piece.isupper(), piece.islower(), piece.isspace()


def _damaged(text: str, spare: str, random: Random) -> str:
    split = random.choice([_PIECE.findall, lambda text: re.findall(r"\S+\s*", text)])
    pieces, spares = split(text), split(spare)
    for _ in range(random.choice([1, 1, 1, 2, 4])):
        at = random.randrange(len(pieces) + 1)
        new = random.choices(random.choice([spares, spares, _ODD]), k=random.randint(0, 2))
        # A piece of the same kind often leaves a grammar that loads, and is odd.
        if at < len(pieces) and random.random() < 0.5:
            pieces[at] = random.choice(
                [p for p in pieces + spares if _kind(p) == _kind(pieces[at])]
            )
            continue
        pieces[at : at + random.choice([0, 1, 1, 3])] = new
    return "".join(pieces)


def try_damaged(seed: int) -> bool:
    """Whether the seed's grammar loaded."""
    random = Random(seed)
    code = random.choice(["cs", "is", "fo"])
    texts = _shipped(code)[2]
    at = random.randrange(len(texts))
    layer = next((text for text in texts[at::-1] if text.startswith(":::")), "")
    chosen = [layer.partition(" before ")[0] + "\n", *texts[at : at + 3]]
    victim = random.randrange(len(chosen))
    chosen[victim] = _damaged(chosen[victim], "".join(chosen) + random.choice(texts), random)
    return try_text("".join(chosen), code)


def _name(statement: Statement) -> str:
    return statement.lines[0].code.split()[-1 if statement.keyword == "TMPL:" else 1].lstrip("*")


def _definitions_for(text: str, code: str) -> list[Statement]:
    """Only those that the text may need, since the others would take most of the time."""
    definitions = _shipped(code)[1]
    names, size = set(re.findall(r"[\w-]+", text)), 0
    while size < len(names):
        size = len(names)
        needed = [each for each in definitions if _name(each) in names]
        for line in (line for each in needed for line in each.lines):
            names.update(re.findall(r"[\w-]+", line.code))
    return needed if size else []


def try_text(text: str, code: str = "cs") -> bool:
    """Raises anything but a PatternError with a place."""
    shipped = _shipped(code)[0]
    try:
        files = [_PRELUDE, _definitions_for(text, code), split_statements(text, "fuzz.set")]
        grammar = build_grammar(files)
        tagsets = shipped.tagsets
        language = Language(code, (), (), tagsets, tagsets, 20, code != "cs", "prague", grammar)
        _run(Parser(language), shipped)
    except PatternError as error:
        if not (error.line and error.hint and 1 <= error.column <= len(error.text) + 1):
            raise
        return False
    except BaseException as error:
        error.add_note(text)
        raise
    return True


def _run(parser: Parser, shipped: Language) -> None:
    grammar = parser.language.grammar
    lint(parser).text()
    rules = [*grammar.rules, *shipped.grammar.rules[::97]]
    for example in (example for rule in rules for example in rule.examples):
        parse = parser.parse_example(Sentence(list(example.tokens)))
        for format in ("conllu", "ptb", "json", "cg", *["brackets"] * bool(grammar.brackets)):
            parse.to(format)
        if grammar.conversions:
            parse.to("conllu", style="ud")
        repr((parse.matches, parse.findings))


if __name__ == "__main__":
    loaded = 0
    for seed in range(*map(int, sys.argv[1:])):
        try:
            loaded += try_damaged(seed)
        except Exception:
            print(f"seed {seed}: {traceback.format_exc(limit=-3)}")
    print(f"{loaded} loaded")
