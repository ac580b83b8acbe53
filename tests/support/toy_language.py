"""A three-rule grammar and a tiny treebank, for the commands that report on a grammar."""

from pathlib import Path

ADJECTIVE = "AAFS1----1A----"
NOUN = "NNFS1-----A----"
OBJECT = "NNFS4-----A----"
VERB = "VB-S---3P-AA---"

GRAMMAR = f"""\
::: dependencies :::
RULE attribute
TMPL: adjective ... noun  MARK 0 DEP 2  LABEL Atr  PROB 400
EXAMPLE: malá/{ADJECTIVE} kočka/{NOUN} => malá -> kočka AS Atr

RULE subject
TMPL: noun verb  MARK 0 DEP 1  LABEL Sb

RULE predicate
TMPL: verb  MARK 0 ROOT  LABEL Pred
"""
OBJECT_RULE = "RULE object\nTMPL: verb noun  MARK 1 DEP 0  LABEL Obj\n"
VERTICAL = f"malá\t{ADJECTIVE}\nkočka\t{NOUN}\nvidí\t{VERB}\nmyš\t{OBJECT}\n\n"


def conllu(*words: tuple[str, str, int | str, str]) -> str:
    """One sentence, from the word, tag, head and label of each token."""
    lines = (
        f"{number}\t{word}\t{word}\t_\t{tag}\t_\t{head}\t{label}\t_\t_\n"
        for number, (word, tag, head, label) in enumerate(words, 1)
    )
    return "".join(lines) + "\n"


# The grammar misses the label of myš, and the head of the second malá.
GOLD = conllu(
    ("malá", ADJECTIVE, 2, "Atr"),
    ("kočka", NOUN, 3, "Sb:agent"),
    ("vidí", VERB, 0, "Pred"),
    ("myš", OBJECT, 3, "Obj"),
) + conllu(
    ("spí", VERB, 0, "Pred"),
    ("kočka", NOUN, 1, "Sb"),
    ("malá", ADJECTIVE, 2, "Atr"),
    (".", "Z:-------------", 1, "AuxK"),
)


def write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path
