import csv
import gzip
import io
import json
import math
import random
from collections import Counter

import pytest

from setparse.cli import options
from setparse.display import width_of
from setparse.read import pieces

PAIRS = "search 'v:verb GOVERNS v o:noun AS obj'"


def block(*rows, comments=""):
    """A sentence of CoNLL-U from rows of form, UPOS, head and label."""
    lines = (
        f"{number}\t{form}\t{form.lower()}\t{pos}\t_\t_\t{head}\t{label}\t_\t_\n"
        for number, (form, pos, head, label) in enumerate(rows, 1)
    )
    return comments + "".join(lines) + "\n"


def clause(subject, verb, thing, comments=""):
    rows = (subject, "NOUN", 2, "nsubj"), (verb, "VERB", 0, "root"), (thing, "NOUN", 2, "obj")
    return block(*rows, comments=comments)


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.fixture
def clauses(folder, monkeypatch):
    """Random clauses, in two files of many pieces."""
    monkeypatch.setitem(pieces.SIZES, "conllu", 1000)
    choose, nouns = random.Random(17).choice, ["cat", "dog", "fish", "bird"]
    made = [(choose(nouns), choose(["see", "eat", "fish"]), choose(nouns)) for _ in range(120)]
    texts = [clause(*one) for one in made]
    (folder / "a.conllu").write_text("".join(texts[:70]))
    (folder / "b.conllu.gz").write_bytes(gzip.compress("".join(texts[70:]).encode()))
    return made


@pytest.mark.parametrize("jobs", [1, 2])
def test_sentences_are_numbered_through_pieces_and_files(run, clauses, jobs):
    hits = records(run(f"{PAIRS} a.conllu b.conllu.gz --to json -j {jobs}"))
    assert [(hit["sentence"], hit["tokens"], hit["words"]) for hit in hits] == [
        (number, [1, 2], [verb, thing]) for number, (_, verb, thing) in enumerate(clauses)
    ]


@pytest.mark.parametrize("jobs", [1, 2])
def test_counts_equal_a_plain_calculation(run, clauses, jobs):
    words = Counter(word for one in clauses for word in one)
    expected = {
        (x, y): (n, pytest.approx(14 + math.log2(2 * n / (words[x] + words[y])), abs=0.005))
        for (x, y), n in Counter(one[1:] for one in clauses).items()
    }
    rows = records(run(f"{PAIRS} a.conllu b.conllu.gz --count lemma --to json -j {jobs}"))
    assert {(r["v.lemma"], r["o.lemma"]): (r["frequency"], r["logDice"]) for r in rows} == expected
    assert [r["frequency"] for r in rows] == sorted((n for n, _ in expected.values()), reverse=True)


def test_one_element_is_scored_against_all_the_hits(run):
    text = clause("cat", "eat", "fish") + clause("fish", "eat", "fish") + clause("a", "see", "cat")
    assert run(f"{PAIRS} --count o.form,o.Case", text).stdout.splitlines() == [
        "o.form  o.Case  frequency  logDice",
        "fish    _               2    13.42",
        "cat     _               1    12.68",
    ]


def test_an_absent_element_is_an_empty_cell_with_no_score(run):
    result = run("search 'a:adjective? verb' --count lemma --to tsv", clause("a", "b", "c"))
    assert result.stdout == "a.lemma\t1.lemma\tfrequency\tlogDice\n\tb\t1\t\n"


@pytest.mark.parametrize(("to", "end"), [("json", "\n"), ("text", "\n"), ("conllu", "\n\n")])
def test_a_limit_gives_the_first_hits(run, clauses, to, end):
    command = f"{PAIRS} a.conllu b.conllu.gz --to {to}"
    first = "".join(one + end for one in run(command).stdout.split(end)[:75])
    limited = run(f"{command} --limit 75 -j 2")
    assert (limited.exit_code, limited.stdout) == (0, first)


def test_each_file_of_a_folder_has_its_own_limit(run, clauses, folder):
    assert run(f"{PAIRS} a.conllu b.conllu.gz --to tsv --limit 2 -o out/").exit_code == 0
    rows = gzip.decompress((folder / "out" / "b.hits.tsv.gz").read_bytes()).decode().splitlines()
    assert [row.split("\t")[2] for row in rows] == ["place", "b.conllu.gz:1", "b.conllu.gz:5"]


def test_a_given_sentence_is_written_once_and_unchanged(run):
    sentence = (
        "# sent_id = a b\n# note\n1-2\tdel\t_\t_\t_\t_\t_\t_\t_\t_\n"
        "1\t_\t_\tNOUN\tx\tB=1|A=2\t0\troot\t0:root\tRule=mine\n"
        '2\t"\t"\tNOUN\t_\t_\t1\t_\t2.1:dep\tSpaceAfter=No\n'
        "2.1\tis\t_\t_\t_\t_\t_\t_\t0:root\t_\n\n"
    )
    text = sentence + block(("go", "VERB", 0, "root")) + sentence
    assert run("search noun --to conllu", text).stdout == sentence * 2


def test_a_spreadsheet_gets_no_formula_and_no_open_quote(run):
    things = ["=1+1", "+x", "-", "@sum", '"', 'a"b']
    text = "".join(clause("a", "b", thing, "# sent_id = =id\n") for thing in things)
    safe = ["'=1+1", "'+x", "'-", "'@sum", '"', 'a"b']
    for more, order in (("", list), ("--count o.form", sorted)):
        table = io.StringIO(run(f"{PAIRS} --to tsv {more}", text).stdout)
        rows = list(csv.DictReader(table, delimiter="\t"))
        assert order(row["o.form"] for row in rows) == order(safe)
        assert {row.get("sent_id", "'=id") for row in rows} == {"'=id"}


def test_a_concordance_is_aligned_and_harmless(run):
    subjects = ["a", "猫猫", "x\x1b[2J", "long" * 20]
    text = "".join(clause(one, "eats", "fish", "# sent_id = \x07\n") for one in subjects)
    lines = run(PAIRS, text).stdout.splitlines()
    assert [width_of(line.partition("[eats fish]")[0]) for line in lines] == [29] * 4
    assert all(line.isprintable() and line.endswith("  \\x07") for line in lines)
    assert "\x1b[1;31m[eats fish]\x1b[0m" in run(f"{PAIRS} --color always", text).stdout


def test_no_color_switches_a_terminals_colour_off(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert options.is_coloured("auto", "/dev/tty")
    monkeypatch.setenv("NO_COLOR", "1")
    assert not options.is_coloured("auto", "/dev/tty")


def test_a_treebank_loads_no_grammar(run, clauses, monkeypatch):
    monkeypatch.setattr(options, "load", None)
    assert len(run(f"{PAIRS} a.conllu").stdout.splitlines()) == 70


def test_a_later_sentence_without_a_tree_is_parsed(run, folder):
    bare = block(("dogs", "NOUN", "_", "_"), ("bark", "VERB", "_", "_"))
    (folder / "mixed.conllu").write_text(clause("a", "b", "c") + bare)
    hits = records(run("search verb mixed.conllu --to json"))
    assert [(hit["sentence"], hit["words"]) for hit in hits] == [(0, ["b"]), (1, ["bark"])]
    refused = run("search verb mixed.conllu --trees given")
    assert refused.exit_code == 2
    assert "mixed.conllu:5: this sentence has no tree" in refused.stderr


def test_a_phrase_takes_the_place_of_the_query(run, clauses, folder):
    run("search --phrase NP a.conllu --count form -o phrases.jsonl")
    rows = map(json.loads, (folder / "phrases.jsonl").read_text().splitlines())
    nouns = Counter(noun for one in clauses[:70] for noun in one[::2])
    assert {row["form"]: row["frequency"] for row in rows} == nouns


@pytest.mark.parametrize("more", ["", "--count lemma", "--to conllu"])
def test_no_hit_is_status_1(run, clauses, more):
    result = run(f"search 'verb GOVERNS 0 AS iobj' a.conllu {more}")
    assert (result.exit_code, result.stdout) == (1, "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "give a QUERY"),
        ("nuon in.vert", "^\nhint: did you mean noun?"),
        ("in.vert", "the query comes first"),
        ("adjective noun in.vert", "put the whole query in quotes"),
        ("noun --phrase NP in.vert", "take no query"),
        ("--rule a --phrase NP in.vert", "exclude each other"),
        ("noun missing.vert", "does not exist"),
        ("noun in.vert --count lema", "did you mean lemma?"),
        ("n:noun in.vert --count v.lemma", "choose from n"),
        ("n:noun in.vert --count n", "as in n.lemma"),
        ("noun in.vert --count lemma --to conllu", "--count writes a table"),
        ("noun in.vert -o in.vert", "would overwrite"),
    ],
)
def test_bad_usage_is_status_2(run, arguments, message):
    result = run(f"search {arguments}")
    assert result.exit_code == 2
    assert message in result.stderr
