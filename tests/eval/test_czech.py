import pytest

from eval.corpora.czech_corpus import classic_lemma, classic_tag, fitting
from eval.measure.czech import official_scores, plain_text


@pytest.mark.parametrize(
    ("word", "given", "classic"),
    [
        ("přišla", "VpFS----R-AA---", "VpQW---XR-AA---"),
        ("přišly", "VpTP----R-AAP-1", "VpTP---XR-AA---"),
        ("se", "P7--4----------", "P7-X4----------"),
        ("kterému", "P4NS3----------", "P4ZS3----------"),
        ("oni", "PPMP1--3-------", "PPMP1--3-------"),
        ("bych", "Vc----------Ic-", "Vc-S---1-------"),
        ("EU", "BNXXX-----A----", "NNXXX-----A---8"),
    ],
)
def test_tags_are_respelt_as_classic_ones(word, given, classic):
    assert classic_tag(word, given) == classic


def test_a_passive_participle_has_its_adjective_as_lemma():
    assert classic_lemma("Nevydán", "vydat", "VsYS---XX-NP---") == "vydaný"


def test_a_partial_tag_stands_for_the_readings_that_fit():
    offered = ["NNMS1-----A----", "NNIS1-----A----", "NNIS4-----A----", "NNIXX-----A----"]
    assert fitting("NNYS1-----A----", offered) == offered[:2]
    assert fitting("NNFS1-----A----", offered) == []


def test_documents_are_parted_by_a_blank_line():
    conllu = "# newdoc\n# text = A.\n\n# text = B.\n\n# newdoc id = 2\n# text = C.\n"
    assert plain_text(conllu) == "A. B. \n\nC.\n"


def test_only_class_gender_number_and_case_count_in_a_tag():
    def conllu(tag):
        return f"1\tpes\tpes\tNOUN\t{tag}\t_\t0\troot\t_\t_\n\n"

    gold = conllu("NNMS1-----A----")
    assert official_scores(gold, conllu("NNMS1-----A---8"))["XPOS"] == 100
    assert official_scores(gold, conllu("NNIS1-----A----"))["XPOS"] == 0
