"""The clues that compare a corrected sentence, parsed anew, with what was written."""

from collections.abc import Collection, Iterator, Sequence
from math import log

from setparse.check.clues import (
    CHANCE_SMOOTHING,
    DAMPED,
    GAIN_SCALE,
    WEAK,
    Clues,
    Count,
    log_count,
)
from setparse.check.settings import CASE, NUMBER, CheckSettings
from setparse.check.survey import Survey
from setparse.check.usage import Word, frame_keys, keys

# How far a word looks for others that it agrees with.
REACH = 8
# The words on each side of a correction whose new readings are compared with their old ones.
COMPARED = 2
# Distances from this one up share a clue.
FAR = 3
# Counts from this one up give the same clue.
MOST_COUNTED = 3


def compare(old: Survey, new: Survey, edited: Sequence[int], count: Count) -> Clues:
    """The clues of a correction. Both sentences have the same length, and differ at `edited`."""
    near = range(max(edited[0] - COMPARED, 0), min(edited[-1] + COMPARED + 1, len(old.words)))
    return {
        **_usage(old, new, edited, count),
        **_change(old, new, edited),
        **_clashes(old, new, edited),
        "gain reading": sum(_log_share(new, i) - _log_share(old, i) for i in near) / GAIN_SCALE,
        "gain sureness": sum(new.sureness(i) - old.sureness(i) for i in near),
        "retagged": sum(old.words[i].tag != new.words[i].tag for i in near if i not in edited),
    }


def _usage(old: Survey, new: Survey, edited: Sequence[int], count: Count) -> Clues:
    """How much commoner the corrected words, tags and cases are in correct text."""
    clues: Clues = {}
    for token in edited:
        before, after = (keys(one.words, token, old.frames[token]) for one in (old, new))
        for found, one in ((before, old), (after, new)):
            own = frame_keys(one.words[token], one.frames[token])
            found |= {f"own {name}": key for name, key in own.items()}
        for name in before.keys() & after.keys():
            was, now = log_count(count(before[name], 0)), log_count(count(after[name], 0))
            gain = (now - was) / GAIN_SCALE / len(edited)
            clues[f"gain {name}"] = clues.get(f"gain {name}", 0) + gain
            if was < 0:
                clues[f"unseen {name}" if now < 0 else f"only-corrected {name}"] = WEAK
    return clues


def _change(old: Survey, new: Survey, edited: Sequence[int]) -> Clues:
    """What the last edited word was, what it becomes, and what it agrees with each time."""
    token, settings = edited[-1], old.settings
    word, fixed = old.words[token], new.words[token]
    was_form, new_form = (one.value(CASE) + one.value(NUMBER) for one in (word, fixed))
    moved = sum(one != other for one, other in zip(old.tree.heads, new.tree.heads, strict=True))
    clues = {
        "several-words": float(len(edited) > 1),
        f"change {was_form} {new_form}": 1.0,
        f"class {old.word_class(token)} {new.word_class(token)}": 1.0,
        f"label {old.tree.labels[token]}": 1.0,
        f"labels {old.tree.labels[token]} {new.tree.labels[token]}": DAMPED,
        f"arcs-moved {min(moved, MOST_COUNTED)}": 1.0,
        "other-lemma": float(word.lemma != fixed.lemma),
        "one-letter": float(_as_heard(word.form, settings) == _as_heard(fixed.form, settings)),
        f"written {word.form}": 1.0,
        f"lemma {word.lemma}": 1.0,
        f"tags {word.tag[: settings.inflection]} {fixed.tag[: settings.inflection]}": DAMPED,
    }
    for state, one in (("written", old), ("corrected", new)):
        clues |= dict.fromkeys((f"{state} {x}" for x in _company(one, token)), 1.0)
    return clues


def _clashes(old: Survey, new: Survey, edited: Collection[int]) -> Clues:
    """The clashes that the checks see before and after the correction."""
    clues: Clues = {}
    for state, one in (("written", old), ("corrected", new)):
        clashing = [match.proposal for match in one.candidates if match.proposal.tests]
        here = [each for each in clashing if any(token in edited for token in each.marked)]
        clues[f"{state} clashes {min(len(here), MOST_COUNTED)}"] = 1.0
        clues[f"{state} certain clash"] = float(any(each.certain for each in here))
        clues[f"{state} clashes elsewhere"] = WEAK * min(len(clashing) - len(here), MOST_COUNTED)
    return clues


def _company(survey: Survey, token: int) -> Iterator[str]:
    """Names the nearby words that a word agrees with. Any of them may be its true partner."""
    tree, words = survey.tree, survey.words
    word = words[token]
    for other in range(max(token - REACH, 0), min(token + REACH + 1, len(words))):
        near = words[other]
        if other == token or not near.case:
            continue
        side = "left" if other < token else "right"
        fits = _agrees(word, near, survey.settings)
        if fits:
            distance = min(abs(other - token), FAR)
            yield f"fits {side} {distance} {'case' if word.case else 'verb'}"
            if tree.heads[other] in (token, tree.heads[token]):
                yield f"fits its {tree.labels[other]}"
        if other == tree.heads[token]:
            yield f"{'fits' if fits else 'misfits'} its head as {tree.labels[token]}"


def _agrees(word: Word, near: Word, settings: CheckSettings) -> bool:
    """Whether a word agrees with one that has a case: as a nominal, or else as its verb."""
    if not word.case:
        return near.case == settings.subject_case and _share(word, near, settings.verbal)
    present = [name for name in settings.nominal_if_present if near.value(name)]
    return _share(word, near, [*settings.nominal, *present])


def _as_heard(form: str, settings: CheckSettings) -> str:
    """A form without its doubled last letter, if the language does not pronounce that."""
    return form[:-1] if settings.silent_final_doubling and form[-2:-1] == form[-1:] else form


def _log_share(survey: Survey, index: int) -> float:
    """How usual the chosen reading is for its word."""
    tagging = survey.tagging
    lookup = tagging.lookups[index]
    odds = lookup.odds
    place = lookup.token.readings.index(tagging.picked[index].readings[0])
    return log(odds[place] / sum(odds) + CHANCE_SMOOTHING)


def _share(one: Word, other: Word, features: Sequence[str]) -> bool:
    return all(one.value(name) == other.value(name) for name in features)
