from eval.corpora.brno import to_brno
from setparse.read.tokens import sentence_from


def test_tags_are_converted_and_a_set_of_genders_is_settled_by_the_nearest_noun():
    sentence = sentence_from(
        [
            ("Koťata", "kotě", "NNNP1-----A----"),
            ("by", "být", "Vc-------------"),
            ("spala", "spát_:T", "VpQW---XR-AA---"),
            ("v", "v-1", "RR--6----------"),
            ("Opavě", "Opava_;G", "NNFS6-----A----"),
            (".", ".", "Z:-------------"),
        ]
    )
    assert [token.readings[0][:2] for token in to_brno(sentence).tokens] == [
        ("kotě", "k1gNnPc1"),
        ("by", "kYmC"),
        ("spát", "k5eAaImAgNnP"),
        ("v", "k7c6"),
        ("Opava", "k1gFnSc6"),
        (".", "kIx."),
    ]
