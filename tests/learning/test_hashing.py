"""Saved weights depend on these values. A change that alters one breaks users' files."""

import pytest

from setparse.learning.hashing import hash_atoms, ranking_code, tagging_code
from setparse.tagging import features, layout


@pytest.mark.parametrize(
    ("text", "ranking", "tagging"),
    [
        ("", 0, 0),
        ("a", 976088976, 976088977),
        ("pes", 512590729, 512590729),
        ("hús", 650531735, 650531735),
        ("kůň", 1000761164, 1000761165),
    ],
)
def test_the_two_codes_differ_in_their_lowest_bit(text, ranking, tagging):
    assert (ranking_code(text), tagging_code(text)) == (ranking, tagging)


def test_the_hash_of_atoms():
    assert hash_atoms(1, 2, 3, 4) % 2**22 == 465692
    assert hash_atoms(2**30 - 1, -7, 0, 2**30 - 1) % 2**22 == 2654129


def test_the_taggers_layout_agrees_with_the_names_in_templates():
    for name in features.READING[: layout.LEMMA_SHARE + 1]:
        assert getattr(layout, name.upper()) == features.READING.index(name)
    assert len(features.PAIR) == layout.SINCE_GOVERNOR + 1
    assert len(features.PLACES) == layout.ATOM_ROWS
