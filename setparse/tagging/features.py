"""The CRF's features. A template joins up to four facts, each `place.fact`.

A template that ends in `*place.fact` is multiplied by that fact, a logarithm in eighths.
"""

from setparse.analyse.settings import Settings
from setparse.grammar.language import Language
from setparse.learning.container import MAX_TEMPLATES
from setparse.learning.hashing import Templates, tagging_code
from setparse.tagging.layout import ROW
from setparse.tagging.scorer import ScaledTemplates

# The columns of the rows. `layout` has the numbers of those that the code reads or fills.
PAIR = (
    *("none", "one", "previous", "second", "nominal", "subject", "finite", "clause", "object"),
    *("distance", "bigram", "trigram", "bigram_band", "trigram_band", "next", "after", "verb"),
    *("unigram", "filled"),
)
READING = (
    *("tag", "role", "case", "gender", "number", "person", "nominative", "pos", "share"),
    *("kind", "lemma", "inflection", "band", "rank", "lemma_share", "definite", "form"),
    *("values", "subclass"),
)
WORD = (
    *("verbal", "word", "end1", "end2", "end3", "end4", "start", "shape", "source", "tags"),
    *("classes", "cases", "tag", "pos", "lemma", "seen", "kind", "values", "subclass"),
)
FIT = (
    *("previous", "second", "nominal", "subject", "finite", "governor", "head", "next", "after"),
    *("noun", "predicate", "side", "earlier", "later", "reflexive", "seen", "repeated"),
)
# The reading being scored, readings chosen before it, and words by their offset.
_READINGS = ("it", "previous", "second", "governor", "verb", "nominal", "subject", "finite")
_WORDS = ("-2", "-1", "0", "+1", "+2", "+3", "verb_before", "verb_after", "predicate", "main")
PLACES: dict[str, tuple[str, ...]] = {"pair": PAIR}
PLACES |= dict.fromkeys((*_READINGS, "opener", "head"), READING)
PLACES |= dict.fromkeys(_WORDS, WORD) | {"fit": FIT}
# These facts are worked out only for the group of words.
_LOOKING_AHEAD = (
    *("pair.next", "pair.after", "pair.verb", "pair.unigram"),
    *("fit.next", "fit.after", "fit.noun", "fit.predicate"),
)
# In a language's folder, the templates to train with in place of those below.
FILE_NAME = "tagger.toml"

_OF_WORDS = """
it.tag; it.kind; it.pos; it.inflection; it.tag 0.source; it.kind 0.source 0.shape
it.tag 0.word; it.kind 0.word; it.case 0.word; it.lemma it.kind; it.lemma it.case
it.lemma it.number; it.lemma it.pos it.gender; it.tag 0.tags; it.kind 0.classes
it.tag 0.end1; it.tag 0.end2; it.tag 0.end3; it.kind 0.end3 0.source; it.tag 0.end4
it.kind 0.start 0.source; it.tag 0.shape; it.kind 0.shape -1.shape +1.shape
it.kind 0.shape 0.source -1.shape; it.kind 0.shape 0.source +1.shape
it.band 0.seen; it.band it.pos; it.rank 0.source; it.rank it.pos 0.seen
*it.share; 0.seen *it.share; it.pos *it.share; *it.lemma_share; 0.seen *it.lemma_share
*pair.unigram; 0.seen *pair.unigram
it.tag -1.word; it.kind -1.word; it.case -1.word; it.kind -2.word; it.case -2.word -1.pos
it.tag +1.word; it.kind +1.word; it.case +1.word; it.kind +2.word
it.kind 0.word -1.word; it.kind 0.word +1.word; it.tag 0.word +1.word; it.tag 0.word -1.word
it.kind 0.word +1.pos; it.kind 0.word +1.cases; it.kind 0.word +1.word +2.word
it.kind 0.word +1.kind +2.kind; it.kind 0.word +1.word +2.kind
it.kind +1.classes; it.tag +1.tags; it.tag +1.tag; it.kind +1.kind +2.kind
it.case +1.cases +1.pos; it.pos +1.pos +2.pos +3.pos; it.kind +1.end2
it.pos pair.next +1.pos; it.kind pair.next +1.kind; it.pos pair.after +1.pos +2.pos
it.case pair.verb it.pos; it.case verb_after.lemma; it.kind verb_after.kind 0.word
it.kind 0.word verb_before.lemma; it.case -1.word verb_before.lemma
it.case -1.word it.lemma; it.case -1.word +1.lemma
"""
_OF_HISTORY = """
*pair.bigram; *pair.trigram; it.pos *pair.bigram; previous.pos *pair.bigram; it.pos *pair.trigram
pair.bigram_band; pair.trigram_band
it.tag previous.tag; it.kind previous.kind; it.kind previous.kind second.kind
it.pos previous.pos second.pos; it.case it.pos previous.case previous.pos
it.case previous.case second.case previous.pos; it.kind previous.tag; it.tag previous.kind
it.pos previous.pos pair.previous; it.kind previous.kind pair.previous
it.pos previous.lemma pair.previous; it.lemma previous.pos pair.previous
it.pos second.pos previous.pos pair.second; it.pos second.pos previous.lemma pair.second
it.tag 0.word previous.kind; it.kind it.lemma previous.case previous.pos
it.kind previous.lemma previous.kind; it.case previous.lemma previous.kind
it.case governor.lemma pair.filled; it.case governor.lemma governor.form pair.filled
it.case governor.kind pair.filled it.pos; it.case governor.pos pair.distance previous.pos
it.case governor.lemma it.lemma; it.case governor.lemma it.number it.definite
it.case governor.lemma verb.lemma pair.filled; it.case verb.lemma pair.object governor.pos
it.case verb.lemma pair.clause governor.pos; it.case pair.clause pair.object governor.pos
it.case it.pos pair.clause previous.pos; it.case governor.form pair.clause pair.filled
it.kind verb.lemma pair.clause; it.tag verb.lemma; it.form finite.lemma previous.pos
it.kind pair.clause; it.kind pair.clause previous.pos
it.form pair.subject pair.clause; it.pos pair.subject verb.lemma pair.filled
it.person it.number it.form subject.lemma; it.case pair.finite pair.clause governor.pos
it.pos pair.nominal previous.pos; it.form pair.nominal previous.lemma
it.case nominal.case previous.pos it.pos; it.lemma it.pos nominal.case pair.clause
it.form opener.lemma pair.clause; it.form finite.form opener.lemma pair.clause
it.form finite.lemma opener.lemma; it.kind finite.kind pair.clause
it.inflection it.pos pair.clause verb.lemma; it.form it.person finite.person pair.clause
"""


def _split(text: str) -> list[str]:
    """The templates of a text, which ends each with a semicolon or a line. `#` starts a comment."""
    parts = (part for line in text.split("\n") for part in line.partition("#")[0].split(";"))
    return list(filter(None, map(str.strip, parts)))


TEMPLATES = {"words": _split(_OF_WORDS), "history": _split(_OF_HISTORY)}


def find_templates(language: Language) -> dict[str, list[str]]:
    """The templates to train a language's tagger with: those of its tagger.toml, or the usual."""
    path = language.find_file(FILE_NAME)
    if path is None:
        return TEMPLATES
    settings = Settings.read(path, language.folders)
    settings.allow(TEMPLATES)
    templates = {group: _split(settings.text(group)) for group in TEMPLATES}
    for group, listed in templates.items():
        if len(listed) > MAX_TEMPLATES:
            raise settings.error(f"{group} has more than {MAX_TEMPLATES} templates")
        for template in listed:
            try:
                compile_templates([template])
            except ValueError:
                advice = "write up to four facts such as it.case or -1.word"
                raise settings.error(f"cannot read the template {template!r}", advice) from None
            facts = template.replace("*", " ").split()
            if group == "words" and (late := next(filter(_needs_history, facts), None)):
                raise settings.error(f"{late} depends on earlier choices", "move it to history")
            if group == "history" and (early := next(filter(_LOOKING_AHEAD.count, facts), None)):
                raise settings.error(f"{early} is not known in history", "move it to words")
    return templates


def _needs_history(fact: str) -> bool:
    place, _, name = fact.partition(".")
    if place == "pair":
        return name not in ("none", "one", "next", "after", "verb", "unigram")
    if place == "fit":
        return name not in FIT[FIT.index("next") : FIT.index("seen")]
    return place != "it" and place not in _WORDS


def compile_templates(templates: list[str]) -> ScaledTemplates:
    """One group's templates as numbers. Raises ValueError for one that this release cannot read."""
    places, factors = [], []
    for template in templates:
        joined, _, factor = template.partition("*")
        places.append([_place(fact) for fact in joined.split()])
        factors.append(_place(factor or "pair.one"))
    return ScaledTemplates(Templates(list(map(tagging_code, templates)), places), factors)


def _place(fact: str) -> int:
    place, _, name = fact.partition(".")
    return list(PLACES).index(place) * ROW + PLACES[place].index(name)
