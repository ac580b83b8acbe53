import re

import pytest

from eval.corpora.greynir import Sources, convert_trees, read_trees
from eval.corpora.greynir.variants import as_in_pud, only_tags, rewrite
from setparse.errors import InputError
from setparse.read import read_string

_TERMINAL = re.compile(r"([^\s()/]+)/([^\s()/]+)/([^\s()/]+)(?:/([^\s()/]+))?")


def convert(tree, ifd=()):
    """Terminals are written form/terminal/guess/lemma, with + between the words of one."""
    tagged = []

    def terminal(found):
        form, label, guess, lemma = (part and part.replace("+", " ") for part in found.groups())
        tagged.extend(zip(form.split(), guess.split(), strict=True))
        return f"({label} {form} (lemma {lemma or form}))"

    text = f"( (META (ID-LOCAL own.psd,.1)) {_TERMINAL.sub(terminal, tree)})"
    return convert_trees(read_trees([text], "own.psd"), Sources([tagged], ifd))


def words(tree, ifd=()):
    return convert(tree, ifd).sentences[0][1]


def arcs(tree):
    return " ".join(f"{w.form}:{w.label}:{w.head.index if w.head else 0}" for w in words(tree))


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        (
            """(S0 (IP (NP-SUBJ Mér/pfn/fp1eþ) (VP (VP líkar/so/sfg3en) (NP-OBJ bókin/no/nveng
               (CP-REL (C sem/stt/ct) (IP (VP (VP-AUX hefur/so/sfg3en/hafa)
               (VP selst/so_sagnb/sþmhen))))))) ./grm/pl)""",
            "Mér:nsubj:2 líkar:root:0 bókin:obj:2 sem:nsubj:6 hefur:aux:6 selst:acl:relcl:3"
            " .:punct:2",
        ),
        (
            """(S0 (IP (NP-SUBJ Anna+Lind/person/nven-s+nven-s) (VP (VP er/so/sfg3en/vera)
               (PP (P á+milli/fs/af+af) (NP húsa/no/nhfe ,/grm/pk trjáa/no/nhfe
               (C og/st/c) báta/no/nkfe)))))""",
            "Anna:nsubj:6 Lind:flat:name:1 er:cop:6 á:case:6 milli:fixed:4 húsa:root:0 ,:punct:8"
            " trjáa:conj:6 og:cc:10 báta:conj:6",
        ),
        (
            """(S0 (IP (NP-SUBJ Hún/pfn/fpven) (VP (VP fór/so/sfg3eþ) (ADVP út/ao/aa)
               (PP-DIR (P í/fs/af) (NP garð/no/nkeo)) (PP (P til/fs/af) (NP þess/fn/fahee
               (IP-INF (TO að/nhm/cn) (VP lesa/so_nh/sng)))))))""",
            "Hún:nsubj:2 fór:root:0 út:advmod:2 í:case:5 garð:obl:2 til:mark:9 þess:fixed:6"
            " að:fixed:6 lesa:advcl:2",
        ),
        (
            """(S0 (IP (NP-SUBJ Hann/pfn/fpken) (VP (VP (VP gaf/so/sfg3eþ) (NP-IOBJ mér/pfn/fp1eþ)
               (NP-OBJ te/no/nheo)) (C og/st/c) (VP (VP varð/so/sfg3eþ/verða)
               (NP-PRD glaður/lo/lkensf)))))""",
            "Hann:nsubj:2 gaf:root:0 mér:iobj:2 te:obj:2 og:cc:6 varð:conj:2 glaður:xcomp:6",
        ),
    ],
)
def test_arcs(tree, expected):
    assert arcs(tree) == expected


def test_the_tagger_wins_unless_there_is_evidence():
    tree = """(S0 (IP (NP-SUBJ Barnið/no_et_nf_hk_gr/nheog) (VP (VP sefur/so/sfg3en)
              (PP (P í/fs_þf/af) (NP höll/no_et_þf_kvk/nveþ))
              (PP (P við/fs_þf/af) (NP vog/no_et_þf_kk/nheo)))))"""
    tags = [word.tag for word in words(tree, ["vog 2 nkeo 2"])]
    assert tags == ["nheng", "sfg3en", "af", "nveþ", "af", "nkeo"]


def test_quotation_marks_come_back_and_the_result_is_conllu():
    tree = "( (S0 (IP (NP-SUBJ (no_et_nf_kk_gr Bíllinn (lemma bíll))) (VP (so flaug)))))"
    tagged = [("Bíllinn", "nkeng"), ("„", "pg"), ("flaug", "sfg3eþ"), ("“", "pg")]
    (sentence,) = read_string(convert_trees(read_trees([tree], ""), Sources([tagged])).conllu())
    assert sentence.words == [word for word, _ in tagged]
    assert sentence.tokens[0].readings[0][:3] == ("bíll", "nkeng", "NOUN")
    assert [row.head for row in sentence.annotations] == ["3", "3", "0", "3"]


def test_a_doubtful_tree_is_dropped_and_counted():
    result = convert("(S0 (IP (NP-SUBJ Ég/pfn/fp1en) (VP sef/so/sfg1en (NP-SUBJ þú/pfn/fp2en))))")
    assert (result.sentences, result.dropped) == ([], {"two subjects of one verb": 1})


def test_an_unclosed_tree_is_an_error():
    with pytest.raises(InputError, match=r"own.psd:2: the last tree is not closed"):
        list(read_trees(["( (S0", "(uh Já))"], "own.psd"))


def test_variants_of_a_sentence():
    rows = [
        "1 Hún hún PRON fpven _ 3 nsubj _ _",
        "2 hefur hafa VERB sfg3en _ 3 aux _ _",
        "3 búið búa VERB sþghen _ 0 root _ _",
        "4 í í ADP af _ 5 case _ _",
        "5 Vík Vík PROPN nveþ-s Case=Dat 3 obl _ _",
    ]
    sentence = "\n".join(["# sent_id = 1", *(row.replace(" ", "\t") for row in rows)])

    def columns(*variants):
        lines = rewrite(sentence, *variants).split("\n")[1:]
        return [" ".join(line.split("\t")[2:5]) for line in lines]

    assert rewrite(sentence) == sentence
    assert columns(as_in_pud)[1:4] == ["hafa AUX sfg3en", "búa VERB ssg", "í ADP aþ"]
    assert columns(only_tags)[3] == "_ _ af"
