import pytest

from eval.corpora.czech_prague import to_prague


def converted(words):
    """Each word is form/UPOS/head/relation, and comes back as form/head/function."""
    lines = []
    for number, word in enumerate(words.split(), 1):
        form, upos, head, relation = word.split("/")
        lines.append("\t".join([str(number), form, "_", upos, "_", "_", head, relation, "_", "_"]))
    text = to_prague("\n".join(lines))
    rows = [line.split("\t") for line in text.split("\n")] if text else []
    return " ".join(f"{row[1]}/{row[6]}/{row[7]}" for row in rows)


@pytest.mark.parametrize(
    ("ud", "prague"),
    [
        (
            "Spí/VERB/0/root v/ADP/3/case lese/NOUN/1/obl ./PUNCT/1/punct",
            "Spí/0/Pred v/1/AuxP lese/2/Adv ./0/AuxK",
        ),
        (
            "Pes/NOUN/3/nsubj je/AUX/3/cop malý/ADJ/0/root a/CCONJ/5/cc zlý/ADJ/3/conj",
            "Pes/2/Sb je/0/Pred malý/4/Pnom_Co a/2/Coord zlý/4/Pnom_Co",
        ),
        (
            "Vím/VERB/0/root ,/PUNCT/4/punct že/SCONJ/4/mark prší/VERB/1/ccomp",
            "Vím/0/Pred ,/3/AuxX že/1/AuxC prší/3/Obj",
        ),
        (
            "Pan/NOUN/3/nsubj Novák/PROPN/1/flat má/VERB/0/root "
            "pět/NUM/5/nummod:gov koz/NOUN/3/obj",
            "Pan/2/Atr Novák/3/Sb má/0/Pred pět/3/Obj koz/4/Atr",
        ),
        ("Ale/CCONJ/2/cc prší/VERB/0/root", "Ale/0/Coord prší/1/Pred_Co"),
        ("Krásný/ADJ/2/amod den/NOUN/0/root", ""),
    ],
)
def test_ud_trees_become_prague_trees(ud, prague):
    assert converted(ud) == prague
