"""A loaded file's score, its sentences' errors, and what the edits changed, as JSON data."""

import re

from setparse.display import counted
from setparse.evaluate.comparison import compare
from setparse.evaluate.gold import Arc, given_arcs
from setparse.evaluate.report import Comparison, Scores
from setparse.trees.hybrid import HybridTree
from setparse.workbench.corpus import Corpus, Study, corpus_of, run_of
from setparse.workbench.view import Data

# How many malformed sentences are named.
_SHOWN_FAULTS = 20
_SENT_ID = re.compile(r"#\s*sent_id\s*=\s*(.*)")


def listing(study: Study) -> Data:
    """The scores of a parsed file, and a row for each sentence."""
    corpus, before, after = corpus_of(study), run_of(study, edited=False), run_of(study)
    scores, comparison = Scores(), Comparison()
    numbers: dict[str, int] = {}
    rows = []
    for gold, old, tree in zip(corpus.gold, before.trees, after.trees, strict=True):
        row = _row(tree, numbers) | _errors(gold, tree, scores)
        rows.append(row | _changes(gold, old, tree, comparison) if study.edits else row)
    return {
        "name": corpus.name,
        "style": after.style,
        "score": _score(scores),
        "before": _score(comparison.scores),
        "rules": list(numbers),
        "sentences": rows,
        "notes": _notes(corpus),
    }


def _row(tree: HybridTree, numbers: dict[str, int]) -> Data:
    def number(rule: str) -> int:
        return numbers.setdefault(rule, len(numbers))

    ids = filter(None, map(_SENT_ID.match, tree.sentence.comments))
    return {
        "id": next((found[1] for found in ids), None),
        "words": tree.sentence.words,
        "rules": list(map(number, tree.rules)),
        "label_rules": {token: number(rule) for token, rule in tree.label_rules.items()},
    }


def _errors(gold: list[Arc] | None, tree: HybridTree, scores: Scores) -> Data:
    """The words with a wrong head, and those with only a wrong label. Adds to the scores."""
    if gold is None:
        return {"wrong_heads": None, "wrong_labels": None}
    heads, labels = [], []
    for token, (right, given) in enumerate(zip(gold, given_arcs(tree), strict=True)):
        scores.add(right, given)
        if right.head != given.head:
            heads.append(token)
        elif right != given:
            labels.append(token)
    return {"wrong_heads": heads, "wrong_labels": labels}


def changed_words(old: HybridTree, new: HybridTree) -> list[int]:
    """The words whose head or label differs between two trees of a sentence."""
    was = dict(enumerate(zip(old.heads, old.labels, strict=True)))
    arcs = enumerate(zip(new.heads, new.labels, strict=True))
    return [token for token, arc in arcs if was.get(token) != arc]


def _changes(
    gold: list[Arc] | None, old: HybridTree, new: HybridTree, comparison: Comparison
) -> Data:
    """The words whose arcs differ, and the verdict that `setparse eval --against` would give."""
    changed = changed_words(old, new)
    change = "changed" if changed else None
    mended: list[int] = []
    broken: list[int] = []
    if gold is not None:
        own = Comparison(comparison.scores)
        compare(own, gold, old, new)
        for name, found in ("mended", own.mended), ("broken", own.broken), ("traded", own.traded):
            if found:
                change = name
                for word in found[0].words:
                    (mended if word.mended else broken).append(word.token)
    return {"change": change, "changed": changed, "mended": mended, "broken": broken}


def _score(scores: Scores) -> Data | None:
    return {"uas": scores.uas, "las": scores.las, "words": scores.words} if scores.words else None


def _notes(corpus: Corpus) -> list[str]:
    notes = corpus.tally.notes()
    unscored = corpus.gold.count(None)
    if corpus.gold_faults or 0 < unscored < len(corpus.gold):
        notes.append(f"the score leaves out {counted(unscored, 'sentence')} with no sound gold")
    faults = corpus.tally.errors + corpus.gold_faults
    return notes + [str(error) for error in faults[:_SHOWN_FAULTS]]
