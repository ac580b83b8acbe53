import pytest

import setparse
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


@pytest.mark.parametrize(
    ("tagged", "expected"),
    [
        ("toho/ten/PDZS2 hradu/hrad/NNIS2", "k3xDgInSc2 k1gInSc2"),
        ("bez/bez/RR--2 toho/ten/PDZS2", "k7c2 k3xDgNnSc2"),
        ("dům/dům/NNIS1 ,/,/Z: který/který/P4YS1", "k1gInSc1 kIx, k3yRgInSc1"),
        ("spal/spát/VpYS---XR-AA", "k5eAmAgMnS"),
        ("hořely/hořet/VpTP---XR-AA lesy/les/NNIP1", "k5eAmAgInP k1gInPc1"),
        ("nebudu/být/VB-S---1F-NA", "k5eNmBp1nS"),
        ("abych/aby/J,-S---1 že/že/J,", "kYmCp1nS k8xS"),
        ("rád/rád/ACYS------A lépe/dobře/Dg-------2A", "k2eAgMnSc1d1 k6eAd2"),
        ("tzv/takzvaný/AAXXX----1A---8 5/5/C= „/„/Z:", 'kA k4 kIx"'),
    ],
)
def test_the_tagger_writes_brno_tags(converter, tagged, expected):
    rows = (token.split("/") for token in tagged.split())
    sentence = sentence_from([(word, lemma, tag.ljust(15, "-")) for word, lemma, tag in rows])
    assert [token.readings[0].tag for token in converter(sentence).tokens] == expected.split()


@pytest.fixture(scope="module")
def converter():
    return setparse.load("cs", ranking="manual").tag_converter("brno")
