"""The plain tokeniser with the shipped languages' settings, and with a user's."""

import pytest

import setparse
from setparse.analyse import load_tokeniser
from setparse.errors import PatternError
from setparse.grammar.language import Language, load_language
from setparse.read import read_string


def split(text, language):
    tokeniser = load_tokeniser(language, lambda: True)
    return " | ".join(" ".join(s.words) for s in read_string(text, "text", tokeniser=tokeniser))


@pytest.fixture(scope="module")
def czech():
    return load_language("cs")


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("Přišel prof. MUDr. Novák. Sedl si.", "Přišel prof . MUDr . Novák . | Sedl si ."),
        ("Tzv. Velký třesk, viz str. 5.", "Tzv . Velký třesk , viz str . 5 ."),
        ("Má psy, kočky atd. Je rád.", "Má psy , kočky atd . | Je rád ."),
        ("Dal to nám. Pak šel.", "Dal to nám . | Pak šel ."),
        ("Je Ph.D. Učí.", "Je Ph . D . | Učí ."),
        ("Píše J. K. Tyl. Čte.", "Píše J . K . Tyl . | Čte ."),
        ("Má vitamin C. Ten pomáhá.", "Má vitamin C . | Ten pomáhá ."),
        ("Dne 5. 6. 2024 a 7.8.2024. Pak ne.", "Dne 5 . 6 . 2024 a 7 . 8 . 2024 . | Pak ne ."),
        ("Od 5.6. do 1. října.", "Od 5 . 6 . do 1 . října ."),
        ("Byl na 3. Pražském jaru.", "Byl na 3 . Pražském jaru ."),
        ("Bylo mu 25. Odešel.", "Bylo mu 25 . | Odešel ."),
        ("Karel IV. Lucemburský vládl.", "Karel IV . Lucemburský vládl ."),
        ("Vládl Karel IV. Stavěl.", "Vládl Karel IV . | Stavěl ."),
        ("Je 3,14 a 1,2,3 v 10:30.", "Je 3,14 a 1 , 2 , 3 v 10 : 30 ."),
        ("„Jdeš?“ řekl. „Ano.“ Šli.", "„ Jdeš ? “ řekl . | „ Ano . “ | Šli ."),
        ("„Stůj!“ – křikl.", "„ Stůj ! “ – křikl ."),
        ("Je-li česko-německý e-mail", "Je - li česko - německý e-mail"),
        ("Přijel Pan Ki-mun.", "Přijel Pan Ki-mun ."),
        ("No... snad. Ne… Ano.", "No . . . snad . | Ne … | Ano ."),
        ("Padl.[12] Vstal.", "Padl . [ 12 ] | Vstal ."),
        ("Viz https://a.cz/b-c, Mapy.cz.", "Viz https://a.cz/b-c , Mapy.cz ."),
    ],
)
def test_czech(czech, text, tokens):
    assert split(text, czech) == tokens


@pytest.mark.parametrize("space", [" ", "\xa0", "\u202f", "\n"])
def test_spaced_thousands_are_one_token(czech, space):
    text = f"Roku 2020 100 lidí dalo 1{space}250,50 Kč"
    [sentence] = read_string(text, "text", tokeniser=load_tokeniser(czech, lambda: True))
    assert sentence.words == ["Roku", "2020", "100", "lidí", "dalo", "1 250,50", "Kč"]
    assert sentence.comments == ["# text = Roku 2020 100 lidí dalo 1 250,50 Kč"]


def test_a_faroese_abbreviation_keeps_its_stop():
    text = "Hr. Dam kom kl. 9 við fiski o.s.fr. til Jógvan. Hann fekk 5 kr. Tað er alt."
    assert split(text, load_language("fo")) == (
        "Hr. Dam kom kl. 9 við fiski o.s.fr. til Jógvan . | Hann fekk 5 kr. | Tað er alt ."
    )


@pytest.mark.parametrize(("name", "tokens"), [("cs", "xyz . Jón"), ("is", "xyz. Jón")])
def test_a_folder_adds_abbreviations(tmp_path, name, tokens):
    (tmp_path / "language.toml").write_text(f'format = 1\nextends = "{name}"\n')
    (tmp_path / "abbreviations.txt").write_text("xyz.  # a title\n")
    language = setparse.load(tmp_path, "manual").language
    assert split("Kom xyz. Jón", language) == f"Kom {tokens}"


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("abbreviations.txt", "etc.\nDr", "abbreviations.txt:2.*Dr is no abbreviation"),
        ("tokeniser.toml", "split_stop = true", "unknown key split_stop"),
        ("tokeniser.toml", "whole = ['(']", "whole is not a regular expression"),
        ("tokeniser.toml", "whole = ['a*']", "matches an empty token"),
    ],
)
def test_bad_settings(tmp_path, name, content, message):
    (tmp_path / name).write_text(content)
    with pytest.raises(PatternError, match=message):
        split("a", Language(folders=(tmp_path,)))
